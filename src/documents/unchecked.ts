import type { Finding } from '../core/finding.js';
import type { FileSource } from '../core/source.js';

/** Something that may hold GraphQL and that could not be read, resolved or understood. */
export interface Unchecked {
  /** Its place and the reason. A report shows it as a warning, unless it is a mistake, as a syntax error is. */
  finding: Finding;
  /** Its text, where there is any. `diff` takes a name in it for a possible use of what has that name. */
  source?: FileSource | undefined;
  /** It may hold any number of operations whose text is not at hand, so `diff` lets no breaking change pass beside it. */
  hidesAnything?: boolean;
  /** How many things it stands for. Default: one. */
  count?: number;
}

/** The errors of reading that keep selections from being looked at. */
const HIDING_ERRORS = new Set(['syntax-error', 'unknown-fragment', 'ambiguous-fragment', 'missing-import']);

/** Reading gives a warning for what it could not see, and an error for what is wrong, which may hide more. */
export function leavesUnchecked({ severity, code }: Finding): boolean {
  return severity === 'warning' || HIDING_ERRORS.has(code);
}
