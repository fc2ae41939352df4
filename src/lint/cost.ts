import {
  type FieldDefinitionNode,
  type FieldNode,
  Kind,
  type SelectionSetNode,
  type ValueNode,
} from 'graphql';
import { cached } from '../core/collections.js';
import { MAX_NESTING } from '../core/limits.js';
import { hasClientDirective } from '../documents/clients/directives.js';
import type { Operation } from '../documents/model.js';
import { FieldCollector } from '../documents/selections/collect.js';
import { fieldOf, isComposite, typeNameOf, withoutNonNull } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { findNamed, nameOf } from '../schema/nodes.js';
import type { CostlySelections } from './costly-selections.js';
import { type CostDirectives, SIZE_ARGUMENTS } from './paging.js';

/** The sizes to assume where neither the operation nor the schema gives one. */
export interface Assumptions {
  /** Of a page whose size is a variable with no default, or is not given. */
  pageSize: number;
  /** Of a list that cannot be paged. */
  listSize: number;
}

/** The size that a field such as a connection gives to the lists inside it: those named, or else all. */
interface Page {
  size: number;
  fields: readonly string[];
}

interface Value {
  typeName: string;
  /** What its field or its type declares. Without one, each object type has its own. */
  weight: number | undefined;
}

/** Fragments can merge in exponentially many ways. Real operations stay far below this many fields. */
const MAX_FIELDS = 200_000;

class TooComplex extends Error {}

/** The most that one operation can return: each object counts as 1, unless `@cost` gives another weight. */
export class CostEstimate {
  readonly #costly: CostlySelections;
  readonly #schema: Schema;
  readonly #operation: Operation;
  readonly #assumed: Assumptions;
  readonly #collector: FieldCollector;
  readonly #directives: CostDirectives;
  readonly #ids = new Map<SelectionSetNode, number>();
  readonly #costs = new Map<string, number>();
  #fieldsLeft = MAX_FIELDS;

  constructor(costly: CostlySelections, operation: Operation, assumed: Assumptions) {
    this.#costly = costly;
    this.#schema = costly.schema;
    this.#operation = operation;
    this.#assumed = assumed;
    this.#collector = new FieldCollector(costly.schema, costly.documents.lookup, costly.filter);
    this.#directives = costly.directives;
  }

  /** Nothing for an operation that is too complex to work out. */
  total(): number | undefined {
    const { operation, selectionSet } = this.#operation.node;
    const root = this.#schema.roots[operation];
    try {
      return root ? this.#ofValue({ typeName: nameOf(root), weight: 0 }, [selectionSet], undefined, 0) : 0;
    } catch (error) {
      if (error instanceof TooComplex) return undefined;
      throw error;
    }
  }

  /** One value with what lies below it. For an interface or a union, that of the most costly member. */
  #ofValue(
    { typeName, weight }: Value,
    sets: readonly SelectionSetNode[],
    page: Page | undefined,
    depth: number,
  ): number {
    if (depth > MAX_NESTING) throw new TooComplex();
    const ids = sets.map((set) => cached(this.#ids, set, () => this.#ids.size));
    return cached(this.#costs, `${typeName} ${weight} ${ids} ${page?.size} ${page?.fields}`, () => {
      const selections = sets.flatMap((set) => this.#costly.filter(set).selections);
      const merged: SelectionSetNode = { kind: Kind.SELECTION_SET, selections };
      let most = 0;
      for (const object of this.#costly.typesToTry(typeName, sets)) {
        const fields = this.#collector.fields(object, merged);
        this.#fieldsLeft -= fields.length + 1;
        if (this.#fieldsLeft < 0) throw new TooComplex();
        const cost = fields.reduce((sum, { nodes }) => sum + this.#ofField(object, nodes, page, depth), 0);
        most = Math.max(most, (weight ?? this.#costly.weightOf(object) ?? 1) + cost);
      }
      return most;
    });
  }

  #ofField(owner: string, nodes: readonly FieldNode[], outer: Page | undefined, depth: number): number {
    const node = nodes.find((each) => !hasClientDirective(each));
    const field = node && fieldOf(this.#schema, owner, nameOf(node));
    if (!node || !field) return 0;
    const typeName = typeNameOf(field);
    const weight = this.#directives.weightOf(field) ?? this.#costly.weightOf(typeName);

    const page = this.#pageOf(field, node);
    const levels = listLevelsOf(field);
    const isOwnSize = levels > 0 && page?.fields.length === 0;
    const isInPage = outer && (outer.fields.length === 0 || outer.fields.includes(nameOf(field)));
    const size = (isOwnSize ? page : isInPage ? outer : undefined)?.size ?? this.#assumed.listSize;
    const count = levels === 0 ? 1 : size * this.#assumed.listSize ** (levels - 1);
    if (count === 0) return 0;

    const sets = nodes.flatMap(({ selectionSet }) => selectionSet ?? []);
    const each = isComposite(this.#schema, typeName)
      ? this.#ofValue({ typeName, weight }, sets, isOwnSize ? undefined : page, depth + 1)
      : (weight ?? 0);
    return this.#ofArguments(field, node) + count * each;
  }

  #ofArguments(field: FieldDefinitionNode, node: FieldNode): number {
    const weights = (node.arguments ?? []).map(
      (given) => this.#directives.weightOf(findNamed(field.arguments, nameOf(given))) ?? 0,
    );
    return weights.reduce((sum, weight) => sum + weight, 0);
  }

  #pageOf(field: FieldDefinitionNode, node: FieldNode): Page | undefined {
    const declared = this.#directives.listSizeOf(field);
    const paths = declared?.slicingArguments.length
      ? declared.slicingArguments
      : SIZE_ARGUMENTS.filter((name) => findNamed(field.arguments, name));
    if (!declared && paths.length === 0) return undefined;

    const unknown = declared?.assumedSize ?? this.#assumed.pageSize;
    const sizesIn = (argumentOf: (name: string) => ValueNode | undefined): number[] =>
      paths.flatMap((path) => {
        const [name = '', ...inner] = path.split('.');
        return this.#sizeOf(argumentOf(name), inner, unknown) ?? [];
      });
    const given = sizesIn((name) => findNamed(node.arguments, name)?.value);
    const sizes =
      given.length > 0 ? given : sizesIn((name) => findNamed(field.arguments, name)?.defaultValue);
    return { size: sizes.length > 0 ? Math.max(...sizes) : unknown, fields: declared?.sizedFields ?? [] };
  }

  #sizeOf(value: ValueNode | undefined, path: readonly string[], unknown: number): number | undefined {
    if (value?.kind === Kind.VARIABLE) {
      const variables = this.#operation.node.variableDefinitions;
      const fallback = variables?.find(({ variable }) => nameOf(variable) === nameOf(value))?.defaultValue;
      return this.#sizeOf(fallback, path, unknown) ?? unknown;
    }
    const [name = '', ...inner] = path;
    if (value?.kind === Kind.OBJECT)
      return this.#sizeOf(findNamed(value.fields, name)?.value, inner, unknown);
    if (value?.kind === Kind.LIST) return value.values.length;
    if (value?.kind !== Kind.INT) return undefined;
    // Some servers take a negative size for "all".
    return Number(value.value) < 0 ? unknown : Number(value.value);
  }
}

function listLevelsOf(field: FieldDefinitionNode): number {
  let levels = 0;
  for (
    let type = withoutNonNull(field.type);
    type.kind === Kind.LIST_TYPE;
    type = withoutNonNull(type.type)
  ) {
    levels += 1;
  }
  return levels;
}
