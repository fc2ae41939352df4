import type { Node } from 'oxc-parser';
import { GqltError } from '../../core/errors.js';
import type { FileSource } from '../../core/source.js';
import { TextFile } from '../../core/text-file.js';
import type { Evaluator } from '../../javascript/evaluate.js';
import type { Module } from '../../javascript/modules.js';
import type { SourceFile } from '../../javascript/resolve.js';
import { propertyOf, type UnknownValue, type Value } from '../../javascript/values.js';
import type { CodeBlock } from './blocks.js';
import { GeneratedExports } from './generated-exports.js';
import { type Tags, USUAL_TAGS } from './tags.js';

/** A block of a component as a script of its own, with the offsets and the imports that it has in the file. */
export function scriptOf(input: SourceFile, file: TextFile, { start, code }: CodeBlock): SourceFile {
  if (code === file.text) return input;
  const text = file.text.slice(0, start).replace(/[^\r\n]/g, ' ') + code;
  return {
    label: `${input.label}#${start}`,
    path: `${input.path}.ts`,
    readBytes: () => Buffer.from(text),
    readText: () => new TextFile(text, { path: input.path, revision: file.revision }),
    sibling: (path) => input.sibling(path),
    findModule: async (specifier) => input.findModule?.(specifier),
  };
}

function madeByTada(callee: UnknownValue): Value | undefined {
  const isTada = callee.imported?.name === 'initGraphQLTada';
  return isTada ? { ...callee, imported: { from: 'gql.tada', name: 'graphql' } } : undefined;
}

/** Answers what the text of one script cannot. It is asked seldom, so the evaluator is loaded late. */
export class ModuleReader {
  readonly #tags: Tags;
  readonly #generated = new GeneratedExports();
  #evaluator: Promise<Evaluator> | undefined;

  constructor(tags: Tags) {
    this.#tags = tags;
  }

  /** Whether a name in a script is a GraphQL tag under another name, and if so, whether it is this project's. */
  async kindOfTag(script: SourceFile, written: string): Promise<'own' | 'excluded' | undefined> {
    const value = await this.#valueOf(script, written);
    const { from = '', name = '' } = value?.kind === 'unknown' ? (value.imported ?? {}) : {};
    const original = value?.kind === 'function' ? (value.node.id?.name ?? '') : name;
    if (this.#tags.isExport(from, original)) return 'own';
    return USUAL_TAGS.includes(original) || from === 'graphql-tag' ? 'excluded' : undefined;
  }

  /** The strings that may flow into the expression at an offset, or nothing if that cannot be told. */
  async stringsBehind(script: SourceFile, offset: number): Promise<FileSource[] | undefined> {
    const { stringsBehind } = await import('../../javascript/strings-behind.js');
    const evaluator = await this.#load();
    const declarations = new Set<FileSource>();
    const load = async (file: SourceFile, name?: string): Promise<Module> => {
      const found = name === undefined ? undefined : this.#generated.declarationsOf(file, name);
      for (const declaration of found ?? []) declarations.add(declaration);
      return found ? { file, exports: new Map(), starExports: [] } : evaluator.load(file);
    };
    const strings = await unlessUnreadable(async () => stringsBehind(await load(script), offset, load));
    return strings && [...strings, ...declarations];
  }

  async #valueOf(script: SourceFile, written: string): Promise<Value | undefined> {
    const evaluator = await this.#load();
    const [name = '', ...members] = written.split('.');
    return unlessUnreadable(async () => {
      const { scope } = await evaluator.load(script);
      const identifier: Node = { type: 'Identifier', name, start: 0, end: 0 };
      const root = scope && (await evaluator.valueOf(identifier, scope));
      return root && members.reduce((owner, member) => propertyOf(owner, member, {}), root);
    });
  }

  #load(): Promise<Evaluator> {
    this.#evaluator ??= import('../../javascript/evaluate.js').then(
      ({ Evaluator }) => new Evaluator(madeByTada),
    );
    return this.#evaluator;
  }
}

/** Flow does not parse. The caller then takes the more cautious course. */
async function unlessUnreadable<Result>(read: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof GqltError) return undefined;
    throw error;
  }
}
