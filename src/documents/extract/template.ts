import type { Place } from '../../core/finding.js';
import { isBlank } from '../../core/parser.js';
import { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';
import type { Span } from '../../javascript/parse.js';
import type { Unmarked } from '../unmarked.js';
import type { CodeBlock } from './blocks.js';
import { firstInsideDefinition } from './interpolations.js';
import { DEFINITION_START, startAfterComments } from './keywords.js';
import { decodeLiteral, type Piece } from './literal-text.js';
import type { Literal } from './literals.js';
import { type Marker, variableAt } from './markers.js';

/** The GraphQL in one template or string of a script. */
export interface Template {
  source: FileSource;
  /** Where its opening quote is in the file. */
  offset: number;
  /** The variable or property that it is assigned to. */
  binding: string | undefined;
  /** What it brings in with `${…}` or lists after it, each as its chain of names: `['Card', 'fragments']`. */
  includes: string[][];
  /** The first interpolation that is part of a definition. With one, `source` is not what will be sent. */
  computedAt: Place | undefined;
  /** Where it takes all of its text from a variable, as `gql(text)` does. */
  borrowsAt?: Place | undefined;
  /** For text that is computed or borrowed: the strings that may end up in it. */
  behind?: FileSource[] | undefined;
  /** The constants whose text is a part of its own. */
  inlined?: readonly string[];
  /** It is passed to a tag or function such as `gql`, and not only marked by a comment. */
  isTagged: boolean;
  unmarked?: Unmarked | undefined;
}

/** What the templates of one file share. */
export interface Script {
  file: TextFile;
  rawTags: readonly string[];
  /** Looked for once a template has an interpolation. */
  constants?: ReadonlyMap<string, Span> | undefined;
}

const BINDING = /([\w$]+)\s*(?::[^=;\n]*)?(?:=|:)\s*(?:[\w$]+\.)?$/;
const LISTED_AFTER = /^[`"']\s*,\s*\[([^\]]*)\]/;
const CONCATENATED = /^[`"']\s*(?:\+|\.concat\()/;
const ADDED_VARIABLES = /^[`"']((?:\s*\+\s*[A-Za-z_$][\w$.]*)+)/;
const REWRITTEN = /^[`"']\s*\.replace(?:All)?\(/;
const RAW_TAG = /(?<![\w$])([\w$]+)\s*=\s*String\.raw\b(?!\s*`)/g;

/** A function named `graphql` may as well take a URL or a file name, and `# GraphQL` may be a Markdown heading. */
function looksLikeGraphQL({ by }: Marker, text: string): boolean {
  if (by === 'call')
    return /[\s{]/.test(text) && (DEFINITION_START.test(text) || /^(?:[#{]|\w[^{]*\{)/.test(text));
  if (by !== 'content' || /^#graphql\s/.test(text)) return true;
  const start = startAfterComments(text);
  return start.startsWith('{') || DEFINITION_START.test(start);
}

/** The start of an operation whose rest comes later, as from `+=` or the next items of a list. */
function isLeftOpen(text: string): boolean {
  if (/^\s*\{/.test(text) || /\}\s*$/.test(text)) return false;
  return text.split(/[{(]/).length > text.split(/[})]/).length;
}

/** `String.raw` and its other names: `const gql = String.raw` gets an editor's highlighting with no library. */
export function rawTagsIn(text: string): string[] {
  if (!text.includes('String.raw')) return [];
  return ['String.raw', ...[...text.matchAll(RAW_TAG)].flatMap(([, name]) => name ?? [])];
}

const bindingBefore = (text: string, start: number): string | undefined =>
  BINDING.exec(text.slice(Math.max(0, start - 120), start))?.[1];

const namesIn = (code: string): string[] => code.match(/[\w$]+/g) ?? [];

/** `gql(text)`, as a template that holds nothing but that variable. */
function templateOfVariable({ file }: Script, block: CodeBlock, marker: Marker): Template {
  const name = variableAt(block.code, marker);
  const offset = block.start + marker.literal;
  // A function named `graphql` also runs a schema or wraps a component, and a wrapper of the tag passes on more.
  const isSurelyText =
    !block.code.startsWith('graphql', marker.start) && block.code[marker.literal + name.length] !== ',';
  return {
    source: new FileSource(file, '', () => offset),
    offset,
    binding: bindingBefore(file.text, block.start + marker.start),
    includes: [namesIn(name)],
    computedAt: undefined,
    borrowsAt: isSurelyText ? file.placeAt(offset, offset + name.length) : undefined,
    isTagged: true,
  };
}

function unmarkedOf({ by, receiver, form }: Marker): Unmarked | undefined {
  if (by !== 'unmarked') return undefined;
  if (form === 'flat') return 'fixture';
  return receiver?.name.includes('.') && !receiver.isTag ? 'maybe foreign' : 'text';
}

export function templateOf(script: Script, block: CodeBlock, literal: Literal): Template | undefined {
  const { marker } = literal;
  if (marker.by === 'variable') return templateOfVariable(script, block, marker);
  const { file, rawTags, constants } = script;
  const { text } = file;
  const offset = block.start + marker.literal;
  const isRaw = rawTags.some((tag) => text.endsWith(tag, offset));
  const written = literal.pieces.map(({ start, end, isContinued }) => ({
    start: block.start + start,
    end: block.start + end,
    isRaw,
    isContinued,
    hasEntities: block.kind === 'attribute',
  }));
  const { pieces, interpolated, inlined } = inlineConstants(text, written, constants);
  const { source, interpolations } = decodeLiteral(file, pieces);
  const { body } = source;
  const isBorrowed = interpolated.length > 0 && isBlank(body);
  if (!isBorrowed && !looksLikeGraphQL(marker, body.trimStart())) return undefined;

  const start = block.start + marker.start;
  const end = written.at(-1)?.end ?? start;
  const after = text.slice(end, end + 2000);
  const listed = marker.by === 'call' ? (LISTED_AFTER.exec(after)?.[1]?.split(',') ?? []) : [];
  const added = marker.by === 'tag' ? [] : (ADDED_VARIABLES.exec(after)?.[1]?.split('+') ?? []);
  // Whatever is added to a plain literal is one more interpolation, at its end.
  const startsList = marker.form === 'split' && !body.trimEnd().endsWith('}');
  const goesOn = CONCATENATED.test(after) || startsList || (marker.by === 'unmarked' && isLeftOpen(body));
  if (marker.by !== 'tag' && goesOn) interpolations.push(body.length);
  const computedAt = REWRITTEN.test(after)
    ? body.length
    : interpolations[firstInsideDefinition(body, interpolations)];
  return {
    source,
    offset,
    binding: bindingBefore(text, start),
    includes: [...interpolated, ...listed, ...added].filter((code) => code.trim()).map(namesIn),
    computedAt: computedAt === undefined ? undefined : source.placeAt(computedAt),
    borrowsAt: isBorrowed ? source.placeAt(interpolations[0] ?? 0) : undefined,
    inlined,
    isTagged: !isRaw && (marker.by === 'tag' || marker.by === 'call'),
    unmarked: unmarkedOf(marker),
  };
}

/** Replaces each `${NAME}` of a constant by its text, and returns the code of the other interpolations. */
function inlineConstants(
  text: string,
  written: readonly Piece[],
  constants: ReadonlyMap<string, Span> | undefined,
): { pieces: Piece[]; interpolated: string[]; inlined: string[] } {
  const pieces: Piece[] = [];
  const interpolated: string[] = [];
  const inlined: string[] = [];
  for (const [index, piece] of written.entries()) {
    const next = piece.isContinued ? undefined : written[index + 1];
    const code = next && text.slice(piece.end + '${'.length, next.start - '}'.length).trim();
    const constant = code === undefined ? undefined : constants?.get(code);
    pieces.push({ ...piece, endsAtInterpolation: next !== undefined && !constant });
    if (constant) pieces.push(constant);
    if (code !== undefined) (constant ? inlined : interpolated).push(code);
  }
  return { pieces, interpolated, inlined };
}
