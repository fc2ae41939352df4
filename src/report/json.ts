import type { CheckResult } from '../core/check-result.js';
import type { Finding, Place } from '../core/finding.js';
import { reportJson } from './wording.js';

/** Requires every key, so that a new key of `Finding` does not compile until it is written here. */
type Written<Value> = Record<Exclude<keyof Value, 'excerpt'>, unknown>;

function placeKeys({ file, revision, line, column, endLine, endColumn }: Place): Written<Place> {
  return { file, revision, line, column, endLine, endColumn };
}

export function findingKeys(finding: Finding): Written<Finding> {
  const { code, severity, message, help, coordinate, related, witness, operations, cause, accepted } =
    finding;
  return {
    code,
    severity,
    message,
    help,
    coordinate,
    ...placeKeys(finding),
    related: related?.map((other) => ({ message: other.message, ...placeKeys(other) })),
    witness: witness && { operation: witness.operation, fails: witness.fails },
    operations,
    order: finding.order,
    requests: finding.requests,
    cause: cause && { code: cause.code, coordinate: cause.coordinate },
    accepted: accepted && { reason: accepted.reason },
  };
}

/** Every finding, in the check's order, with its keys in one order however it was put together. */
export function render({ findings, summary, projects, checks }: CheckResult): string {
  return reportJson({ findings: findings.map(findingKeys), summary, projects, checks });
}
