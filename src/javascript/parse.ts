import type { Comment, EcmaScriptModule, OxcError, ParserOptions, Program } from 'oxc-parser';
import { GqltError } from '../core/errors.js';
import { oneLine } from '../core/text.js';
import type { TextFile } from '../core/text-file.js';
import { MAX_SCRIPT_NESTING, nestsTooDeep } from './nesting.js';

export type Language = 'jsx' | 'ts' | 'tsx';

/** A parsed script whose tree is still JSON text: making objects of it costs three times as much as parsing. */
export interface ScriptSyntax {
  /** ESTree, without TypeScript's additions to JavaScript's nodes. */
  json: string;
  comments: readonly Comment[];
  /** The parser recovered from no error. */
  isClean: boolean;
  /** Its imports and exports. It can be asked for once. */
  takeModule(): EcmaScriptModule;
}

export interface ScriptProblem {
  message: string;
  offset: number;
}

export type ScriptParser = (code: string, language: Language) => ScriptSyntax | { problem: ScriptProblem };

/** What the native binding returns. Each key can be read once. */
interface NativeResult {
  program: string;
  module: EcmaScriptModule;
  comments: Comment[];
  errors: OxcError[];
}

interface Binding {
  parseSync(name: string, code: string, options: ParserOptions): NativeResult;
}

const LAST_STATEMENT_END = /"end":(\d+)\}\],"sourceType"/;

/** The likeliest first. JavaScript files hold JSX, and some hold types. */
export function languagesOf(path: string): readonly Language[] {
  if (/\.[cm]?ts$/i.test(path)) return ['ts', 'tsx'];
  return /\.(?:tsx|astro|vue|svelte)$/i.test(path) ? ['tsx', 'ts'] : ['jsx', 'tsx'];
}

let parser: Promise<ScriptParser> | undefined;

/** Loads oxc, once. Offsets count UTF-16 code units, as JavaScript's strings do. */
export function loadScriptParser(): Promise<ScriptParser> {
  // @ts-expect-error: oxc exports its binding without types. Only the binding gives the tree as text.
  parser ??= import('oxc-parser/src-js/bindings').then((binding: Binding) =>
    parseWith.bind(undefined, binding),
  );
  return parser;
}

function parseWith(binding: Binding, code: string, lang: Language): ReturnType<ScriptParser> {
  if (nestsTooDeep(code)) {
    return {
      problem: { message: `It nests deeper than the limit of ${MAX_SCRIPT_NESTING} levels`, offset: 0 },
    };
  }
  const result = binding.parseSync('', code, { lang, astType: 'js', preserveParens: false });
  const { program: json, errors, comments } = result;
  // oxc gives up on some errors with no tree, and on others with the statements before them.
  const end = errors.length > 0 ? Number(LAST_STATEMENT_END.exec(json)?.[1] ?? 0) : code.length;
  const offsetOf = ({ labels }: OxcError): number => labels[0]?.start ?? 0;
  const fatal = errors.find((error) => offsetOf(error) >= end);
  if (fatal)
    return { problem: { message: oneLine(fatal.message).replace(/\.$/, ''), offset: offsetOf(fatal) } };
  return { json, comments, isClean: errors.length === 0, takeModule: () => result.module };
}

/** Tries each language in turn. The problem is that of the first. */
export function parseInAny(
  parse: ScriptParser,
  code: string,
  [first = 'tsx', ...others]: readonly Language[],
): ReturnType<ScriptParser> {
  const parsed = parse(code, first);
  if (!('problem' in parsed) || others.length === 0) return parsed;
  const retried = parseInAny(parse, code, others);
  return 'problem' in retried ? parsed : retried;
}

/** The whole ESTree program of a JavaScript or TypeScript file. A BigInt or regular expression has no `value`. */
export async function parseProgram(file: TextFile): Promise<Program> {
  const parsed = parseInAny(await loadScriptParser(), file.text, languagesOf(file.path ?? ''));
  if (!('problem' in parsed)) return (JSON.parse(parsed.json) as { node: Program }).node;
  const { message, offset } = parsed.problem;
  throw new GqltError(`${file.label} cannot be read as JavaScript or TypeScript. ${message}.`, {
    place: file.placeAt(offset),
    help: 'Correct the syntax at that place.',
  });
}
