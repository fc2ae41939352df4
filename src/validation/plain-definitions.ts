// Most definitions are valid and use nothing of a client's own. This module recognises those from the schema model,
// which spares building graphql-js's fields and calling every rule at every node. It reports nothing: whatever it is
// not sure of goes to the rules.
import {
  type ArgumentNode,
  type FieldNode,
  type FragmentSpreadNode,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  type InputValueDefinitionNode,
  isInputObjectType,
  isInputType,
  isListType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  typeFromAST,
  type ValueNode,
  type VariableDefinitionNode,
} from 'graphql';
import { cached } from '../core/collections.js';
import type { Definition, Documents } from '../documents/model.js';
import { toGraphQLSchema, typeBuilderOf } from '../schema/build.js';
import { BUILT_IN_SCALARS } from '../schema/built-ins.js';
import { argumentCoordinate, directiveCoordinate, memberCoordinate } from '../schema/coordinates.js';
import { fieldOf, isComposite, typeNameOf, typesOverlap } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { findNamed, hasRepeats, namedTypeNode, nameNode, nameOf } from '../schema/nodes.js';
import type { TypeBuilder } from '../schema/type-builder.js';
import type { RuleInput, VariableUse } from './rule.js';
import { isValidLiteral } from './rules/invalid-value.js';

/** What a walk records of a definition. */
interface Found {
  definition: Definition;
  spreads: FragmentSpreadNode[];
  variables: VariableUse[];
}

/** A place that takes a value. */
interface Position {
  type: GraphQLInputType;
  defaultValue?: unknown;
}

const CONDITION_ARGUMENTS: readonly InputValueDefinitionNode[] = [
  {
    kind: Kind.INPUT_VALUE_DEFINITION,
    name: nameNode('if'),
    type: { kind: Kind.NON_NULL_TYPE, type: namedTypeNode('Boolean') },
  },
];

/** Each check is true only if no rule marked `acceptsPlain` would report anything. */
export class PlainDefinitions {
  readonly #schema: Schema;
  readonly #documents: Documents;
  readonly #types: TypeBuilder;
  readonly #positions = new Map<InputValueDefinitionNode, Position>();
  /** Set before any node is checked. */
  #found!: Found;

  constructor({ schema, documents }: RuleInput) {
    this.#schema = schema;
    this.#documents = documents;
    this.#types = typeBuilderOf(schema);
  }

  /** The spreads and variables of a plainly valid definition. Its variable definitions are checked by themselves. */
  read(definition: Definition): Found | undefined {
    const { node } = definition;
    const top =
      node.kind === Kind.FRAGMENT_DEFINITION ? node.typeCondition : this.#schema.roots[node.operation];
    if (!top || node.directives?.length || !this.#isComposite(nameOf(top))) return undefined;
    if (hasRepeats(node.variableDefinitions?.map(({ variable }) => variable) ?? [])) return undefined;
    this.#found = { definition, spreads: [], variables: [] };
    return this.#isPlainSet(node.selectionSet, nameOf(top)) ? this.#found : undefined;
  }

  isPlainVariable(node: VariableDefinitionNode): boolean {
    const { directives, defaultValue } = node;
    const type = typeFromAST(toGraphQLSchema(this.#schema), node.type);
    if (directives?.length || !isInputType(type)) return false;
    return (
      !defaultValue || (this.#isPlainValue(defaultValue, { type }, []) && isValidLiteral(defaultValue, type))
    );
  }

  /** graphql-js keeps its own scalar where a schema gives the name to a type. */
  #isComposite(name: string): boolean {
    return !BUILT_IN_SCALARS.has(name) && isComposite(this.#schema, name);
  }

  #positionOf(input: InputValueDefinitionNode): Position {
    return cached(this.#positions, input, () => this.#types.input(input));
  }

  #isPlainSet({ selections }: SelectionSetNode, parent: string): boolean {
    return selections.length > 0 && selections.every((node) => this.#isPlainSelection(node, parent));
  }

  #isPlainSelection(node: SelectionNode, parent: string): boolean {
    if (node.kind === Kind.FIELD) return this.#isPlainField(node, parent);
    const fragment = node.kind === Kind.FRAGMENT_SPREAD ? this.#documents.fragmentOf(node)?.node : node;
    if (!fragment) return false;
    const condition = fragment.typeCondition?.name.value ?? parent;
    if (!this.#isComposite(condition) || !typesOverlap(this.#schema, parent, condition)) return false;
    if (!this.#hasPlainDirectives(node)) return false;
    if (node.kind === Kind.INLINE_FRAGMENT) return this.#isPlainSet(node.selectionSet, condition);
    this.#found.spreads.push(node);
    return true;
  }

  #isPlainField(node: FieldNode, parent: string): boolean {
    const name = node.name.value;
    if (name.startsWith('__')) {
      const isBare = !node.arguments?.length && !node.selectionSet;
      return name === '__typename' && isBare && this.#hasPlainDirectives(node);
    }
    const field = fieldOf(this.#schema, parent, name);
    if (!field) return false;
    if (node.arguments?.length || field.arguments?.length) {
      const owner = memberCoordinate(parent, name);
      if (!this.#hasPlainArguments(node.arguments, field.arguments, owner)) return false;
    }
    if (!this.#hasPlainDirectives(node)) return false;
    const type = typeNameOf(field);
    if (!node.selectionSet) return !this.#isComposite(type) && !type.startsWith('__');
    return this.#isComposite(type) && this.#isPlainSet(node.selectionSet, type);
  }

  /** Only `@skip` and `@include`, as GraphQL defines them. */
  #hasPlainDirectives({ directives }: SelectionNode): boolean {
    if (!directives?.length) return true;
    if (hasRepeats(directives)) return false;
    return directives.every((directive) => {
      const name = nameOf(directive);
      if ((name !== 'skip' && name !== 'include') || this.#schema.directives.has(name)) return false;
      return this.#hasPlainArguments(directive.arguments, CONDITION_ARGUMENTS, directiveCoordinate(name));
    });
  }

  #hasPlainArguments(
    given: readonly ArgumentNode[] = [],
    declared: readonly InputValueDefinitionNode[] = [],
    owner: string,
  ): boolean {
    const isMissing = (input: InputValueDefinitionNode): boolean =>
      input.type.kind === Kind.NON_NULL_TYPE &&
      !findNamed(given, nameOf(input)) &&
      this.#positionOf(input).defaultValue === undefined;
    if (hasRepeats(given) || declared.some(isMissing)) return false;
    return given.every(({ name, value }) => {
      const input = findNamed(declared, name.value);
      if (!input) return false;
      const position = this.#positionOf(input);
      const coordinates = [argumentCoordinate(owner, name.value), owner];
      return this.#isPlainValue(value, position, coordinates) && isValidLiteral(value, position.type);
    });
  }

  /** Records the variables in a value. Whether its literals fit is for `isValidLiteral` to say. */
  #isPlainValue(node: ValueNode, { type, defaultValue }: Position, coordinates: readonly string[]): boolean {
    if (node.kind === Kind.VARIABLE) {
      const { definition, variables } = this.#found;
      const hasDefault = defaultValue !== undefined;
      variables.push({ node, definition, type, hasDefault, oneOf: undefined, coordinates });
    } else if (node.kind === Kind.LIST) {
      const list = getNullableType(type);
      if (!isListType(list)) return false;
      return node.values.every((item) => this.#isPlainValue(item, { type: list.ofType }, coordinates));
    } else if (node.kind === Kind.OBJECT) {
      const object = getNamedType(type);
      if (!isInputObjectType(object) || object.isOneOf || hasRepeats(node.fields)) return false;
      return node.fields.every(({ name, value }) => {
        const field = object.getFields()[name.value];
        const inner = [memberCoordinate(object.name, name.value), ...coordinates];
        return field !== undefined && this.#isPlainValue(value, field, inner);
      });
    }
    return true;
  }
}
