import type { CheckResult } from '../../core/check-result.js';
import type { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { plural } from '../../core/text.js';
import type { Settings } from '../options.js';
import { loadPalette, type Palette } from '../palette.js';
import { type Entry, type Folded, foldByCode, type Section, sectionsOf } from '../sections.js';
import { stepRows } from '../steps.js';
import { plainText, withoutLogCommands } from '../wording.js';
import { EntryWriter } from './entry.js';
import { joinRepeats, limitEachCode } from './repeats.js';

/** More than this would push what matters off the screen. Only safe changes and warnings are ever folded. */
const MAX_SAFE_CHANGES = 20;

const textOf = (lines: readonly string[]): string => withoutLogCommands(`${lines.join('\n')}\n`);

function tallyLines({ listed, counted }: Folded, palette: Palette, kind: 'safe' | 'warning'): string[] {
  if (counted.length === 0) return [];
  const total = counted.reduce((sum, { count }) => sum + count, 0);
  const noun = kind === 'safe' ? 'change' : 'warning';
  const width = String(counted[0]?.count).length;
  return [
    `${palette[kind](`${kind}:`)} ${plural(total, listed.length > 0 ? `more ${noun}` : noun)}, which --verbose lists`,
    ...counted.map(({ code, count }) => `  ${String(count).padStart(width)} ${palette.faint(code)}`),
  ];
}

/** The paragraphs of one section. Findings that need action get a code frame, and the rest are listed briefly. */
function paragraphsOf({ kind, entries }: Section, palette: Palette, settings: Settings): string[][] {
  const writer = new EntryWriter(palette, settings);
  const list = (listed: Entry[]): string[] => listed.flatMap((entry) => writer.brief(entry));
  if (kind === 'dangerous' || kind === 'accepted') return [list(entries)];
  if (kind === 'warning' && !settings.verbose) {
    const limited = limitEachCode(joinRepeats(entries));
    const tally = tallyLines(limited, palette, kind);
    return [...limited.listed.map((entry) => writer.full(entry)), ...(tally.length > 0 ? [tally] : [])];
  }
  if (kind !== 'safe')
    return (settings.verbose ? entries : joinRepeats(entries)).map((entry) => writer.full(entry));
  const folded = foldByCode(entries, settings.verbose ? entries.length : MAX_SAFE_CHANGES);
  return [[...list(folded.listed), ...tallyLines(folded, palette, kind)]];
}

/** What `check` ran and skipped, as a table. */
function stepLines(result: CheckResult, palette: Palette, { quiet }: Settings): string[] {
  const rows = stepRows(result).filter(
    ({ status }) => !quiet || status === 'failed' || status === 'incomplete',
  );
  const widthOf = (key: 'check' | 'status'): number => Math.max(...rows.map((row) => row[key].length));
  const [checkWidth, statusWidth] = [widthOf('check'), widthOf('status')];
  const paints = {
    passed: palette.safe,
    failed: palette.error,
    incomplete: palette.error,
    skipped: palette.faint,
  };
  return rows.map(({ check, status, text }) => {
    const paint = check === 'diff' && status === 'skipped' ? palette.warning : paints[status];
    return `${paint(status.padEnd(statusWidth))}  ${check.padEnd(checkWidth)}  ${text}`;
  });
}

/** The report for a terminal: the most severe findings first, and the conclusion last, next to the prompt. */
export async function render(result: CheckResult, settings: Settings): Promise<string> {
  const { findings, failed } = result;
  const palette = await loadPalette(settings.color);
  const paragraphs = sectionsOf(findings).flatMap((section) => paragraphsOf(section, palette, settings));
  const steps = stepLines(result, palette, settings);
  if (steps.length > 0) paragraphs.push(steps);
  const hasBreaks = findings.some(({ severity, accepted }) => severity === 'breaking' && !accepted);
  const hint =
    hasBreaks && ['diff', 'check'].includes(settings.command) && !settings.explain && !settings.quiet;
  paragraphs.push([
    ...(hint ? [palette.faint('--explain shows an operation that proves each breaking change.')] : []),
    palette[failed ? 'error' : 'safe'](plainText(settings.conclusion)),
  ]);
  return paragraphs.map(textOf).join('\n');
}

/** Something that was tolerated, for standard error. */
export function renderWarning(warning: Finding, palette: Palette): string {
  return textOf(new EntryWriter(palette).brief({ finding: warning, hits: [] }));
}

/** Why a command could not run, for standard error. The error's findings are rendered as a report. */
export function renderError({ message, help, place }: GqltError, palette: Palette): string {
  const finding: Finding = { ...place, code: '', severity: 'error', message, help };
  return textOf(new EntryWriter(palette).full({ finding, hits: [] }));
}
