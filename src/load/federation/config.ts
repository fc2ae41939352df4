// Rover's supergraph.yaml: https://www.apollographql.com/docs/rover/commands/supergraphs

import { type Document, isMap, isScalar, type Pair, type Scalar } from 'yaml';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Place } from '../../core/finding.js';
import { PartlyQuotedFile } from '../../core/private-text.js';
import { FileSource } from '../../core/source.js';
import { closestWord } from '../../core/suggest.js';
import { oneLine } from '../../core/text.js';
import type { TextFile } from '../../core/text-file.js';
import { readYaml } from '../../core/yaml.js';

/** Where a subgraph's SDL comes from. Variables are not filled in yet. */
export type SubgraphSchema =
  | { kind: 'file'; path: string }
  | { kind: 'sdl'; source: FileSource }
  | { kind: 'url'; url: string; headers: Record<string, string> }
  | { kind: 'graphref' };

export interface ConfiguredSubgraph {
  name: string;
  routingUrl: string | undefined;
  schema: SubgraphSchema;
  /** Of its `schema`. It has no excerpt, since the line may hold a token. */
  place: Place;
}

const SCHEMA_KEYS = ['file', 'sdl', 'subgraph_url', 'graphref'];

/** YAML drops quotes and indentation, so each character of a value is looked for in the text that it came from. */
function offsetsOf(value: string, { range, type }: Scalar, text: string): (offset: number) => number {
  const [start = 0, end = 0] = range ?? [];
  let next = type?.startsWith('BLOCK') ? start + text.slice(start, end).search(/[\r\n]|$/) : start;
  if (type?.startsWith('QUOTE')) next += 1;
  const offsets = value.split('').map((character) => {
    if (/\s/.test(character)) return next;
    while (next < end && text[next] !== character) next += 1;
    return Math.min(next++, end);
  });
  return (offset) => offsets[offset] ?? end;
}

class ConfigReader {
  readonly #file: TextFile;
  readonly #document: Document;

  constructor(file: TextFile, document: Document) {
    this.#file = file;
    this.#document = document;
  }

  subgraphs(): ConfiguredSubgraph[] {
    const config: unknown = this.#document.toJS();
    const subgraphs = isRecord(config) ? config.subgraphs : undefined;
    if (!isRecord(subgraphs) || Object.keys(subgraphs).length === 0) {
      throw this.#refuse(
        ['subgraphs'],
        'lists no subgraphs',
        'Under `subgraphs:`, give each a key: its name.',
      );
    }
    return Object.entries(subgraphs).map(([name, entry]) => {
      const path = ['subgraphs', name];
      const { routing_url: url, schema } = isRecord(entry) ? entry : {};
      return {
        name,
        routingUrl: url === undefined || url === null ? undefined : this.#text([...path, 'routing_url'], url),
        schema: this.#schema(name, isRecord(schema) ? schema : {}),
        place: this.#placeOf([...path, 'schema']),
      };
    });
  }

  #schema(name: string, schema: Record<string, unknown>): SubgraphSchema {
    const path = ['subgraphs', name, 'schema'];
    const [key, second] = SCHEMA_KEYS.filter((each) => each in schema);
    if (key === undefined) {
      const likely = closestWord(Object.keys(schema)[0] ?? '', SCHEMA_KEYS);
      const help = likely
        ? `Did you mean \`${likely}\`?`
        : 'Under `schema:`, give it `file`, `sdl` or `subgraph_url`.';
      throw this.#refuse(path, `gives the subgraph ${oneLine(name)} no schema`, help);
    }
    if (second) throw this.#refuse([...path, second], `has both \`${key}\` and \`${second}\``, 'Keep one.');

    const value = this.#text([...path, key], schema[key]);
    if (key === 'file') return { kind: 'file', path: value };
    if (key === 'sdl') return { kind: 'sdl', source: this.#sourceOf([...path, key], value) };
    if (key === 'graphref') return { kind: 'graphref' };
    const headers = this.#headers([...path, 'introspection_headers'], schema.introspection_headers ?? {});
    return { kind: 'url', url: value, headers };
  }

  #headers(path: string[], headers: unknown): Record<string, string> {
    if (!isRecord(headers))
      throw this.#refuse(path, 'has headers that are no map', 'Write `Name: value` lines.');
    const entries = Object.entries(headers).map(([name, value]) => [
      name,
      this.#text([...path, name], value),
    ]);
    return Object.fromEntries(entries);
  }

  #text(path: string[], value: unknown): string {
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
      return String(value);
    throw this.#refuse(path, `needs text for \`${oneLine(path.at(-1) ?? '', 40)}\``, 'Give it one value.');
  }

  #sourceOf(path: string[], sdl: string): FileSource {
    const { key, value } = this.#pairsAlong(path).at(-1) ?? {};
    const isInPlace = isScalar(value) && value.value === sdl;
    const start = (isScalar(key) && key.range?.[0]) || 0;
    // The rest of a line that the SDL shares with other keys may hold a token.
    const [from = 0, to = 0] = (isInPlace && value.range) || [];
    const file = new PartlyQuotedFile(this.#file, from, to);
    return new FileSource(file, sdl, isInPlace ? offsetsOf(sdl, value, file.text) : () => start);
  }

  /** The entries on a path, as far as it is written out and not behind an alias. */
  #pairsAlong(path: readonly string[]): Pair[] {
    const pairs: Pair[] = [];
    let node: unknown = this.#document.contents;
    for (const name of path) {
      const pair = isMap(node) && node.items.find(({ key }) => isScalar(key) && String(key.value) === name);
      if (!pair) break;
      pairs.push(pair);
      node = pair.value;
    }
    return pairs;
  }

  #placeOf(path: readonly string[]): Place {
    const key = this.#pairsAlong(path).at(-1)?.key;
    const { line, column } = this.#file.placeAt((isScalar(key) && key.range?.[0]) || 0);
    return { ...this.#file.place, line, column };
  }

  #refuse(path: readonly string[], problem: string, help: string): GqltError {
    return new GqltError(`${this.#file.label} ${problem}.`, { place: this.#placeOf(path), help });
  }
}

export function readSupergraphConfig(file: TextFile): ConfiguredSubgraph[] {
  return readYaml(file, (document) => new ConfigReader(file, document).subgraphs());
}
