import { cached, groupBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { fieldsOf } from '../../schema/lookup.js';
import { nameOf } from '../../schema/nodes.js';
import { CacheRequest } from '../apollo/request.js';
import { defaultKeyOf } from '../store/identity.js';
import { coordinateOf, slotsOf, type Variant } from '../store/model.js';
import { Coverage } from './coverage.js';
import { describeNotReplayed } from './findings.js';
import { idArgumentOf } from './lookups.js';
import type { ReplayOperation, Run } from './model.js';
import { LACKS_PART } from './observed-cache.js';
import { type Group, PairFinder, type Target } from './pairs.js';
import type { Replayer } from './replayer.js';
import { routeTo, TypePlan } from './routes.js';
import { playAll, playPairs } from './together.js';
import { Assignment, type Choice, InputMaker, variablesUsedBy } from './variables.js';
import { World, type WorldParts } from './world.js';

// These bounds keep the work in step with the operations. They can hide a fault, but never cause a false one.
const MAX_RUNS_PER_OPERATION = 100;
const MAX_WRITERS_CONSIDERED = 50;
const MAX_WRITERS_PLAYED = 4;

/** One of two runs that are to meet. */
interface Side {
  operation: ReplayOperation;
  route: Target[];
  values: Assignment;
}

/** Replays operations with mocked results. */
export class MockedReplay {
  /** A warning for each operation that could not be played in full. */
  readonly skipped: Finding[] = [];
  readonly #replayer: Replayer;
  readonly #parts: WorldParts;
  readonly #inputs: InputMaker;
  readonly #pairs: PairFinder;
  readonly #operations = new Map<Variant, ReplayOperation>();

  constructor(replayer: Replayer, parts: Omit<WorldParts, 'hasKey'>) {
    const keyed = new Map<string, boolean>();
    this.#replayer = replayer;
    this.#parts = { ...parts, hasKey: (type) => cached(keyed, type, () => this.#hasKey(type)) };
    this.#inputs = new InputMaker(parts.schema, parts.makeScalar);
    this.#pairs = new PairFinder(replayer.observed);
  }

  /** `variants` say what the operations select. It returns how many operations were played. */
  play(operations: readonly ReplayOperation[], variants: readonly Variant[]): number {
    const variantsOf = groupBy(variants, ({ operation }) => operation.node);
    const slots = slotsOf(variants.flatMap(({ shapes }) => shapes));
    const withPolicy = new Set(
      slots.filter((slot) => slot.node.arguments?.length && this.#pairs.hasPolicy(slot)).map(coordinateOf),
    );
    const dependsOnArguments = (type: string, field: string): boolean =>
      withPolicy.has(memberCoordinate(type, field));
    const world = new World(this.#parts, { dependsOnArguments, hasSecondRows: true });
    const coverage = new Coverage(this.#parts.schema, this.#replayer.observed.cache.policies, this.#pairs);
    const runs = operations.flatMap(
      (operation) =>
        this.#unlessTooLarge(operation, () => {
          const own = variantsOf.get(operation.source.node) ?? [];
          const run = this.#run(
            world,
            operation,
            new Assignment(this.#inputs, operation, own[0]?.conditions ?? new Map()),
          );
          this.#replayer.baselineOf(run);
          for (const variant of own) this.#operations.set(variant, operation);
          this.#cover(operation, own, coverage, dependsOnArguments);
          return run;
        }) ?? [],
    );
    for (const group of this.#pairs.groupsIn([...this.#operations.keys()])) this.#playGroup(group);
    playPairs(this.#replayer, runs);
    playAll(this.#replayer, runs);
    return runs.length;
  }

  #hasKey(type: string): boolean {
    const { schema } = this.#parts;
    const id = this.#replayer.observed.idFor(type, fieldsOf(schema.types.get(type)).map(nameOf));
    return defaultKeyOf(schema, type) !== undefined || (id !== undefined && !LACKS_PART.test(id));
  }

  /** A result can have too many objects, or be too deep for Apollo's stack. */
  #unlessTooLarge<Value>(operation: ReplayOperation, work: () => Value): Value | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const reason = error.message.startsWith('its') ? error.message : 'its result is nested too deeply';
      this.skipped.push(describeNotReplayed(operation, reason, 'Split the operation.'));
      return undefined;
    }
  }

  #run(world: World, operation: ReplayOperation, { variables, hasGaps }: Assignment): Run {
    const request = new CacheRequest(operation.query, variables);
    return { operation, request, result: world.answer(request), mocks: world.facts, hasGaps };
  }

  #cover(
    operation: ReplayOperation,
    variants: readonly Variant[],
    coverage: Coverage,
    dependsOnArguments: (type: string, field: string) => boolean,
  ): void {
    const plans = variants.flatMap((variant, index) =>
      coverage.plansFor(variant, index === 0).map((plan) => ({ variant, plan })),
    );
    for (const { variant, plan } of plans.slice(0, MAX_RUNS_PER_OPERATION)) {
      const meeting = plan.typesBySelection.size > 0 ? new Set<string>() : undefined;
      const world = new World(this.#parts, { ...plan, meeting, dependsOnArguments, hasSecondRows: true });
      this.#replayer.baselineOf(
        this.#run(world, operation, new Assignment(this.#inputs, operation, variant.conditions)),
      );
    }
    if (plans.length <= MAX_RUNS_PER_OPERATION) return;
    const reason = `only ${MAX_RUNS_PER_OPERATION} of its ${plans.length} choices of types and conditions were tried`;
    this.skipped.push(
      describeNotReplayed(operation, reason, '`gqlt cache lint` checks them all, without functions.'),
    );
  }

  #playGroup(group: Group): void {
    for (const reader of group.readers) {
      const operation = this.#operations.get(reader.slot.owner.variant);
      const isKnown = (): boolean => group.coordinates.some((each) => this.#replayer.knows(each, operation));
      const harmful = (writer: Target): boolean => group.hasPolicy || this.#pairs.mayHarm(reader, writer);
      const isAlike = (writer: Target): boolean => writer.slot.key.pattern === reader.slot.key.pattern;
      const { writers } = group;
      const likeliest = [...writers.filter(isAlike), ...writers.filter((each) => !isAlike(each))];
      let played = 0;
      for (const writer of likeliest.filter(harmful).slice(0, MAX_WRITERS_CONSIDERED)) {
        if (isKnown() || played >= MAX_WRITERS_PLAYED) break;
        if (this.#playAgainst(group, reader, writer)) played += 1;
      }
      // A key may leave out any one argument.
      for (const { value } of group.hasPolicy ? (reader.slot.node.arguments ?? []) : []) {
        const varied = variablesUsedBy([value]);
        if (varied.size === 0 || isKnown()) continue;
        this.#playSides(
          group,
          this.#side(reader),
          this.#side(reader, (name) => (varied.has(name) ? 1 : 0)),
        );
      }
    }
  }

  #side(target: Target, choiceOf?: (variable: string) => Choice): Side {
    const { variant } = target.slot.owner;
    const operation = this.#operations.get(variant);
    if (!operation) throw new Error('A target needs an operation.');
    const values = new Assignment(this.#inputs, operation, variant.conditions, choiceOf);
    return { operation, route: routeTo(target), values };
  }

  /** The writer gets the reader's arguments on the way to the slot, and other values elsewhere. Says if they could meet. */
  #playAgainst(group: Group, readerTarget: Target, writerTarget: Target): boolean {
    const onRoute = variablesUsedBy(routeTo(writerTarget).map(({ slot }) => slot.node));
    const reader = this.#side(readerTarget);
    const writer = this.#side(writerTarget, (name) => (onRoute.has(name) ? 0 : 1));
    for (let back = 1; back <= Math.min(reader.route.length, writer.route.length); back += 1) {
      const [own, theirs] = [reader.route.at(-back)?.slot, writer.route.at(-back)?.slot];
      if (!own || !theirs) break;
      if (coordinateOf(own) !== coordinateOf(theirs)) {
        // Different fields reach one record if they look it up by the same id.
        const [ownId, theirId] = [idArgumentOf(own), idArgumentOf(theirs)];
        if (ownId && theirId) reader.values.match(ownId, writer.values, theirId);
        break;
      }
      const isEqual = reader.values.matchArguments(own.node, writer.values, theirs.node);
      if (!isEqual && back <= group.coordinates.length && !this.#pairs.hasPolicy(own)) return false;
    }
    return this.#playSides(group, reader, writer);
  }

  #playSides({ coordinates, hasPolicy }: Group, reader: Side, writer: Side): boolean {
    const plan = new TypePlan();
    if (!plan.add(reader.route) || !plan.add(writer.route)) return false;
    const dependsOnArguments = (type: string, field: string): boolean =>
      hasPolicy && memberCoordinate(type, field) === coordinates.at(-1);
    // If all paths led to the record, another part of the writer could restore what this part takes away.
    const meeting = new Set([...reader.route, ...writer.route].map(({ slot }) => coordinateOf(slot)));
    const world = new World(this.#parts, { types: plan.types, meeting, dependsOnArguments });
    for (const { operation, route, values } of [reader, writer]) {
      const request = new CacheRequest(operation.query, values.variables);
      for (const { slot, shape } of route.toReversed())
        if (shape) world.pin(slot.definition, shape.type, request.argumentsOf(slot.node));
    }
    this.#unlessTooLarge(reader.operation, () => {
      const order = [reader, writer].map(({ operation, values }) => this.#run(world, operation, values));
      // Without a policy, the last write wins.
      this.#replayer.keep(this.#replayer.play(order, hasPolicy ? order : order.slice(0, 1)));
    });
    return true;
  }
}
