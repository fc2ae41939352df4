// A mocked server for a few runs. An object of a type with a key is the same wherever it is reached, so that two
// queries meet in one record, and each value follows from its object, its field and the arguments.
import { type FieldDefinitionNode, type FieldNode, Kind, type Location, type TypeNode } from 'graphql';
import { cached, type NonEmpty } from '../../core/collections.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import {
  canBe,
  fieldOf,
  isComposite,
  objectTypesOf,
  typeNameOf,
  withoutNonNull,
} from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import type { ResultObject } from '../apollo/model.js';
import type { CacheRequest, Parent } from '../apollo/request.js';
import { LeafValues } from './leaves.js';
import { type Lookup, lookupOf } from './lookups.js';
import type { MockFacts } from './model.js';
import { OFFSET, type ScalarMaker } from './variables.js';

/** Fragments can make a result exponentially larger than its document. */
const MAX_OBJECTS = 20_000;

export interface WorldParts {
  schema: Schema;
  seed: number;
  makeScalar: ScalarMaker;
  /** Whether the cache can tell the objects of a type apart, if all is selected. */
  hasKey(type: string): boolean;
}

export interface WorldPlan {
  /** The types that an interface or union takes, by the field's coordinate. A list holds one of each. */
  types?: ReadonlyMap<string, ReadonlySet<string>>;
  typesBySelection?: ReadonlyMap<Location | undefined, string>;
  /** The fields that lead to the usual object of their type. The others have objects of their own. Default: all. */
  meeting?: ReadonlySet<string>;
  /** Whether a field gives other records for other arguments. */
  dependsOnArguments?(type: string, field: string): boolean;
  /** Lists have one row unless this is set. */
  hasSecondRows?: boolean;
}

interface MockObject extends MockFacts {
  type: string;
  /** 1 for the second row of a list and all below it, whose values all differ from the first's. */
  row: number;
  /** The arguments that picked it, if they matter. */
  pickedBy: string;
  /** The offset of the page that it describes. */
  offset: unknown;
  /** The fields that a lookup has given their values. */
  fixed?: ReadonlyMap<string, unknown>;
}

/** One field of one object. */
interface Call {
  parent: MockObject;
  field: FieldDefinitionNode;
  nodes: NonEmpty<FieldNode>;
  args: ReadonlyMap<string, unknown>;
  /** The arguments as text. */
  text: string;
}

function printArguments(args: ReadonlyMap<string, unknown>): string {
  const given = [...args].filter(([name, value]) => value !== null && !(value === 0 && OFFSET.test(name)));
  return given.length === 0 ? '' : JSON.stringify(given.sort(([a], [b]) => (a < b ? -1 : 1)));
}

export class World {
  readonly facts = new WeakMap<object, MockFacts>();
  readonly #parts: WorldParts;
  readonly #plan: WorldPlan;
  readonly #leaves: LeafValues;
  /** For each type, the fields that make its usual object the one that some lookups find. */
  readonly #pinned = new Map<string, Map<string, unknown>>();
  #objectCount = 0;

  constructor(parts: WorldParts, plan: WorldPlan) {
    this.#parts = parts;
    this.#plan = plan;
    this.#leaves = new LeafValues(parts.schema, parts.seed, parts.makeScalar);
  }

  /** Makes what a field looks up the object that other paths reach too. Call it before any `answer`. */
  pin(field: FieldDefinitionNode, type: string, args: ReadonlyMap<string, unknown>): void {
    const lookup = lookupOf(this.#parts.schema, field, type, args);
    const fixed = cached(this.#pinned, type, () => new Map<string, unknown>());
    if (lookup && !fixed.has(lookup.field)) fixed.set(lookup.field, lookup.value);
  }

  /** Throws a `RangeError` if the result would be too large. */
  answer(request: CacheRequest): ResultObject {
    const root = this.#parts.schema.roots[request.kind];
    this.#objectCount = 0;
    return root ? this.#select(request, this.#root(nameOf(root)), [request.node]) : {};
  }

  #root(type: string): MockObject {
    return { type, name: type, row: 0, pickedBy: '', offset: 0, isGuessed: false };
  }

  #select(request: CacheRequest, parent: MockObject, parents: readonly Parent[]): ResultObject {
    this.#objectCount += 1;
    if (this.#objectCount > MAX_OBJECTS)
      throw new RangeError(`its result would hold over ${MAX_OBJECTS} objects`);
    const { schema } = this.#parts;
    const entries: [string, unknown][] = [];
    for (const [key, nodes] of request.fieldsOf(parents, (on) => canBe(schema, nameOf(on), parent.type))) {
      const field = fieldOf(schema, parent.type, nameOf(nodes[0]));
      if (nameOf(nodes[0]) === '__typename') entries.push([key, parent.type]);
      else if (!field) entries.push([key, null]);
      else {
        const args = request.argumentsOf(nodes[0]);
        const call = { parent, field, nodes, args, text: printArguments(args) };
        entries.push([key, this.#valueOf(request, call, field.type)]);
      }
    }
    const object = Object.fromEntries(entries);
    this.facts.set(object, parent);
    return object;
  }

  #valueOf(request: CacheRequest, call: Call, wrapped: TypeNode): unknown {
    const type = withoutNonNull(wrapped);
    const isLeaf = !isComposite(this.#parts.schema, typeNameOf(call.field));
    if (type.kind === Kind.LIST_TYPE) {
      if (isLeaf || withoutNonNull(type.type).kind === Kind.LIST_TYPE)
        return [this.#valueOf(request, call, type.type)];
      return this.#rowsOf(call).map((row) => this.#select(request, row, call.nodes));
    }
    if (isLeaf) return this.#leafOf(call);
    const [member] = this.#typesOf(call);
    return member === undefined ? null : this.#select(request, this.#childOf(call, member), call.nodes);
  }

  #leafOf({ parent, field, text }: Call): unknown {
    const name = nameOf(field);
    if (parent.fixed?.has(name)) return parent.fixed.get(name);
    if (name === 'offset' && typeNameOf(field) === 'Int' && parent.row === 0) return parent.offset;
    return this.#leaves.valueOf(parent, field, text);
  }

  #typesOf({ parent, field, nodes }: Call): readonly string[] {
    const own = nodes.map(({ loc }) => this.#plan.typesBySelection?.get(loc)).find(Boolean);
    if (own && canBe(this.#parts.schema, typeNameOf(field), own)) return [own];
    const planned = this.#plan.types?.get(memberCoordinate(parent.type, nameOf(field)));
    if (planned) return [...planned];
    const all = objectTypesOf(this.#parts.schema, typeNameOf(field));
    const index = Math.abs(this.#parts.seed) % all.length;
    return all.slice(index, index + 1);
  }

  /** Only first rows have lists of two, or a result would double with each list. */
  #rowsOf(call: Call): MockObject[] {
    const rows = this.#typesOf(call).map((type) => this.#objectOf(call, type, call.parent.row));
    const type = typeNameOf(call.field);
    const hasSecond = this.#plan.hasSecondRows && call.parent.row === 0 && rows[0]?.type === type;
    return hasSecond ? [...rows, this.#objectOf(call, type, 1)] : rows;
  }

  #childOf(call: Call, type: string): MockObject {
    const lookup = lookupOf(this.#parts.schema, call.field, type, call.args);
    if (!lookup || !this.#parts.hasKey(type)) return this.#objectOf(call, type, call.parent.row);
    const literal = findNamed(call.nodes[0].arguments, lookup.argument)?.value.kind !== Kind.VARIABLE;
    return { ...this.#find(type, lookup), isGuessed: !literal || type !== typeNameOf(call.field) };
  }

  #find(type: string, { field, value }: Lookup): MockObject {
    const fixed = this.#pinned.get(type);
    if (fixed?.get(field) === value) return { ...this.#root(type), name: `${type} 0`, fixed };
    return { ...this.#root(type), name: `${type} ${field}=${value}`, fixed: new Map([[field, value]]) };
  }

  #objectOf({ parent, field, args, text }: Call, type: string, row: number): MockObject {
    if (type === this.#parts.schema.roots.query?.name.value) return this.#root(type);
    const inherited = this.#parts.hasKey(parent.type) ? '' : parent.pickedBy;
    const isPicked = text !== '' && this.#plan.dependsOnArguments?.(parent.type, nameOf(field));
    const pickedBy = isPicked ? inherited + text : inherited;
    const common = { type, row, pickedBy, offset: args.get('offset') ?? parent.offset };
    const isMeeting = this.#plan.meeting?.has(memberCoordinate(parent.type, nameOf(field))) ?? true;
    if (!this.#parts.hasKey(type) || !isMeeting)
      return { ...common, name: `${parent.name}.${nameOf(field)}${text} ${type} ${row}`, isGuessed: false };
    const fixed = row === 0 && pickedBy === '' ? this.#pinned.get(type) : undefined;
    return {
      ...common,
      offset: 0,
      name: `${type} ${row}${pickedBy}`,
      fixed,
      isGuessed: Boolean(fixed?.size),
    };
  }
}
