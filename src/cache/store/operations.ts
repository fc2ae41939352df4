import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import type { Finding, Place } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { listWords, plural } from '../../core/text.js';
import { type Documents, labelOf, type Operation } from '../../documents/model.js';
import { type ExpansionLimit, filterIfMany } from '../../documents/selections/expansion.js';
import type { SelectionFilter } from '../../documents/selections/filter.js';
import { objectTypesOf, typeNameOf } from '../../schema/lookup.js';
import type { DocumentError } from '../../validation/index.js';
import { selectionsAtRisk } from './at-risk.js';
import { type CacheOperation, coordinateOf, type Slot, type Variant } from './model.js';
import type { Policies } from './policies.js';
import { TypeSample } from './type-sample.js';
import { variantsOf } from './variants.js';

export const documentNotChecked = defineCode(
  'document-not-checked',
  'warning',
  'A document is invalid or could not be read in full, so its effect on the cache is not checked.',
);

export const typesSampled = defineCode(
  'types-sampled',
  'warning',
  'In a large project, only some types of a wide interface or union were tried for a field.',
);

const DOCUMENT_HELP =
  '`gqlt validate` shows what is wrong with it. Once it is valid, `gqlt cache replay` can try it too.';

export interface Simulation {
  variants: Variant[];
  /** How many operations the variants are of. */
  operationCount: number;
  /** A warning for each document that had to be left out. */
  skipped: Finding[];
  /** A warning for each field whose types were not all tried. */
  sampled: Finding[];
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
  readonly #sampledSlots: Slot[] = [];
  #shapeCount = 0;

  constructor(policies: Policies) {
    this.#policies = policies;
  }

  run(operation: CacheOperation): Variant[] {
    if (this.#shapeCount < MAX_SHAPES_UNSAMPLED) return this.#runWhole(operation);
    const sample = new TypeSample(this.#policies.schema, operation);
    const variants = variantsOf(operation, this.#policies, sample);
    let isRepeat = true;
    const omissions = sample.omissionsIn(variants);
    for (const omission of omissions.keys()) {
      const runs = this.#wholeRuns.get(omission) ?? 0;
      this.#wholeRuns.set(omission, runs + 1);
      isRepeat &&= runs >= WHOLE_RUNS_PER_SELECTION;
    }
    if (!isRepeat) return this.#runWhole(operation);
    this.#sampledSlots.push(...omissions.values());
    return variants;
  }

  describeSampling(): Finding[] {
    return [...groupBy(this.#sampledSlots, coordinateOf)].map(([coordinate, slots]) => {
      const type = typeNameOf(slots[0].definition);
      const { length } = objectTypesOf(this.#policies.schema, type);
      const operations = new Set(slots.map(({ owner }) => owner.variant.operation));
      return typesSampled({
        message: `Only some of the ${length} types of ${type} were tried for ${coordinate} in ${plural(operations.size, 'operation')}, since the operations select over ${MAX_SHAPES_UNSAMPLED} objects. A fault with one of the other types can be missed.`,
        help: 'Check fewer files in one run, or try them in a real cache with `gqlt cache replay`.',
        coordinate,
        ...placeOf(slots[0].node),
      });
    });
  }

  #runWhole(operation: CacheOperation): Variant[] {
    const variants = variantsOf(operation, this.#policies);
    for (const { shapes } of variants) this.#shapeCount += shapes.length;
    return variants;
  }
}

/** The operations whose fragments are all known. Any other could select anything, so it gets a warning. */
export function completeOperationsOf(documents: Documents): { operations: Operation[]; skipped: Finding[] } {
  const skipped: Finding[] = [];
  const skip = (message: string, place: Place): void => {
    skipped.push(documentNotChecked({ ...place, message, help: DOCUMENT_HELP }));
  };
  for (const { finding, definition } of documents.problems) {
    const { code: _code, severity: _severity, message, ...place } = finding;
    if (!definition) skip(`A document is not checked in full: ${message}`, place);
  }
  const operations: Operation[] = [];
  for (const operation of documents.operations) {
    if (documents.isComplete(operation)) operations.push(operation);
    else
      skip(`${labelOf(operation)} is not checked, since one of its fragments is not known.`, operation.place);
  }
  return { operations, skipped };
}

/** The operations that a server would refuse, and a warning at the first error of each. */
export function findInvalid(
  errors: readonly DocumentError[],
  operations: readonly Operation[],
): { invalid: ReadonlySet<Operation>; warnings: Finding[] } {
  const valid = new Set(operations);
  const warnings = errors.flatMap(({ finding, node, operations: reaching }) => {
    const labels =
      finding.severity === 'error' ? reaching.filter((each) => valid.delete(each)).map(labelOf) : [];
    if (labels.length === 0) return [];
    const message = `${listWords(labels, 'and', 3)} cannot be checked in full, being invalid: ${finding.message}`;
    return documentNotChecked({ ...placeOf(node), message, help: DOCUMENT_HELP });
  });
  return { invalid: new Set(operations.filter((each) => !valid.has(each))), warnings };
}

/** The simulation takes about 600 bytes for each. */
const LIMIT: ExpansionLimit = { job: 'the simulation of the cache', selections: 1_000_000 };

interface SimulationOptions {
  /** Picks among the operations. */
  isWanted?(operation: Operation): boolean;
  /** Default: all selections, or in a large job only those that can have a part in a fault. */
  filter?: SelectionFilter;
}

/** What an app's operations write. */
export function simulateOperations(
  documents: Documents,
  policies: Policies,
  options: SimulationOptions = {},
): Simulation {
  const { operations, skipped } = completeOperationsOf(documents);
  const wanted = options.isWanted ? operations.filter(options.isWanted) : operations;
  const filter =
    options.filter ?? filterIfMany(documents, wanted, LIMIT, () => selectionsAtRisk(documents, policies));
  const simulator = new Simulator(policies);
  const variants = wanted.flatMap((operation) =>
    simulator.run({ label: labelOf(operation), node: operation.node, fragmentOf: documents.lookup, filter }),
  );
  return { variants, operationCount: wanted.length, skipped, sampled: simulator.describeSampling() };
}
