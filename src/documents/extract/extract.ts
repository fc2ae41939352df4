import { defineCode } from '../../core/codes.js';
import type { Finding, Place } from '../../core/finding.js';
import type { FileSource } from '../../core/source.js';
import type { TextFile } from '../../core/text-file.js';
import type { Import } from '../../javascript/links.js';
import type { ScriptProblem, Span } from '../../javascript/parse.js';
import { codeBlocksOf } from './blocks.js';
import { findConstants } from './constants.js';
import { firstInsideDefinition } from './interpolations.js';
import { DEFINITION_START, startAfterComments } from './keywords.js';
import { decodeLiteral, type Piece } from './literal-text.js';
import { findLiterals, type Literal } from './literals.js';
import type { Marker, MarkerSearch } from './markers.js';

/** The GraphQL in one template or string of a script. */
export interface Template {
  source: FileSource;
  /** The variable or property that it is assigned to. */
  binding: string | undefined;
  /** What it brings in with `${…}` or lists after it, each as its chain of names: `['Card', 'fragments']`. */
  includes: string[][];
  /** The first interpolation that is part of a definition. With one, `source` is not what will be sent. */
  computedAt: Place | undefined;
  /** It is passed to a tag or function such as `gql`, and not only marked by a comment. */
  isTagged: boolean;
}

interface Extracted {
  templates: Template[];
  /** By local name. Read only where a template includes something. */
  imports: Map<string, Import>;
  findings: Finding[];
}

/** What the templates of one file share. */
interface Script {
  file: TextFile;
  rawTags: readonly string[];
  /** Looked for once a template has an interpolation. */
  constants?: ReadonlyMap<string, Span>;
}

export const unparsedScript = defineCode(
  'unparsed-script',
  'warning',
  'A script does not parse, so a text search found its templates.',
);

const BINDING = /([\w$]+)\s*(?::[^=;\n]*)?(?:=|:)\s*(?:[\w$]+\.)?$/;
const LISTED_AFTER = /^[`"']\s*,\s*\[([^\]]*)\]/;
const CONCATENATED = /^[`"']\s*(?:\+|\.concat\()/;
const REWRITTEN = /^[`"']\s*\.replace(?:All)?\(/;
const RAW_TAG = /(?<![\w$])([\w$]+)\s*=\s*String\.raw\b(?!\s*`)/g;

/** Finds the GraphQL in a script or a component, without running it. */
export async function extractTemplates(
  file: TextFile,
  path: string,
  search: MarkerSearch,
): Promise<Extracted> {
  const extracted: Extracted = { templates: [], imports: new Map(), findings: [] };
  const script: Script = { file, rawTags: rawTagsIn(file.text) };
  for (const block of codeBlocksOf(path, file.text)) {
    const code = file.text.slice(block.start, block.end);
    const markers = search.findIn(code);
    if (markers.length === 0) continue;
    const { literals, syntax, problem } = await findLiterals(code, path, markers);
    if (literals.some(({ pieces }) => pieces.length > 1)) script.constants ??= findConstants(file.text);
    const templates = literals.flatMap((literal) => templateOf(script, block, literal) ?? []);
    for (const template of templates) extracted.templates.push(template);
    if (syntax && templates.some(({ includes }) => includes.length > 0))
      for (const [name, imported] of syntax.links().imports) extracted.imports.set(name, imported);
    if (problem && !isFlow(path, code)) extracted.findings.push(parseWarning(file, block, problem));
  }
  return extracted;
}

/** A function named `graphql` may as well take a URL or a file name, and `# GraphQL` may be a Markdown heading. */
function looksLikeGraphQL({ by }: Marker, text: string): boolean {
  if (by === 'call')
    return /[\s{]/.test(text) && (DEFINITION_START.test(text) || /^(?:[#{]|\w[^{]*\{)/.test(text));
  if (by !== 'content' || /^#graphql\s/.test(text)) return true;
  const start = startAfterComments(text);
  return start.startsWith('{') || DEFINITION_START.test(start);
}

/** oxc cannot parse Flow, so a Flow file is searched as text without a warning. */
function isFlow(path: string, code: string): boolean {
  return /\.jsx?$/i.test(path) && /@flow\b|\bimport\s+type(?:of)?\s/.test(code);
}

/** `String.raw` and its other names: `const gql = String.raw` gets an editor's highlighting with no library. */
function rawTagsIn(text: string): string[] {
  if (!text.includes('String.raw')) return [];
  return ['String.raw', ...[...text.matchAll(RAW_TAG)].flatMap(([, name]) => name ?? [])];
}

function templateOf(
  { file, rawTags, constants }: Script,
  block: Span,
  { marker, pieces: inBlock }: Literal,
): Template | undefined {
  const { text } = file;
  const opening = block.start + marker.literal;
  const isRaw = rawTags.some((tag) => text.endsWith(tag, opening));
  const written = inBlock.map(({ start, end }) => ({
    start: block.start + start,
    end: block.start + end,
    isRaw,
  }));
  const { pieces, interpolated } = inlineConstants(text, written, constants);
  const { source, interpolations } = decodeLiteral(file, pieces);
  const { body } = source;
  if (!looksLikeGraphQL(marker, body.trimStart())) return undefined;

  const start = block.start + marker.start;
  const end = written.at(-1)?.end ?? start;
  const after = text.slice(end, end + 2000);
  const listed = marker.by === 'call' ? (LISTED_AFTER.exec(after)?.[1]?.split(',') ?? []) : [];
  // Whatever is added to a plain literal is one more interpolation, at its end.
  if (marker.by !== 'tag' && CONCATENATED.test(after)) interpolations.push(body.length);
  const computedAt = REWRITTEN.test(after)
    ? body.length
    : interpolations[firstInsideDefinition(body, interpolations)];
  return {
    source,
    binding: BINDING.exec(text.slice(Math.max(0, start - 120), start))?.[1],
    includes: [...interpolated, ...listed]
      .filter((code) => code.trim())
      .map((code) => code.match(/[\w$]+/g) ?? []),
    computedAt: computedAt === undefined ? undefined : source.placeAt(computedAt),
    isTagged: !isRaw && (marker.by === 'tag' || marker.by === 'call'),
  };
}

/** Replaces each `${NAME}` of a constant by its text, and returns the code of the other interpolations. */
function inlineConstants(
  text: string,
  written: readonly Piece[],
  constants: ReadonlyMap<string, Span> | undefined,
): { pieces: Piece[]; interpolated: string[] } {
  const pieces: Piece[] = [];
  const interpolated: string[] = [];
  for (const [index, piece] of written.entries()) {
    const next = written[index + 1];
    const code = next && text.slice(piece.end + '${'.length, next.start - '}'.length).trim();
    const constant = code === undefined ? undefined : constants?.get(code);
    pieces.push({ ...piece, endsAtInterpolation: next !== undefined && !constant });
    if (constant) pieces.push(constant);
    else if (code !== undefined) interpolated.push(code);
  }
  return { pieces, interpolated };
}

function parseWarning(file: TextFile, block: Span, { message, offset, end }: ScriptProblem): Finding {
  return unparsedScript({
    message: `This code does not parse, so its templates were found by a text search. ${message}.`,
    help: 'Correct the syntax at that place.',
    ...file.placeAt(block.start + offset, end && block.start + end),
  });
}
