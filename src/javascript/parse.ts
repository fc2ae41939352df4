import type { Comment, OxcError, Program } from 'oxc-parser';
import { oneLine } from '../core/text.js';
import { linksIn, type ModuleLinks } from './links.js';
import { withLongLinesBroken } from './long-lines.js';
import { MAX_SCRIPT_NESTING, nestsTooDeep } from './nesting.js';
import { parseNatively, programIn, type Span, stringsIn, templatesIn } from './oxc-internals.js';

export type { Span };

type Language = 'jsx' | 'ts' | 'tsx';

/** Each function works its answer out when called. Offsets count UTF-16 code units, as JavaScript's strings do. */
export interface ParsedScript {
  comments: readonly Comment[];
  /** Whether the parser met an error and went on. */
  hasErrors: boolean;
  /** The ESTree tree, without TypeScript's additions to JavaScript's nodes. It costs more than all the rest. */
  program(): Program;
  templates(): Map<number, Span[]>;
  strings(): Span[];
  links(): ModuleLinks;
}

export interface ScriptProblem {
  message: string;
  offset: number;
  end?: number;
}

export type ParseResult = ParsedScript | { problem: ScriptProblem };

/** Parses JavaScript or TypeScript. The path suggests the language, and another is tried if that fails. */
export async function parseScript(code: string, path: string): Promise<ParseResult> {
  if (nestsTooDeep(code)) {
    const message = `It nests deeper than the limit of ${MAX_SCRIPT_NESTING} levels`;
    return { problem: { message, offset: 0 } };
  }
  const [likely, other] = languagesOf(path);
  const parsed = await parseAs(code, likely);
  if (!('problem' in parsed)) return parsed;
  const retried = await parseAs(code, other);
  return 'problem' in retried ? parsed : retried;
}

/** JavaScript files may hold JSX, and some hold types. */
function languagesOf(path: string): [likely: Language, other: Language] {
  if (/\.[cmg]?ts$/i.test(path)) return ['ts', 'tsx'];
  return /\.(?:tsx|astro|vue|svelte)$/i.test(path) ? ['tsx', 'ts'] : ['jsx', 'tsx'];
}

/** The limit for a script that has very long lines. */
const MAX_ERRORS = 500;

const offsetOf = ({ labels }: OxcError): number => labels[0]?.start ?? 0;

async function parseAs(code: string, language: Language): Promise<ParseResult> {
  const broken = withLongLinesBroken(code);
  if (broken !== undefined && (await parseNatively(broken, language)).errors.length > MAX_ERRORS) {
    return { problem: { message: `It has more than ${MAX_ERRORS} syntax errors`, offset: 0 } };
  }
  const result = await parseNatively(code, language);
  const { program: json, errors, comments } = result;
  // When oxc gives up, its tree is empty or ends before the error. It has recovered from any error inside the tree.
  const end = errors.length > 0 ? (programIn(json).body.at(-1)?.end ?? 0) : code.length;
  const fatal = errors.find((error) => offsetOf(error) >= end);
  if (fatal) {
    const message = oneLine(fatal.message).replace(/\.$/, '');
    return { problem: { message, offset: offsetOf(fatal), end: fatal.labels[0]?.end } };
  }
  let links: ModuleLinks | undefined;
  return {
    comments,
    hasErrors: errors.length > 0,
    program: () => programIn(json),
    templates: () => templatesIn(json),
    strings: () => stringsIn(json),
    links() {
      links ??= linksIn(result.module);
      return links;
    },
  };
}
