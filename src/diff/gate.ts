import type { CheckResult } from '../core/check-result.js';
import { countBySeverity, type Finding, type Severity } from '../core/finding.js';
import { listWords, plural } from '../core/text.js';

export const FAIL_ON = ['breaking', 'dangerous', 'hits', 'never'] as const;

/** The least that fails a diff: `dangerous` includes breaking changes, and both include hits. */
export type FailOn = (typeof FAIL_ON)[number];

export type DiffSummary = {
  breaking: number;
  dangerous: number;
  safe: number;
  /** With documents: the places in them that are hit. */
  hits?: number;
  /** With documents: how many operations were checked, and how many of them are hit. */
  operations?: number;
  operationsHit?: number;
  /** How many fragments are hit that no operation spreads, if any are. */
  fragmentsHit?: number;
  /** How many of the hits lie in text that could not be checked, if any do. */
  possibleHits?: number;
  /** With a request log: how many requests it holds, and how many of them would have broken. */
  requests?: number;
  requestsHit?: number;
  /** How many findings are accepted, if any are. They count under their severity, too. */
  accepted?: number;
  /** How many changes suppression comments hide, if any do. */
  silenced?: number;
  failOn: FailOn;
};

export type DiffResult = CheckResult<DiffSummary>;

const FAILING: Readonly<Record<FailOn, readonly Severity[]>> = {
  dangerous: ['dangerous', 'breaking', 'error'],
  breaking: ['breaking', 'error'],
  hits: ['error'],
  never: [],
};

export function failsGate(finding: Finding, failOn: FailOn): boolean {
  return !finding.accepted && FAILING[failOn].includes(finding.severity);
}

/** How much was searched for hits, and how much of it is hit. */
export type Reach = Required<Pick<DiffSummary, 'operations' | 'operationsHit'>> &
  Pick<DiffSummary, 'fragmentsHit' | 'possibleHits' | 'requests' | 'requestsHit'>;

export function diffResultOf(findings: Finding[], failOn: FailOn, reach?: Reach): DiffResult {
  const accepted = findings.filter((finding) => finding.accepted).length;
  return {
    findings,
    summary: {
      breaking: countBySeverity(findings, 'breaking'),
      dangerous: countBySeverity(findings, 'dangerous'),
      safe: countBySeverity(findings, 'safe'),
      ...(reach && { hits: countBySeverity(findings, 'error'), ...reach }),
      ...(accepted > 0 && { accepted }),
      failOn,
    },
    failed: findings.some((finding) => failsGate(finding, failOn)),
  };
}

function describeReach(summary: DiffSummary): string[] {
  const {
    hits = 0,
    possibleHits = 0,
    operations,
    operationsHit,
    fragmentsHit,
    requests,
    requestsHit,
  } = summary;
  if (operations === undefined) return [];
  const fragments = fragmentsHit ? ` and ${plural(fragmentsHit, 'fragment')}` : '';
  const places = hits > possibleHits ? `, in ${plural(hits - possibleHits, 'place')}` : '';
  return [
    `${operationsHit} of ${plural(operations, 'operation')}${fragments} hit${places}.`,
    ...(requests === undefined
      ? []
      : [`${requestsHit} of ${plural(requests, 'request')} would have broken.`]),
    ...(possibleHits > 0 ? [`${plural(possibleHits, 'possible hit')}.`] : []),
  ];
}

/** The outcome in words: what changed, whom it hits, and which gate applied. */
export function concludeDiff({ summary, failed }: DiffResult): string {
  const { hits = 0, accepted, failOn } = summary;
  const verdicts = (['breaking', 'dangerous', 'safe'] as const).filter((verdict) => summary[verdict] > 0);
  const last = verdicts.at(-1);
  if (last === undefined && hits === 0) return ['No changes.', ...describeReach(summary)].join(' ');

  const counts = listWords(verdicts.map((verdict) => `${summary[verdict]} ${verdict}`));
  const sentences = last ? [`${counts} ${summary[last] === 1 ? 'change' : 'changes'}.`] : [];
  sentences.push(...describeReach(summary));
  if (accepted !== undefined) sentences.push(`${plural(accepted, 'finding')} accepted.`);
  sentences.push(`${failed ? 'Failed' : 'Passed'} with --fail-on ${failOn}.`);
  return sentences.join(' ');
}
