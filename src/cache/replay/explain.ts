// Data can differ because a server changed, or because mocks disagree. So a difference becomes a fault only if the
// store shows how the cache caused it.
import type { NamedTypeNode } from 'graphql';
import { isRecord } from '../../core/collections.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { canBe } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { ResultObject, Store } from '../apollo/model.js';
import { referenceOf, typenameOf } from '../snapshot/model.js';
import { differingArgument } from './arguments.js';
import type { Difference } from './differences.js';
import type { Cause, Fault, Run } from './model.js';
import { LACKS_PART, type ObservedCache } from './observed-cache.js';
import type { Step, Tracer } from './trace.js';

export interface ExplainerParts {
  schema: Schema;
  observed: ObservedCache;
  tracer: Tracer;
  /** Whether the cache goes without the app's policy for a type or for a field. */
  isLeftOut(typename: string, field?: string): boolean;
}

/** A path through the store. */
interface Trail {
  /** The steps up to the last record that is still the one which the server sent. */
  above: Step[];
  /** The steps from there, as far as the store holds the same objects. */
  below: Step[];
  /** The last of them has no value in the store, or holds another object. */
  end: 'missing' | 'other-object' | 'value';
}

function valueAt(holder: unknown, { storeKey, indexes }: Step): unknown {
  let stored = isRecord(holder) ? holder[storeKey] : undefined;
  for (const index of indexes) stored = Array.isArray(stored) ? stored[index] : undefined;
  return stored;
}

function hasOtherType(stored: unknown, { node, value }: Step): boolean {
  if (!node.selectionSet || !isRecord(stored) || !isRecord(value)) return false;
  return typenameOf(stored) !== undefined && typenameOf(stored) !== typenameOf(value);
}

/** Explains the differences in one reading, which was made after some runs were written. */
export class Explainer {
  readonly #parts: ExplainerParts;
  readonly #reader: Run;
  readonly #order: readonly Run[];
  readonly #store: Store;

  constructor(parts: ExplainerParts, reader: Run, order: readonly Run[]) {
    this.#parts = parts;
    this.#reader = reader;
    this.#order = order;
    this.#store = parts.observed.cache.extract();
  }

  explain({ kind, path }: Difference): Fault | undefined {
    const steps = this.#parts.tracer.stepsOn(this.#reader, path);
    const last = steps.at(-1);
    if (!last) return undefined;
    if (kind === 'absent') return this.#order.length === 1 ? this.#droppedFragment(last) : undefined;
    const trail = this.#follow(steps);
    if (trail.below.some((step) => this.#isLeftOut(step))) return undefined;
    const shared = this.#sharedRecord(trail, kind);
    if (shared) return shared.fault;
    if (kind === 'missing' && trail.end !== 'other-object') return this.#incomplete(steps, trail, last);
    // After its own write, a query is compared with the server's data, which a `read` function is there to change.
    const isRewritten = this.#order.length === 1 && steps.some((step) => this.#hasRead(step));
    if (isRewritten && (trail.end !== 'other-object' || steps.some(({ indexes }) => indexes.length > 0)))
      return undefined;
    return (
      this.#sharedSlot(trail, kind) ?? (kind === 'missing' ? this.#twoIdentities(trail, last) : undefined)
    );
  }

  #fault(site: Step, cause: Cause, coordinate = site.coordinate): Fault {
    return { ...cause, coordinate, site, order: this.#order };
  }

  #idOf(value: unknown): string | undefined {
    return isRecord(value) ? this.#parts.observed.ids.get(value) : undefined;
  }

  #hasRead({ holder, node }: Step): boolean {
    return Boolean(this.#parts.observed.cache.policies.getReadFunction(holder.typename, nameOf(node)));
  }

  #mergeOf({ holder, node }: Step): { isPlain: boolean } | undefined {
    return this.#parts.observed.merged.get(memberCoordinate(holder.typename, nameOf(node)));
  }

  #isLeftOut({ holder, node, objects }: Step): boolean {
    const { isLeftOut } = this.#parts;
    return (
      isLeftOut(holder.typename, nameOf(node)) || objects.some((each) => isLeftOut(typenameOf(each) ?? ''))
    );
  }

  /** The other selections that wrote to a step's slot, latest first. */
  #writersOf(step: Step): Step[] {
    return this.#order
      .toReversed()
      .flatMap((run) => this.#parts.tracer.stepsOf(run).get(step.location) ?? [])
      .filter(
        ({ run, nodes }) => run !== step.run || nodes[0] !== step.node || nodes.length !== step.nodes.length,
      );
  }

  #follow(steps: readonly Step[]): Trail {
    const trail: Trail = { above: [], below: [], end: 'value' };
    let holder: unknown = this.#store.ROOT_QUERY;
    for (const step of steps) {
      trail.below.push(step);
      const stored = valueAt(holder, step);
      if (stored === undefined) return { ...trail, end: 'missing' };
      const [id, sentId] = [referenceOf(stored), this.#idOf(step.value)];
      holder = id === undefined ? stored : this.#store[id];
      const areRecords = id !== undefined && sentId !== undefined;
      if (areRecords && id === sentId && step !== steps.at(-1)) trail.above.push(...trail.below.splice(0));
      else if ((areRecords && id !== sentId) || hasOtherType(holder, step))
        return { ...trail, end: 'other-object' };
    }
    return trail;
  }

  #droppedFragment(step: Step): Fault | undefined {
    const { schema, observed } = this.#parts;
    const { parents, type, typename } = step.holder;
    const selects = (isForced: (condition: NamedTypeNode) => boolean): boolean => {
      const applies = (typeCondition: NamedTypeNode): boolean =>
        canBe(schema, nameOf(typeCondition), type) &&
        (observed.cache.policies.fragmentMatches({ typeCondition }, typename) || isForced(typeCondition));
      return [...this.#reader.request.fieldsOf(parents, applies).values()].flat().includes(step.node);
    };
    const dropped: NamedTypeNode[] = [];
    if (selects(() => false) || !selects((condition) => dropped.push(condition) > 0)) return undefined;
    const needed =
      dropped.find((condition) => !selects((other) => nameOf(other) !== nameOf(condition))) ?? dropped[0];
    return (
      needed && this.#fault(step, { kind: 'fragment-dropped', typename, lost: step.node }, nameOf(needed))
    );
  }

  /** Whether different objects were written to the trail's record. There is no fault if mocks alone may have done that. */
  #sharedRecord({ above }: Trail, kind: Difference['kind']): { fault?: Fault } | undefined {
    const [step, outer] = above.toReversed();
    const id = this.#idOf(step?.value);
    if (!step || id === undefined || id === 'ROOT_QUERY' || !isRecord(step.value)) return undefined;
    const object = step.value;
    const others = (this.#parts.observed.objectsById.get(id) ?? []).filter((each) => each !== object);
    const otherType = others.findLast((each) => typenameOf(each) !== typenameOf(object));
    const factsOf = (each: ResultObject) => this.#order.flatMap(({ mocks }) => mocks?.get(each) ?? [])[0];
    if (otherType && [object, otherType].some((each) => factsOf(each)?.isGuessed)) return {};
    if (!otherType && kind !== 'changed') return undefined;

    // The `node` of an edge is a row as much as the edge is.
    const edges = nameOf(step.node) === 'node' ? (outer ?? step).objects : [];
    const rows = new Set([...step.objects, ...edges.flatMap(Object.values)]);
    const isOther = (each: ResultObject): boolean =>
      !factsOf(each) || factsOf(each)?.name !== factsOf(object)?.name;
    const other =
      otherType ?? others.findLast((each) => isOther(each) && (rows.has(each) || LACKS_PART.test(id)));
    if (!other) return undefined;
    const writer = this.#order
      .flatMap((run) => [...this.#parts.tracer.stepsOf(run).values()].flat())
      .find(({ objects }) => objects.includes(other));
    // With other values in the same fields, the id may have all its parts.
    const ideal = this.#parts.observed.idFor(typenameOf(object) ?? '', Object.keys(object)) ?? '';
    const isProven = !this.#reader.mocks || !LACKS_PART.test(id) || LACKS_PART.test(ideal);
    return { fault: this.#fault(step, { kind: 'shared-record', writer, isProven }, typenameOf(object)) };
  }

  #incomplete(steps: readonly Step[], { below, end }: Trail, lost: Step): Fault | undefined {
    // A merge keeps an object's fields, so a loss inside one of them is that field's.
    const stored = end === 'missing' ? below.slice(0, -1) : below;
    const isKept = (step: Step, next: Step | undefined): boolean =>
      this.#mergeOf(step) !== undefined && step.indexes.length === 0 && next?.node.selectionSet !== undefined;
    const blamed = stored.find((step, index) => !isKept(step, stored[index + 1])) ?? below[0];
    if (!blamed) return undefined;
    const [writer] = this.#writersOf(blamed);
    const isAlone = this.#order.length === 1;
    // Such a function may expect more of its arguments than the mocks know.
    const usesArguments = steps.some((step) => this.#hasRead(step) && step.node.arguments?.length);
    const isProven = !(isAlone && usesArguments && this.#reader.mocks);
    if (writer && isProven) return this.#fault(blamed, { kind: 'overwritten', writer, lost: lost.node });
    return this.#fault(blamed, { kind: 'unreadable', lost: lost.node, isProven });
  }

  #sharedSlot({ below }: Trail, kind: Difference['kind']): Fault | undefined {
    for (const step of below) {
      const joinsPages = this.#mergeOf(step)?.isPlain === false || this.#hasRead(step);
      for (const writer of this.#writersOf(step)) {
        const differing = differingArgument(step, writer, joinsPages);
        if (!differing) continue;
        // A list that has grown may be paged by an argument whose name does not show it.
        const isGrowth = kind === 'grown';
        const isProven = differing.isProven && !isGrowth;
        return this.#fault(step, {
          kind: 'arguments',
          writer,
          argument: differing.argument,
          isProven,
          isGrowth,
        });
      }
    }
    return undefined;
  }

  /** Only of mocks is it known that two ids stand for one object. */
  #twoIdentities({ below }: Trail, lost: Step): Fault | undefined {
    const step = below.at(-1);
    const name = isRecord(step?.value) ? this.#reader.mocks?.get(step.value)?.name : undefined;
    if (!step || name === undefined) return undefined;
    const writer = this.#writersOf(step).find(({ run, objects }) =>
      objects.some(
        (each) => run.mocks?.get(each)?.name === name && this.#idOf(each) !== this.#idOf(step.value),
      ),
    );
    return writer && this.#fault(step, { kind: 'two-identities', writer, lost: lost.node });
  }
}
