// Building the selections that a client's compiler adds. Each has the place of what brought it about.
import {
  type ArgumentNode,
  type ASTNode,
  type FieldNode,
  type InlineFragmentNode,
  Kind,
  type Location,
  type OperationDefinitionNode,
  OperationTypeNode,
  type SelectionNode,
  type SelectionSetNode,
  type ValueNode,
  type VariableDefinitionNode,
  type VariableNode,
} from 'graphql';
import { fieldOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { isRequired, namedTypeNode, nameNode, nameOf } from '../../schema/nodes.js';

const reasons = new WeakMap<Location, string>();

/** Why a client sends a node that nobody wrote. */
export function whyAdded({ loc }: ASTNode): string | undefined {
  return loc && reasons.get(loc);
}

export const variableNode = (name: string): VariableNode => ({ kind: Kind.VARIABLE, name: nameNode(name) });

/** Makes nodes that point at `cause`, and that a finding explains with `reason`. */
export class Additions {
  readonly loc: Location | undefined;

  constructor(cause: ASTNode, reason: string) {
    this.loc =
      cause.loc && ({ start: cause.loc.start, end: cause.loc.end, source: cause.loc.source } as Location);
    if (this.loc) reasons.set(this.loc, reason);
  }

  field(name: string, selections?: readonly SelectionNode[], given: readonly ArgumentNode[] = []): FieldNode {
    const selectionSet = selections && this.#set(selections);
    return {
      kind: Kind.FIELD,
      name: nameNode(name),
      arguments: given,
      directives: [],
      selectionSet,
      loc: this.loc,
    };
  }

  on(type: string, selections: readonly SelectionNode[]): InlineFragmentNode {
    const typeCondition = { ...namedTypeNode(type), loc: this.loc };
    const selectionSet = this.#set(selections);
    return { kind: Kind.INLINE_FRAGMENT, typeCondition, directives: [], selectionSet, loc: this.loc };
  }

  argument(name: string, value: ValueNode): ArgumentNode {
    return { kind: Kind.ARGUMENT, name: nameNode(name), value: { ...value, loc: this.loc }, loc: this.loc };
  }

  query(
    name: string,
    selection: SelectionNode,
    variables: VariableDefinitionNode[] = [],
  ): OperationDefinitionNode {
    return {
      kind: Kind.OPERATION_DEFINITION,
      operation: OperationTypeNode.QUERY,
      name: { ...nameNode(name), loc: this.loc },
      variableDefinitions: variables,
      directives: [],
      selectionSet: this.#set([selection]),
      loc: this.loc,
    };
  }

  /** A query that fetches one object through a root field, such as `node(id:)`, with a variable for its key. */
  lookup(schema: Schema, name: string, rootField: string, inner: SelectionNode): OperationDefinitionNode {
    const declared = fieldOf(schema, schema.roots.query?.name.value ?? '', rootField)?.arguments ?? [];
    const keys = declared.length === 1 ? declared : declared.filter(isRequired);
    const given = keys.map((key) => this.argument(nameOf(key), variableNode(nameOf(key))));
    const variables = keys.map((key): VariableDefinitionNode => {
      const named = { ...namedTypeNode(typeNameOf(key)), loc: this.loc };
      const type = { kind: Kind.NON_NULL_TYPE, type: named, loc: this.loc } as const;
      return { kind: Kind.VARIABLE_DEFINITION, variable: variableNode(nameOf(key)), type, loc: this.loc };
    });
    return this.query(name, this.field(rootField, [inner], given), variables);
  }

  #set(selections: readonly SelectionNode[]): SelectionSetNode {
    return { kind: Kind.SELECTION_SET, selections, loc: this.loc };
  }
}

/** Adds selections to a node. A field that it selects already, with no alias or condition, only gains what it lacks. */
export function withSelections<Node extends { selectionSet?: SelectionSetNode | undefined }>(
  node: Node,
  added: readonly SelectionNode[],
): Node {
  const { selectionSet } = node;
  if (!selectionSet) return node;
  const selections = [...selectionSet.selections];
  for (const addition of added) {
    const index = selections.findIndex((each) => isPlainTwin(each, addition));
    const twin = selections[index];
    if (twin?.kind !== Kind.FIELD || addition.kind !== Kind.FIELD) selections.push(addition);
    else selections[index] = withSelections(twin, addition.selectionSet?.selections ?? []);
  }
  const isSame = selections.every((each, index) => each === selectionSet.selections[index]);
  return isSame ? node : { ...node, selectionSet: { ...selectionSet, selections } };
}

function isPlainTwin(written: SelectionNode, added: SelectionNode): boolean {
  if (written.kind !== Kind.FIELD || added.kind !== Kind.FIELD) return false;
  const isConditional = written.directives?.some((each) => ['skip', 'include'].includes(nameOf(each)));
  return nameOf(written) === nameOf(added) && !written.alias && !isConditional;
}
