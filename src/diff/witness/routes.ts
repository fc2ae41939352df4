import type { FieldDefinitionNode } from 'graphql';
import { fieldOf, fieldsOf, isComposite, relativesOf, typeNameOf } from '../../schema/lookup.js';
import { OPERATION_KINDS, type OperationKind, type Schema } from '../../schema/model.js';
import { argumentsOf, nameOf } from '../../schema/nodes.js';
import { type Reachability, reachabilityOf } from '../reachability.js';
import { relateTypes } from '../type-relation.js';
import { type Candidate, extend, type Step, TYPENAME } from './candidate.js';
import { requiredOf } from './samples.js';
import { typeAfter } from './validity.js';

/** A type that lies deeper than this gets no witness: nobody would read it. */
const MAX_STEPS = 60;

/** A way from a root to a type of the old schema. */
interface Route {
  type: string;
  candidate: Candidate;
  /** Where the same selections end in the new schema, if they are valid there. */
  newType: string | undefined;
  /** No field on the way has changed. */
  isUnchanged: boolean;
}

/** A short way to each output type: through unchanged fields where there is one, and by a query if possible. */
export class Routes {
  /** The better routes come first. */
  readonly byType = new Map<string, Route>();
  readonly #before: Schema;
  readonly #after: Schema;
  readonly #reachable: Reachability;

  constructor(before: Schema, after: Schema) {
    this.#before = before;
    this.#after = after;
    this.#reachable = reachabilityOf(before);
    const roots = OPERATION_KINDS.flatMap((kind) => this.#rootRoute(kind) ?? []);
    for (const root of roots) if (root.isUnchanged) this.#search([root], true);
    this.#search([...this.byType.values(), ...roots], false);
  }

  /** A field with its required arguments filled. */
  stepTo(field: FieldDefinitionNode): Step | undefined {
    const given = requiredOf(this.#before, argumentsOf(field));
    return given && { field: nameOf(field), given };
  }

  /** Ends a candidate that has arrived at a type, with the least that the type needs selected. */
  finish(candidate: Candidate, type: string): Candidate | undefined {
    if (!isComposite(this.#before, type)) return candidate;
    if (!isAtSubscriptionRoot(candidate)) return extend(candidate, TYPENAME);
    return this.selectAnyField(candidate, type);
  }

  select(candidate: Candidate, field: FieldDefinitionNode): Candidate | undefined {
    const step = this.stepTo(field);
    return step && this.finish(extend(candidate, step), typeNameOf(field));
  }

  selectAnyField(candidate: Candidate, type: string): Candidate | undefined {
    const field = fieldsOf(this.#before.types.get(type)).find((each) => this.stepTo(each));
    return field && this.select(candidate, field);
  }

  #rootRoute(root: OperationKind): Route | undefined {
    const [type, newType] = [this.#before, this.#after].map(({ roots }) => roots[root]?.name.value);
    if (type === undefined) return undefined;
    const isRenamed = newType !== undefined && !this.#after.types.has(type);
    return this.#withTypeCondition({
      type,
      newType,
      candidate: { root, steps: [] },
      isUnchanged: type === newType || isRenamed,
    });
  }

  /** Breadth first. The queue grows while it is read. */
  #search(queue: Route[], unchangedOnly: boolean): void {
    for (const route of queue) if (!this.byType.has(route.type)) this.byType.set(route.type, route);
    for (const route of queue) {
      if (route.candidate.steps.length >= MAX_STEPS) continue;
      for (const next of this.#onwardFrom(route)) {
        if (unchangedOnly && !next.isUnchanged) continue;
        this.byType.set(next.type, next);
        queue.push(next);
      }
    }
  }

  *#onwardFrom(route: Route): Generator<Route> {
    const isNew = (type: string): boolean => !this.byType.has(type) && this.#reachable.output.has(type);
    for (const field of fieldsOf(this.#before.types.get(route.type))) {
      const step = isNew(typeNameOf(field)) && this.#reachable.isVisible(field) && this.stepTo(field);
      if (!step) continue;
      const current = fieldOf(this.#after, route.newType ?? '', nameOf(field));
      const isSame = current !== undefined && relateTypes(field.type, current.type) === 'same';
      yield this.#withTypeCondition(this.#follow(route, step, typeNameOf(field), isSame));
    }
    if (isAtSubscriptionRoot(route.candidate)) return;
    for (const on of relativesOf(this.#before, route.type)) {
      if (isNew(on)) yield this.#follow(route, { on }, on, true);
    }
  }

  #follow(route: Route, step: Step, type: string, isSame: boolean): Route {
    const newType = route.newType && typeAfter({ schema: this.#after }, route.newType, step);
    const isUnchanged = route.isUnchanged && isSame && newType === type;
    return { type, newType, isUnchanged, candidate: extend(route.candidate, step) };
  }

  /** If the route ends at another type in the new schema, adds a fragment on the old type, so that later steps select on that. */
  #withTypeCondition(route: Route): Route {
    const { type, newType, isUnchanged } = route;
    const endsElsewhere = !isUnchanged && newType !== undefined && newType !== type;
    return endsElsewhere && isComposite(this.#before, type)
      ? this.#follow(route, { on: type }, type, false)
      : route;
  }
}

/** A subscription must select one real field there. */
function isAtSubscriptionRoot({ root, steps }: Candidate): boolean {
  return root === 'subscription' && steps.every((step) => 'on' in step);
}
