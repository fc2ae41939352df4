import type { FindingCode } from '../../core/codes.js';
import type { Witness } from '../../core/finding.js';
import type { Schema } from '../../schema/model.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';
import { Candidates } from './candidates.js';
import { fitOf } from './fit.js';
import { type Probe, printProbe } from './probe.js';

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
  let candidates: Candidates | undefined;
  return changes.map((change) => {
    if (change.finding.severity !== 'breaking') return change;
    candidates ??= new Candidates(before, after);
    const witness = findWitness(before, after, change, candidates);
    return witness ? { ...change, finding: { ...change.finding, witness } } : change;
  });
}

/** What a witness claims comes from trying it on both schemas, never from the kind of change alone. */
function findWitness(
  before: Schema,
  after: Schema,
  change: Change,
  candidates: Candidates,
): Witness | undefined {
  const witnessOf = (probe: Probe, fails: Witness['fails']): Witness => ({
    operation: printProbe(probe, before.roots[probe.root]?.name.value ?? ''),
    fails,
  });
  let survivor: Probe | undefined;
  for (const probe of candidates.for(change)) {
    if (!probe || fitOf(before, probe) !== 'valid') continue;
    const fit = fitOf(after, probe);
    if (fit !== 'valid') return witnessOf(probe, fit === 'invalid' ? 'validation' : 'execution');
    survivor ??= probe;
  }
  const fails = FAILURES_PAST_VALIDATION.get(change.kind);
  const { type, member } = change.subject;
  // An input that is still accepted says nothing about any response.
  if (fails === 'response' && type !== undefined && member === undefined && !candidates.canSelect(type))
    return undefined;
  return survivor && fails && witnessOf(survivor, fails);
}
