import type { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import type { Palette } from './palette.js';
import { EntryWriter } from './pretty/entry.js';
import { withoutLogCommands } from './wording.js';

const joined = (lines: readonly string[]): string => withoutLogCommands(`${lines.join('\n')}\n`);

/** Something that was tolerated, for standard error. */
export function renderWarning(warning: Finding, palette: Palette): string {
  return joined(new EntryWriter(palette).brief({ finding: warning, hits: [] }));
}

/** Why a command could not run, for standard error. The error's findings are rendered as a report. */
export function renderError({ message, help, place }: GqltError, palette: Palette): string {
  const finding: Finding = { ...place, code: '', severity: 'error', message, help };
  return joined(new EntryWriter(palette).full({ finding, hits: [] }));
}
