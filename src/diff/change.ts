import type { Identity } from '../core/accepted.js';
import type { FindingCode } from '../core/codes.js';
import type { Finding } from '../core/finding.js';
import type { CoordinateParts } from '../schema/coordinates.js';

export type Verdict = 'breaking' | 'dangerous' | 'safe';

/** One difference between two schemas: its finding, and what witnesses, hits and accept files need to know. */
export interface Change {
  kind: FindingCode;
  /** What changed. With no names, it is the schema itself. */
  subject: CoordinateParts;
  /** What tells it from other changes with the same code and coordinate: a name, or `old -> new`. */
  detail: string | undefined;
  /** For a removal: the old schema had deprecated it. */
  wasDeprecated: boolean;
  finding: Finding & { coordinate: string };
}

/** What an accept file lists for a change. Its hits have the same identity, and so are accepted with it. */
export function identityOf({ finding, detail }: Change): Identity {
  return { code: finding.code, coordinate: finding.coordinate, detail };
}
