import { defineCode } from '../../core/codes.js';
import type { Finding, Place } from '../../core/finding.js';
import { type Documents, labelOf } from '../../documents/model.js';
import type { CacheOperation, Variant } from './model.js';
import type { Policies } from './policies.js';
import { TypeSample } from './type-sample.js';
import { variantsOf } from './variants.js';

export const documentNotChecked = defineCode(
  'document-not-checked',
  'warning',
  'A document could not be read in full, so its effect on the cache is not checked.',
);

export interface Simulation {
  variants: Variant[];
  /** How many operations the variants are of. */
  operationCount: number;
  /** A warning for each document that had to be left out. */
  skipped: Finding[];
}

/** Until the operations have selected this many objects, each is simulated whole. */
const MAX_SHAPES_UNSAMPLED = 50_000;
const WHOLE_RUNS_PER_SELECTION = 4;

/**
 * Many lookups through a wide interface would cost their number times its types. So in a large job, the types that
 * an operation does not single out are sampled, once other operations have made the same selection of them all.
 */
class Simulator {
  readonly #policies: Policies;
  readonly #wholeRuns = new Map<string, number>();
  #shapeCount = 0;

  constructor(policies: Policies) {
    this.#policies = policies;
  }

  run(operation: CacheOperation): Variant[] {
    if (this.#shapeCount < MAX_SHAPES_UNSAMPLED) return this.#runWhole(operation);
    const sample = new TypeSample(this.#policies.schema, operation);
    const variants = variantsOf(operation, this.#policies, sample);
    let isRepeat = true;
    for (const omission of sample.omissionsIn(variants)) {
      const runs = this.#wholeRuns.get(omission) ?? 0;
      this.#wholeRuns.set(omission, runs + 1);
      isRepeat &&= runs >= WHOLE_RUNS_PER_SELECTION;
    }
    return isRepeat ? variants : this.#runWhole(operation);
  }

  #runWhole(operation: CacheOperation): Variant[] {
    const variants = variantsOf(operation, this.#policies);
    for (const { shapes } of variants) this.#shapeCount += shapes.length;
    return variants;
  }
}

/** What an app's operations write. An operation with an unknown fragment could select anything, so it is skipped. */
export function simulateOperations(documents: Documents, policies: Policies): Simulation {
  const simulation: Simulation = { variants: [], operationCount: 0, skipped: [] };
  const skip = (message: string, place: Place): void => {
    const help = 'Run `gqlt validate` to see what is wrong with it.';
    simulation.skipped.push(documentNotChecked({ ...place, message, help }));
  };
  for (const { finding, definition } of documents.problems) {
    const { code: _code, severity: _severity, message, ...place } = finding;
    if (!definition) skip(`A document is not checked in full: ${message}`, place);
  }
  const simulator = new Simulator(policies);
  for (const operation of documents.operations) {
    const label = labelOf(operation);
    if (!documents.isComplete(operation)) {
      skip(`${label} is not checked, since one of its fragments is not known.`, operation.place);
      continue;
    }
    simulation.operationCount += 1;
    simulation.variants.push(...simulator.run({ label, node: operation.node, fragmentOf: documents.lookup }));
  }
  return simulation;
}
