// Where the parts of a result are in the store.
import type { FieldNode } from 'graphql';
import { append, cached, isRecord, type NonEmpty } from '../../core/collections.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { canBe } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { ResultPath } from '../apollo/access.js';
import type { ResultObject } from '../apollo/model.js';
import type { Parent } from '../apollo/request.js';
import { typenameOf } from '../snapshot/model.js';
import type { Run, Site } from './model.js';
import type { ObservedCache } from './observed-cache.js';

/** An object of a result, with the selections that are made on it. */
export interface Holder {
  object: ResultObject;
  parents: readonly Parent[];
  /** In the schema. */
  type: string;
  /** In the cache. Only a root can have another name there. */
  typename: string;
  /** The id of its record, followed by the store keys that lead from there to it. */
  location: string;
}

/** One field of one object of a result. */
export interface Step extends Site {
  holder: Holder;
  nodes: NonEmpty<FieldNode>;
  coordinate: string;
  storeKey: string;
  /** Equal for the selections that write to one slot. */
  location: string;
  /** The positions that a path takes in the field's lists. */
  indexes: number[];
  /** What the server sent at those positions. */
  value: unknown;
  /** The objects that the field holds, in all its lists. */
  objects: ResultObject[];
}

export class Tracer {
  readonly #schema: Schema;
  readonly #observed: ObservedCache;
  readonly #fields = new WeakMap<object, Map<string, NonEmpty<FieldNode>>>();
  readonly #steps = new WeakMap<Run, Map<string, Step[]>>();

  constructor(schema: Schema, observed: ObservedCache) {
    this.#schema = schema;
    this.#observed = observed;
  }

  /** The fields along a path, as far as the server's result has it. */
  stepsOn(run: Run, path: ResultPath): Step[] {
    const steps: Step[] = [];
    let holder: Holder | undefined = this.#rootOf(run);
    for (let position = 0; holder && position < path.length; ) {
      const key = path[position] ?? '';
      const nodes = this.#fieldsOf(run, holder).get(key);
      if (!nodes) break;
      const step = this.#stepOf(run, holder, key, nodes);
      for (position += 1; /^\d+$/.test(path[position] ?? ''); position += 1) {
        const index = Number(path[position]);
        step.indexes.push(index);
        step.value = Array.isArray(step.value) ? step.value[index] : undefined;
      }
      steps.push(step);
      // A row that another page has added is read with the same selections as the first.
      const object = isRecord(step.value) ? step.value : step.objects[0];
      holder = object && this.#holderOf(step, object);
    }
    return steps;
  }

  /** All the fields of a run, by their location. */
  stepsOf(run: Run): ReadonlyMap<string, Step[]> {
    return cached(this.#steps, run, () => {
      const steps = new Map<string, Step[]>();
      const holders = [this.#rootOf(run)];
      for (const holder of holders) {
        for (const [key, nodes] of this.#fieldsOf(run, holder)) {
          const step = this.#stepOf(run, holder, key, nodes);
          append(steps, step.location, step);
          for (const object of step.objects) holders.push(this.#holderOf(step, object));
        }
      }
      return steps;
    });
  }

  #rootOf({ request, result }: Run): Holder {
    const type = this.#schema.roots[request.kind]?.name.value ?? '';
    const typename = this.#observed.cache.policies.rootTypenamesById[request.rootId] ?? type;
    return { object: result, parents: [request.node], type, typename, location: request.rootId };
  }

  #holderOf({ nodes, location }: Step, object: ResultObject): Holder {
    const type = typenameOf(object) ?? '';
    return {
      object,
      parents: nodes,
      type,
      typename: type,
      location: this.#observed.ids.get(object) ?? location,
    };
  }

  #fieldsOf({ request }: Run, { object, parents, type }: Holder): Map<string, NonEmpty<FieldNode>> {
    return cached(this.#fields, object, () =>
      request.fieldsOf(parents, (on) => canBe(this.#schema, nameOf(on), type)),
    );
  }

  #stepOf(run: Run, holder: Holder, key: string, nodes: NonEmpty<FieldNode>): Step {
    const [node] = nodes;
    const fieldName = nameOf(node);
    const { variables } = run.request;
    const { typename } = holder;
    const storeKey = this.#observed.cache.policies.getStoreFieldName({
      typename,
      fieldName,
      field: node,
      variables,
    });
    const value = holder.object[key];
    const objects = node.selectionSet ? [value].flat(Number.POSITIVE_INFINITY).filter(isRecord) : [];
    const coordinate = memberCoordinate(holder.type, fieldName);
    const location = `${holder.location} ${storeKey}`;
    return { run, node, nodes, holder, coordinate, storeKey, location, indexes: [], value, objects };
  }
}
