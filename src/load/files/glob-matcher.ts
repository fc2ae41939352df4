import { Script } from 'node:vm';
import picomatch from 'picomatch';
import { codeOf, GqltError } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';

/** The longest path on Linux. */
const MAX_LENGTH = 4096;
/** With no more wildcards than this, and none that repeats a group, matching is always quick. */
const MAX_UNTIMED_WILDCARDS = 6;
const MAX_MILLISECONDS = 2000;

export function tooComplex(glob: string, problem: string): GqltError {
  return new GqltError(`The glob ${oneLine(glob, 80)} ${problem}.`, {
    help: 'Write it as several simpler globs.',
  });
}

export function checkGlobLength(glob: string): void {
  if (glob.length > MAX_LENGTH)
    throw tooComplex(glob, `is longer than the limit of ${MAX_LENGTH} characters`);
}

/** Tells whether a path matches one of the globs. picomatch can take exponential time, so intricate globs are timed. */
export function matcherOf(
  globs: readonly string[],
  options: { dot?: boolean } = {},
): (path: string) => boolean {
  const matchers = globs.map((glob) => {
    checkGlobLength(glob);
    if (!isIntricate(glob)) {
      const [ending, matches] = [fixedEndingOf(glob), picomatch(glob, options)];
      return (path: string): boolean => path.endsWith(ending) && matches(path);
    }
    const timed = timerFor(glob);
    const matches = timed(() => picomatch(glob, options));
    return (path: string): boolean => timed(() => matches(path));
  });
  return anyOf(matchers);
}

export function anyOf(matchers: readonly ((path: string) => boolean)[]): (path: string) => boolean {
  const [only] = matchers;
  return only && matchers.length === 1 ? only : (path) => matchers.some((matches) => matches(path));
}

/** What every match ends with, such as `.ts`. Testing that first spares most paths the regular expression. */
function fixedEndingOf(glob: string): string {
  const mayEndOtherwise = /^(?:\.\/)*!|[|\\"]/.test(glob);
  return mayEndOtherwise ? '' : (/(?<=[*/)}])[\w.-]*\w$/.exec(glob)?.[0] ?? '');
}

function isIntricate(glob: string): boolean {
  // The `/**` that ends an exclusion takes whatever is left, and so adds no choices.
  const wildcards = glob.replace(/\/\*\*$/, '').match(/\*+|[({]/g) ?? [];
  return wildcards.length > MAX_UNTIMED_WILDCARDS || /[+*]\(|[)\]}][+*]/.test(glob);
}

/** Only a script's timeout can stop a regular expression. The script does nothing but call the work. */
function timerFor(glob: string): <Result>(work: () => Result) => Result {
  const script = new Script('work()');
  const context = {};
  return (work) => {
    try {
      return script.runInNewContext(Object.assign(context, { work }), { timeout: MAX_MILLISECONDS });
    } catch (error) {
      // V8 throws a SyntaxError for an expression that is too large to compile.
      if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT' && !(error instanceof SyntaxError)) throw error;
      throw tooComplex(glob, 'has too many wildcards to match');
    }
  };
}
