import type { FindingCode } from '../../core/codes.js';
import type { Witness } from '../../core/finding.js';
import type { Schema } from '../../schema/model.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';
import { type Candidate, printCandidate } from './candidate.js';
import { CandidateGenerator } from './generator.js';
import { validityOf } from './validity.js';

/** How a change fails an operation that uses what it touches and still validates. */
const FAILURES_PAST_VALIDATION = new Map<FindingCode, Witness['fails']>([
  [codes.fieldBecameNullable, 'response'],
  [codes.fieldTypeChanged, 'response'],
  [codes.typeKindChanged, 'response'],
  [codes.typeRemoved, 'response'],
  [codes.rootChanged, 'response'],
  [codes.becameInaccessible, 'execution'],
]);

/** Gives each breaking change a witness, where there is one. */
export function addWitnesses(before: Schema, after: Schema, changes: readonly Change[]): Change[] {
  let candidates: CandidateGenerator | undefined;
  return changes.map((change) => {
    if (change.finding.severity !== 'breaking') return change;
    candidates ??= new CandidateGenerator(before, after);
    const witness = findWitness(before, after, change, candidates);
    return witness ? { ...change, finding: { ...change.finding, witness } } : change;
  });
}

/** What a witness claims comes from trying it on both schemas, never from the kind of change alone. */
function findWitness(
  before: Schema,
  after: Schema,
  change: Change,
  candidates: CandidateGenerator,
): Witness | undefined {
  const witnessOf = (candidate: Candidate, fails: Witness['fails']): Witness => ({
    operation: printCandidate(candidate, before.roots[candidate.root]?.name.value ?? ''),
    fails,
  });
  let stillValid: Candidate | undefined;
  for (const candidate of candidates.for(change)) {
    if (!candidate || validityOf(before, candidate) !== 'valid') continue;
    const validity = validityOf(after, candidate);
    if (validity !== 'valid')
      return witnessOf(candidate, validity === 'invalid' ? 'validation' : 'execution');
    stillValid ??= candidate;
  }
  const fails = FAILURES_PAST_VALIDATION.get(change.kind);
  const { type, member } = change.subject;
  // An input that is still accepted says nothing about any response.
  if (fails === 'response' && type !== undefined && member === undefined && !candidates.canSelect(type))
    return undefined;
  return stillValid && fails && witnessOf(stillValid, fails);
}
