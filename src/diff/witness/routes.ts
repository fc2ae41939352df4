import type { FieldDefinitionNode } from 'graphql';
import { fieldOf, fieldsOf, isComposite, relativesOf, typeNameOf } from '../../schema/lookup.js';
import { OPERATION_KINDS, type OperationKind, type Schema } from '../../schema/model.js';
import { argumentsOf, nameOf } from '../../schema/nodes.js';
import { type Surface, surfaceOf } from '../surface.js';
import { relateTypes } from '../type-relation.js';
import { typeAfter } from './fit.js';
import { extend, type Probe, type Step, TYPENAME } from './probe.js';
import { requiredOf } from './samples.js';

/** A type that lies deeper than this gets no witness: nobody would read it. */
const MAX_STEPS = 60;

/** A way from a root to a type of the old schema. */
export interface Route {
  type: string;
  probe: Probe;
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
  readonly #surface: Surface;

  constructor(before: Schema, after: Schema) {
    this.#before = before;
    this.#after = after;
    this.#surface = surfaceOf(before);
    const roots = OPERATION_KINDS.flatMap((kind) => this.#rootRoute(kind) ?? []);
    for (const root of roots) if (root.isUnchanged) this.#search([root], true);
    this.#search([...this.byType.values(), ...roots], false);
  }

  /** A field with its required arguments filled. */
  stepTo(field: FieldDefinitionNode): Step | undefined {
    const given = requiredOf(this.#before, argumentsOf(field));
    return given && { field: nameOf(field), given };
  }

  /** Ends a probe that has arrived at a type, with the least that the type needs selected. */
  finish(probe: Probe, type: string): Probe | undefined {
    if (!isComposite(this.#before, type)) return probe;
    if (!isAtSubscriptionRoot(probe)) return extend(probe, TYPENAME);
    return this.selectAnyField(probe, type);
  }

  select(probe: Probe, field: FieldDefinitionNode): Probe | undefined {
    const step = this.stepTo(field);
    return step && this.finish(extend(probe, step), typeNameOf(field));
  }

  selectAnyField(probe: Probe, type: string): Probe | undefined {
    const field = fieldsOf(this.#before.types.get(type)).find((each) => this.stepTo(each));
    return field && this.select(probe, field);
  }

  #rootRoute(root: OperationKind): Route | undefined {
    const [type, newType] = [this.#before, this.#after].map(({ roots }) => roots[root]?.name.value);
    if (type === undefined) return undefined;
    const isRenamed = newType !== undefined && !this.#after.types.has(type);
    return this.#pinned({
      type,
      newType,
      probe: { root, steps: [] },
      isUnchanged: type === newType || isRenamed,
    });
  }

  /** Breadth first. The queue grows while it is read. */
  #search(queue: Route[], unchangedOnly: boolean): void {
    for (const route of queue) if (!this.byType.has(route.type)) this.byType.set(route.type, route);
    for (const route of queue) {
      if (route.probe.steps.length >= MAX_STEPS) continue;
      for (const next of this.#onwardFrom(route)) {
        if (unchangedOnly && !next.isUnchanged) continue;
        this.byType.set(next.type, next);
        queue.push(next);
      }
    }
  }

  *#onwardFrom(route: Route): Generator<Route> {
    const isNew = (type: string): boolean => !this.byType.has(type) && this.#surface.output.has(type);
    for (const field of fieldsOf(this.#before.types.get(route.type))) {
      const step = isNew(typeNameOf(field)) && this.#surface.shows(field) && this.stepTo(field);
      if (!step) continue;
      const current = fieldOf(this.#after, route.newType ?? '', nameOf(field));
      const isSame = current !== undefined && relateTypes(field.type, current.type) === 'same';
      yield this.#pinned(this.#follow(route, step, typeNameOf(field), isSame));
    }
    if (isAtSubscriptionRoot(route.probe)) return;
    for (const on of relativesOf(this.#before, route.type)) {
      if (isNew(on)) yield this.#follow(route, { on }, on, true);
    }
  }

  #follow(route: Route, step: Step, type: string, isSame: boolean): Route {
    const newType = route.newType && typeAfter({ schema: this.#after }, route.newType, step);
    const isUnchanged = route.isUnchanged && isSame && newType === type;
    return { type, newType, isUnchanged, probe: extend(route.probe, step) };
  }

  /** Where the way now ends at another type, a fragment keeps what follows from being about that one. */
  #pinned(route: Route): Route {
    const { type, newType, isUnchanged } = route;
    const hasStrayed = !isUnchanged && newType !== undefined && newType !== type;
    return hasStrayed && isComposite(this.#before, type)
      ? this.#follow(route, { on: type }, type, false)
      : route;
  }
}

/** A subscription must select one real field there. */
function isAtSubscriptionRoot({ root, steps }: Probe): boolean {
  return root === 'subscription' && steps.every((step) => 'on' in step);
}
