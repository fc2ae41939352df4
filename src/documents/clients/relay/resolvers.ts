// https://relay.dev/docs/api-reference/relay-resolvers/docblock-format/
import { Kind, type ObjectTypeDefinitionNode } from 'graphql';
import { mayHoldWord } from '../../../core/decode.js';
import { parseSource } from '../../../core/parser.js';
import { FileSource } from '../../../core/source.js';
import type { TextFile } from '../../../core/text-file.js';
import type { SourceFile } from '../../../javascript/resolve.js';

/** The type of a resolver that does not name one. */
export const UNTYPED = 'RelayResolverValue';

const TAGS = ['RelayResolver', 'relayField', 'relayType'];
const NEEDLES = TAGS.map((tag) => Buffer.from(`@${tag}`));

/** One docblock, as the type that it defines or as a type with the one field that it adds. */
export interface Resolver {
  node: ObjectTypeDefinitionNode;
  definesType: boolean;
  rootFragment: string | undefined;
}

/** The resolvers in a script. One that does not parse defines nothing, so each use of its field is an error. */
export function resolversIn(input: SourceFile): Resolver[] {
  const bytes = input.readBytes();
  if (!NEEDLES.some((needle) => mayHoldWord(bytes, needle))) return [];
  const file = input.readText(bytes);
  return file.text.split('*/').flatMap((part) => {
    const start = part.lastIndexOf('/**');
    return start < 0 ? [] : (resolverOf(file, tagsOf(part.slice(start + 2))) ?? []);
  });
}

/** A tag's value runs to the next tag or blank line. */
function tagsOf(docblock: string): Map<string, string> {
  const tags = new Map<string, string>();
  let open: string | undefined;
  for (const line of docblock.split(/\r?\n/)) {
    const text = line.trim().replace(/^\*/, '').trim();
    const [, tag, value = ''] = /^@(\w+)(.*)/.exec(text) ?? [];
    if (tag || text === '') open = tag;
    if (open) tags.set(open, tag ? value.trim() : `${tags.get(open)}\n${text}`);
  }
  return tags;
}

function resolverOf(file: TextFile, tags: ReadonlyMap<string, string>): Resolver | undefined {
  const head = TAGS.map((tag) => tags.get(tag)).find((value) => value !== undefined);
  if (head === undefined) return undefined;
  const field = fieldOf(head, tags);
  const id = tags.has('weak') ? '' : '{ id: ID! }';
  const sdl = field ? `type ${field.owner} { ${field.text} }` : `type ${head.split('\n')[0]} ${id}`;
  const parsed = parseSource(new FileSource(file, sdl));
  const node = 'document' in parsed ? parsed.document.definitions[0] : undefined;
  if (node?.kind !== Kind.OBJECT_TYPE_DEFINITION) return undefined;
  return { node, definesType: !field, rootFragment: tags.get('rootFragment')?.match(/\w+/)?.[0] };
}

/** `Type.field(arguments): Result`, or the earlier form with a tag for each part. Prose may follow either. */
function fieldOf(
  head: string,
  tags: ReadonlyMap<string, string>,
): { owner: string; text: string } | undefined {
  const firstLine = (...names: string[]): string | undefined =>
    names.map((name) => tags.get(name)?.split('\n')[0]).find(Boolean);
  const [, owner = firstLine('onType', 'onInterface'), rest = tags.get('fieldName')] =
    /^(\w+)\.(.*)/s.exec(head) ?? [];
  const [, call, type] = /^(\w+\s*(?:\([^)]*\))?)(?:\s*:\s*([\w[\]!]+))?/.exec(rest ?? '') ?? [];
  if (!owner || !call) return undefined;
  return { owner, text: `${call}: ${type ?? firstLine('edgeTo', 'outputType') ?? UNTYPED}` };
}
