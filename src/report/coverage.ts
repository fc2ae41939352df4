import { describeChecked } from '../core/check-result.js';
import { formatPlace } from '../core/finding.js';
import { oneLine, plural } from '../core/text.js';
import {
  type Coverage,
  type FieldCoverage,
  type Share,
  shareOf,
  type TypeCoverage,
} from '../coverage/index.js';
import { describeUnchecked } from './inventory.js';
import type { Palette } from './palette.js';
import { EntryWriter } from './pretty/entry.js';
import { withoutLogCommands } from './wording.js';

export interface CoverageView {
  /** List what nothing uses, in place of the table. */
  unused: boolean;
  /** Draw a bar for each type. */
  bars: boolean;
  /** List every place of a deprecated member. */
  verbose: boolean;
  palette: Palette;
}

const BAR_WIDTH = 20;
const MAX_PLACES = 5;
const MAX_WARNINGS = 10;
/** One very long name must not push every bar off the screen. */
const MAX_NAME_WIDTH = 40;

/** Coverage as text. The list of what is unused has nothing but coordinates, one a line, for other tools to read. */
export function renderCoverage(coverage: Coverage, view: CoverageView): string {
  const sections = view.unused
    ? [coverage.unused]
    : [
        tableOf(coverage.types, view),
        deprecatedLines(coverage, view),
        uncheckedLines(coverage, view),
        summaryLines(coverage, view),
      ];
  const text = sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
  return withoutLogCommands(text);
}

/** Rounded down, so that 100% means all. */
function percentOf({ used, total }: Share): string {
  return `${total === 0 ? 100 : Math.floor((used * 100) / total)}%`;
}

function barOf({ used, total }: Share, palette: Palette): string {
  const full = used === 0 ? 0 : Math.max(1, Math.floor((used * BAR_WIDTH) / total));
  return palette.safe('█'.repeat(full)) + palette.faint('░'.repeat(BAR_WIDTH - full));
}

function tableOf(types: readonly TypeCoverage[], { bars, palette }: CoverageView): string[] {
  const rows = types
    .filter(({ used, fields }) => used && fields.length > 0)
    .map(({ name, fields }) => ({ name, fields, share: shareOf(fields) }));
  const nameWidth = rows.reduce((most, { name }) => Math.max(most, Math.min(name.length, MAX_NAME_WIDTH)), 0);
  const digits = rows.reduce((most, { share }) => Math.max(most, String(share.total).length), 0);
  return rows.flatMap(({ name, fields, share }) => {
    const count = `${String(share.used).padStart(digits)} of ${plural(share.total, 'field')}`;
    const bar = bars ? [barOf(share, palette)] : [];
    const row = [name.padEnd(nameWidth), ...bar, percentOf(share).padStart(4), palette.faint(count)].join(
      '  ',
    );
    return [row, ...requestLines(fields)];
  });
}

/** With a request log, the fields in use, the most requested first. */
function requestLines(fields: readonly FieldCoverage[]): string[] {
  const rows = fields.flatMap(({ name, uses, requests }) =>
    uses > 0 && requests !== undefined ? [{ name, requests }] : [],
  );
  const width = rows.reduce((most, { name }) => Math.max(most, Math.min(name.length, MAX_NAME_WIDTH)), 0);
  return rows
    .sort((a, b) => b.requests - a.requests)
    .map(({ name, requests }) => `  ${name.padEnd(width)}  ${plural(requests, 'request')}`);
}

function uncheckedLines({ findings }: Coverage, { verbose, palette }: CoverageView): string[] {
  const writer = new EntryWriter(palette);
  const shown = verbose ? findings : findings.slice(0, MAX_WARNINGS);
  const rest = findings.length - shown.length;
  return [
    ...shown.flatMap(({ help: _help, operations: _operations, ...finding }) =>
      writer.brief({ finding, hits: [] }),
    ),
    ...(rest > 0 ? [palette.faint(`${plural(rest, 'more warning')}; --verbose shows all.`)] : []),
  ];
}

function deprecatedLines({ deprecated }: Coverage, { verbose, palette }: CoverageView): string[] {
  if (deprecated.length === 0) return [];
  const entries = deprecated.flatMap(({ coordinate, reason, places }) => {
    const shown = verbose ? places : places.slice(0, MAX_PLACES);
    const rest = places.length - shown.length;
    return [
      `  ${palette.strong(coordinate)}: ${oneLine(reason)}`,
      ...shown.map((place) => `    ${palette.place(oneLine(formatPlace(place), 1000))}`),
      ...(rest > 0 ? [palette.faint(`    and ${rest} more; --verbose shows all`)] : []),
    ];
  });
  return [palette.warning('Deprecated and still in use'), ...entries];
}

function summaryLines({ summary, unused, projects }: Coverage, { palette }: CoverageView): string[] {
  const say = (share: Share, noun: string): string =>
    `${share.used} of ${plural(share.total, noun)} (${percentOf(share)})`;
  const { types, fields, arguments: given } = summary;
  const used = `Used: ${say(types, 'type')}, ${say(fields, 'field')}, ${say(given, 'argument')}.`;
  const read = [`Counted in ${describeChecked(projects)}.`, ...describeUnchecked(projects)].join(' ');
  return [palette.strong(used), ...(unused.length > 0 ? ['--unused lists the rest.'] : []), read];
}
