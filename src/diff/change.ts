import type { FindingCode } from '../core/codes.js';
import type { Finding } from '../core/finding.js';

export type Verdict = 'breaking' | 'dangerous' | 'safe';

/** The parts of a schema coordinate. With none, it is the schema itself. */
export interface Subject {
  type?: string;
  member?: string;
  directive?: string;
  argument?: string;
}

/** One difference between two schemas: its finding, and what witnesses, hits and accept files need to know. */
export interface Change {
  kind: FindingCode;
  subject: Subject;
  /** What tells it from other changes with the same code and coordinate: a name, or `old -> new`. */
  detail: string | undefined;
  /** For a removal: the old schema had deprecated it. */
  wasDeprecated: boolean;
  finding: Finding & { coordinate: string };
}

export function coordinateOf({ type, member, directive, argument }: Subject): string {
  const owner = directive === undefined ? (type ?? 'schema') : `@${directive}`;
  const name = member === undefined ? owner : `${owner}.${member}`;
  return argument === undefined ? name : `${name}(${argument}:)`;
}
