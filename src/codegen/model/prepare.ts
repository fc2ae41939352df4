import {
  type EnumValueNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLNamedType,
  getNamedType,
  isAbstractType,
  isCompositeType,
  Kind,
  print,
  SchemaMetaFieldDef,
  type SelectionNode,
  type SelectionSetNode,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  visit,
} from 'graphql';
import { cached } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { placeOf } from '../../core/source.js';
import { responseKeyOf } from '../../documents/selections/collect.js';
import { bareFieldOf, toGraphQLSchema } from '../../schema/build.js';
import type { Schema } from '../../schema/model.js';
import { nameNode, nameOf } from '../../schema/nodes.js';
import type { BareField } from '../../schema/type-builder.js';
import { withOpenConditions } from './conditions.js';
import type { ModelStyle } from './style.js';

export type FieldDefinition = GraphQLField<unknown, unknown>;

export const TYPENAME = '__typename';

/** The one node for every `__typename` that the user did not write. */
export const ADDED_TYPENAME: FieldNode = { kind: Kind.FIELD, name: nameNode(TYPENAME) };

const META_FIELDS: ReadonlyMap<string, FieldDefinition> = new Map(
  [SchemaMetaFieldDef, TypeMetaFieldDef, TypeNameMetaFieldDef].map((field) => [field.name, field]),
);

/** Where a field is written. */
export interface Origin {
  readonly id: number;
  /** As defined on the type that it is selected on. A local field may have no definition. */
  readonly field: BareField | undefined;
  /** The definition that holds it, as it was before `__typename` was added. */
  readonly holder: ExecutableDefinitionNode;
}

/** Readies a definition for a style, which most often adds `__typename`, and notes where each field is written. */
export class Preparer {
  readonly #schema: Schema;
  readonly #perType: boolean;
  readonly #prepared = new Map<ExecutableDefinitionNode, ExecutableDefinitionNode>();
  readonly #texts = new Map<ExecutableDefinitionNode, string>();
  readonly #origins = new Map<FieldNode, Origin>();

  constructor(schema: Schema, { perType = false }: Pick<ModelStyle, 'perType'> = {}) {
    this.#schema = schema;
    this.#perType = perType;
  }

  typeOf(node: ExecutableDefinitionNode): GraphQLCompositeType | undefined {
    const built = toGraphQLSchema(this.#schema);
    const type =
      node.kind === Kind.FRAGMENT_DEFINITION
        ? built.getType(nameOf(node.typeCondition))
        : built.getRootType(node.operation);
    return isCompositeType(type) ? type : undefined;
  }

  fieldOf(type: GraphQLNamedType | undefined, name: string): BareField | undefined {
    return META_FIELDS.get(name) ?? (type && bareFieldOf(this.#schema, type, name));
  }

  prepared(node: ExecutableDefinitionNode): ExecutableDefinitionNode {
    return cached(this.#prepared, node, () => ({
      ...node,
      selectionSet: this.#withTypename(node.selectionSet, this.typeOf(node), node),
    }));
  }

  textOf(node: ExecutableDefinitionNode): string {
    return cached(this.#texts, node, () => printRequest(this.prepared(node)));
  }

  originOf(node: FieldNode): Origin | undefined {
    return this.#origins.get(node);
  }

  #withTypename(
    set: SelectionSetNode,
    type: GraphQLNamedType | undefined,
    holder: ExecutableDefinitionNode,
  ): SelectionSetNode {
    const selections = set.selections.map((selection) => this.#selection(selection, type, holder));
    const isLacking = !this.#perType && isAbstractType(type) && !selections.some(isPlainTypename);
    return { ...set, selections: isLacking ? [ADDED_TYPENAME, ...selections] : selections };
  }

  #selection(
    written: SelectionNode,
    parent: GraphQLNamedType | undefined,
    holder: ExecutableDefinitionNode,
  ): SelectionNode {
    const node = this.#perType && written.directives?.length ? withOpenConditions(written) : written;
    if (node.kind === Kind.FRAGMENT_SPREAD) return { ...node };
    if (node.kind === Kind.INLINE_FRAGMENT) {
      const { typeCondition } = node;
      const type = typeCondition ? toGraphQLSchema(this.#schema).getType(nameOf(typeCondition)) : parent;
      const selections = node.selectionSet.selections.map((each) => this.#selection(each, type, holder));
      return { ...node, selectionSet: { ...node.selectionSet, selections } };
    }
    if (responseKeyOf(node) === TYPENAME && nameOf(node) !== TYPENAME) {
      throw new GqltError(`The alias ${TYPENAME} hides the field that generated code tells types apart by.`, {
        place: placeOf(node),
        help: 'Choose another alias.',
      });
    }
    const field = this.fieldOf(parent, nameOf(node));
    const selectionSet =
      node.selectionSet && this.#withTypename(node.selectionSet, getNamedType(field?.type), holder);
    const copy = { ...node, selectionSet };
    this.#origins.set(copy, { id: this.#origins.size, field, holder });
    return copy;
  }
}

function isPlainTypename(node: SelectionNode): boolean {
  return node.kind === Kind.FIELD && responseKeyOf(node) === TYPENAME && !node.directives?.length;
}

/** Compilers warn of these characters even inside a string. */
const INVISIBLE = /[\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/**
 * Leaves out descriptions, which most servers refuse. Prints every value on one line, so that a string can hold
 * escapes and so that graphql 16 and 17, which lay out lists and objects differently, give the same text.
 */
export function printRequest(node: ExecutableDefinitionNode): string {
  const undescribed = { ...node, description: undefined };
  const usual = print(undescribed);
  // A second pass doubles the time, so it is made only if there may be a string, a list or an object.
  if (!/"|[:=] [[{]/.test(usual)) return usual;
  const plain = visit(undescribed, {
    VariableDefinition: { leave: (variable) => ({ ...variable, description: undefined }) },
    StringValue: { leave: (string) => ({ ...string, block: false }) },
    ListValue: { leave: ({ values }) => verbatim(`[${values.map(print).join(', ')}]`) },
    ObjectValue: { leave: ({ fields }) => verbatim(`{${fields.map(print).join(', ')}}`) },
  });
  return print(plain).replace(
    INVISIBLE,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** `print` writes an enum value's text unchanged. */
export const verbatim = (value: string): EnumValueNode => ({ kind: Kind.ENUM, value });
