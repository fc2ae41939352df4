// Silences findings by comments. It reads the table of codes, so load it behind an `import()`.
import { append, cached, uniqueBy } from '../../core/collections.js';
import { type Finding, formatPlace, type Place } from '../../core/finding.js';
import { oneLine } from '../../core/text.js';
import { lastAtOrBefore } from '../../core/text-file.js';
import { CODE_TABLE } from '../code-table.js';
import { helpForUnknownCode, levelsOf } from './choices.js';
import { COMMENT_START, type SuppressionComment, suppressionsIn, unusedSuppression } from './comments.js';
import type { CommentedText } from './texts.js';

export interface Suppressed<Item> {
  findings: Item[];
  silenced: Item[];
  /** The codes of comments that silenced something, each by its place and code. */
  used: ReadonlySet<string>;
  /** A warning for each of the others, by the same key. */
  unused: ReadonlyMap<string, Finding>;
}

export interface Scope {
  /** The command whose findings these are. The comments for another are left for that one to judge. */
  check: string;
  /** Whether this run would have found what a code stands for. */
  wasChecked(code: string): boolean;
}

/** One code of one comment. */
interface Range {
  key: string;
  first: number;
  last: number;
}

const keyOf = (place: Place, code: string): string => `${formatPlace(place)} ${code}`;
const fileKeyOf = ({ file, revision }: Place, code: string): string => keyOf({ file, revision }, code);

function canBeSilenced(code: string): boolean {
  const row = CODE_TABLE.get(code);
  return row?.check !== undefined && levelsOf(row).length > 0;
}

export function suppress<Item extends Finding>(
  all: readonly Item[],
  texts: readonly CommentedText[],
  scope: Scope,
): Suppressed<Item> {
  const found = texts.flatMap(({ source, isJudged }) =>
    suppressionsIn(source).map((each) => ({ ...each, isJudged })),
  );
  // A constant that two templates interpolate is part of both.
  const comments = uniqueBy(found, ({ place }) => formatPlace(place));
  const rangeOf = rangeFinder(comments);
  const result = { findings: [] as Item[], silenced: [] as Item[], used: new Set<string>() };
  for (const finding of all) {
    const range = rangeOf(finding);
    if (range) result.used.add(range.key);
    (range ? result.silenced : result.findings).push(finding);
  }
  const helps = new Map<string, string>();
  const helpFor = (code: string): string => cached(helps, code, () => helpForUnknownCode(code));
  const unused = comments
    .filter(({ isJudged }) => isJudged)
    .flatMap((comment) => warningsOn(comment, scope, helpFor))
    .filter(([key]) => !result.used.has(key));
  return { ...result, unused: new Map(unused) };
}

/** Finds the comment that silences a finding. One above its line comes before one for the whole file. */
function rangeFinder(comments: readonly SuppressionComment[]): (finding: Finding) => Range | undefined {
  const ofLines = new Map<string, Range[]>();
  const ofFiles = new Map<string, Range>();
  for (const { place, codes, lines } of comments.toSorted(
    (a, b) => (a.lines?.first ?? 0) - (b.lines?.first ?? 0),
  )) {
    if (!lines) continue;
    for (const code of codes.filter(canBeSilenced)) {
      const range = { key: keyOf(place, code), ...lines };
      if (Number.isFinite(lines.last)) append(ofLines, fileKeyOf(place, code), range);
      else cached(ofFiles, fileKeyOf(place, code), () => range);
    }
  }
  const firstLines = new Map([...ofLines].map(([key, ranges]) => [key, ranges.map(({ first }) => first)]));
  return (finding) => {
    const { line = 0 } = finding;
    const key = fileKeyOf(finding, finding.code);
    const nearest = ofLines.get(key)?.[lastAtOrBefore(firstLines.get(key) ?? [], line)];
    return nearest && nearest.first <= line && line <= nearest.last ? nearest : ofFiles.get(key);
  };
}

/** What to say of a comment, and of each of its codes, if it turns out to silence nothing. */
function warningsOn(
  { place, codes, lines }: SuppressionComment,
  { check, wasChecked }: Scope,
  helpFor: (code: string) => string,
): [string, Finding][] {
  const warn = (code: string, message: string, help: string): [string, Finding][] => [
    [keyOf(place, code), unusedSuppression({ message, help, ...place })],
  ];
  const forms = `Write \`# ${COMMENT_START}-next-line CODE\` or \`# ${COMMENT_START}-file CODE\`.`;
  if (!lines) return warn('', 'This comment has an unknown form, so it silences nothing.', forms);
  if (codes.length === 0) return warn('', 'This comment names no code, so it silences nothing.', forms);

  return codes.flatMap((code) => {
    const row = CODE_TABLE.get(code);
    if (!row) return warn(code, `There is no code \`${oneLine(code, 80)}\` to silence.`, helpFor(code));
    const help = `Remove ${codes.length === 1 ? 'the comment' : 'it from the comment'}.`;
    if (!canBeSilenced(code)) return warn(code, `\`${code}\` cannot be silenced.`, help);
    if (row.check !== check || !wasChecked(code)) return [];
    const where = Number.isFinite(lines.last) ? 'on the next line' : 'in this file';
    return warn(code, `There is no \`${code}\` ${where} to silence.`, help);
  });
}
