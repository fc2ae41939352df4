import type { Identify } from '../core/accepted.js';
import type { Finding } from '../core/finding.js';
import type { Change } from './change.js';
import { type FailOn, failsGate } from './gate.js';

/** Accept files list changes. A hit goes by the change that causes it, and is accepted with it. */
export function identifyChanges(causes: ReadonlyMap<Finding, Change | undefined>): Identify {
  return (finding) => {
    const change = causes.get(finding);
    return (
      change && { code: change.finding.code, coordinate: change.finding.coordinate, detail: change.detail }
    );
  };
}

/** With `--fail-on never` nothing fails, but breaking changes are still written to the accept file. */
export function needsAccepting(finding: Finding, failOn: FailOn): boolean {
  return failsGate(finding, failOn === 'never' ? 'breaking' : failOn);
}
