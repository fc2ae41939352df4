import {
  type DocumentNode,
  type FieldNode,
  Kind,
  type NamedTypeNode,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import { append, type NonEmpty } from '../../core/collections.js';
import type { FragmentLookup } from '../../documents/model.js';
import { responseKeyOf } from '../../documents/selections/collect.js';
import { lookupIn } from '../../documents/spreads.js';
import type { OperationKind } from '../../schema/model.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import type { Variables } from './model.js';

/** An operation, a field or a fragment. */
export interface Parent {
  readonly selectionSet?: SelectionSetNode | undefined;
}

/** A document that stands on its own, with values for its variables. */
export class CacheRequest {
  readonly query: DocumentNode;
  readonly node: OperationDefinitionNode;
  readonly kind: OperationKind;
  /** With the defaults filled in. */
  readonly variables: Variables;
  readonly #lookup: FragmentLookup;

  constructor(query: DocumentNode, given: Variables) {
    const node = query.definitions.find((each) => each.kind === Kind.OPERATION_DEFINITION);
    if (!node) throw new Error('A request needs an operation.');
    const defaults = (node.variableDefinitions ?? []).flatMap(({ variable, defaultValue }) =>
      defaultValue ? [[nameOf(variable), valueFromASTUntyped(defaultValue)]] : [],
    );
    this.query = query;
    this.node = node;
    this.kind = node.operation;
    this.variables = { ...Object.fromEntries(defaults), ...given };
    this.#lookup = lookupIn(query);
  }

  /** The id of the record that its root fields are written to. */
  get rootId(): string {
    return `ROOT_${this.kind.toUpperCase()}`;
  }

  /** The fields that some parents select on one object, by response key. `applies` judges each type condition. */
  fieldsOf(
    parents: readonly Parent[],
    applies: (condition: NamedTypeNode) => boolean = () => true,
  ): Map<string, NonEmpty<FieldNode>> {
    const fields = new Map<string, NonEmpty<FieldNode>>();
    const entered = new Set<Parent>();
    const pending = parents.flatMap(({ selectionSet }) => selectionSet?.selections ?? []).reverse();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (!this.#isIncluded(node)) continue;
      if (node.kind === Kind.FIELD) {
        append(fields, responseKeyOf(node), node);
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : this.#lookup(node);
      if (!fragment || entered.has(fragment)) continue;
      entered.add(fragment);
      if (fragment.typeCondition && !applies(fragment.typeCondition)) continue;
      for (const inner of fragment.selectionSet.selections.toReversed()) pending.push(inner);
    }
    return fields;
  }

  /** The arguments of a field that have a value. */
  argumentsOf(field: FieldNode): Map<string, unknown> {
    const values = (field.arguments ?? []).map(
      (argument) => [nameOf(argument), valueFromASTUntyped(argument.value, this.variables)] as const,
    );
    return new Map(values.filter(([, value]) => value !== undefined));
  }

  #isIncluded({ directives = [] }: SelectionNode): boolean {
    return directives.every((directive) => {
      const name = nameOf(directive);
      const condition = findNamed(directive.arguments, 'if');
      if (!condition || (name !== 'include' && name !== 'skip')) return true;
      return Boolean(valueFromASTUntyped(condition.value, this.variables)) === (name === 'include');
    });
  }
}
