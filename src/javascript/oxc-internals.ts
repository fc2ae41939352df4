/**
 * All that gqlt uses of oxc beyond its public API. That API gives the syntax tree only as objects, which cost
 * several times as much as parsing, while finding documents needs only the places of templates and strings.
 * So gqlt calls the native binding and searches the tree while it is JSON text.
 * `test/javascript/oxc-internals.test.ts` holds this module to the public API's answers.
 */
import type { Comment, EcmaScriptModule, OxcError, ParserOptions, Program } from 'oxc-parser';

export interface Span {
  start: number;
  end: number;
}

/** Reading a key empties it, so each can be read only once. */
export interface NativeResult {
  program: string;
  module: EcmaScriptModule;
  comments: Comment[];
  errors: OxcError[];
}

interface Binding {
  parseSync(name: string, code: string, options: ParserOptions): NativeResult;
}

let binding: Promise<Binding> | undefined;

export async function parseNatively(code: string, lang: ParserOptions['lang']): Promise<NativeResult> {
  // @ts-expect-error: oxc exports its binding without types.
  binding ??= import('oxc-parser/src-js/bindings');
  return (await binding).parseSync('', code, { lang, astType: 'js', preserveParens: false });
}

/** The tree as objects. A BigInt or a regular expression has no `value` in it. */
export const programIn = (json: string): Program => JSON.parse(json).node;

// Quotes inside JSON strings are escaped, so these match only the structure of the tree.
const TEMPLATE_ELEMENT = /"tail":(true|false),"start":(\d+),"end":(\d+)\}/g;
const STRING_LITERAL = /(?:\\"|')","start":(\d+),"end":(\d+)\}/g;

/** The text between the backticks and interpolations of each template, by the offset of its first backtick. */
export function templatesIn(json: string): Map<number, Span[]> {
  const templates = new Map<number, Span[]>();
  let pieces: Span[] = [];
  for (const [, tail, start, end] of json.matchAll(TEMPLATE_ELEMENT)) {
    if (pieces.length === 0) templates.set(Number(start) - 1, pieces);
    pieces.push({ start: Number(start), end: Number(end) });
    if (tail === 'true') pieces = [];
  }
  return templates;
}

/** The text between the quotes of each string. */
export function stringsIn(json: string): Span[] {
  return Array.from(json.matchAll(STRING_LITERAL), ([, start, end]) => ({
    start: Number(start) + 1,
    end: Number(end) - 1,
  }));
}
