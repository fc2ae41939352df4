import {
  type DirectiveNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type NamedTypeNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { groupBy, type NonEmpty } from '../../core/collections.js';
import { canBe } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import type { FragmentLookup } from '../model.js';
import { selectionsFor } from './by-type.js';
import { ALL_SELECTIONS, type SelectionFilter } from './filter.js';

/**
 * What must hold for a field to arrive: `include:name` or `skip:name` for a variable, a `@defer` directive,
 * or a fragment that is spread under several different conditions.
 */
type Condition = string | DirectiveNode | FragmentDefinitionNode;

interface Occurrence<Node = FieldNode> {
  node: Node;
  conditions: readonly Condition[];
}

/** All the selections of one response key on one object. */
export interface CollectedField {
  /** The alias, or else the name. */
  readonly key: string;
  readonly name: string;
  /** The first of `nodes`. In a valid document they all have its name and arguments. */
  readonly node: FieldNode;
  readonly nodes: readonly FieldNode[];
  /** It may be absent from an object that is there, by `@include`, `@skip` or `@defer`. */
  readonly conditional: boolean;
  readonly occurrences: readonly Occurrence[];
}

/**
 * The specification's CollectFields, without variables: what is selected on one object type, in order.
 * What a literal `@skip` or `@include` turns off is left out. A fragment is expanded at most three times a call.
 * A caller that descends into every field can still meet one fragment on exponentially many paths, so it
 * should remember its results by `nodes`.
 */
export class FieldCollector {
  readonly #schema: Schema;
  readonly #lookup: FragmentLookup;
  readonly #filter: SelectionFilter;

  /** `lookup` is `documents.lookup`, or `lookupIn(document)` for a document that stands on its own. */
  constructor(schema: Schema, lookup: FragmentLookup, filter = ALL_SELECTIONS) {
    this.#schema = schema;
    this.#lookup = lookup;
    this.#filter = filter;
  }

  /** Whether a fragment on `condition` applies to an object of this type. */
  applies(condition: NamedTypeNode | undefined, typeName: string): boolean {
    return !condition || nameOf(condition) === typeName || canBe(this.#schema, nameOf(condition), typeName);
  }

  /** The fields that a selection set asks of an object of this type. */
  fields(typeName: string, set: SelectionSetNode): CollectedField[] {
    const occurrences: Occurrence[] = [];
    const expansions = new Map<FragmentDefinitionNode, readonly Condition[]>();
    const stack: Occurrence<SelectionNode>[] = [];
    const open = (inner: SelectionSetNode, conditions: readonly Condition[]): void => {
      const selections = selectionsFor(this.#schema, this.#lookup, this.#filter(inner), typeName);
      for (const node of selections.toReversed()) stack.push({ node, conditions });
    };
    open(set, []);

    for (let next = stack.pop(); next; next = stack.pop()) {
      const { node } = next;
      const conditions = withConditionsOf(node, next.conditions);
      if (!conditions) continue;
      if (node.kind === Kind.FIELD) occurrences.push({ node, conditions });
      else if (node.kind === Kind.INLINE_FRAGMENT) {
        if (this.applies(node.typeCondition, typeName)) open(node.selectionSet, conditions);
      } else {
        const fragment = this.#lookup(node);
        if (!fragment || !this.applies(fragment.typeCondition, typeName)) continue;
        const expansion = nextExpansion(fragment, expansions.get(fragment), conditions);
        if (!expansion) continue;
        expansions.set(fragment, expansion);
        open(fragment.selectionSet, expansion);
      }
    }
    return Array.from(groupBy(occurrences, ({ node }) => responseKeyOf(node)).values(), toCollectedField);
  }
}

export function responseKeyOf(field: FieldNode): string {
  return (field.alias ?? field.name).value;
}

function toCollectedField(occurrences: NonEmpty<Occurrence>): CollectedField {
  const { node } = occurrences[0];
  const nodes = occurrences.length === 1 ? [node] : [...new Set(occurrences.map((each) => each.node))];
  const conditional = occurrences.every(({ conditions }) => conditions.length > 0);
  return { key: responseKeyOf(node), name: nameOf(node), node, nodes, conditional, occurrences };
}

/** The conditions to expand a fragment under, or nothing if an earlier expansion already covers them. */
function nextExpansion(
  fragment: FragmentDefinitionNode,
  earlier: readonly Condition[] | undefined,
  conditions: readonly Condition[],
): readonly Condition[] | undefined {
  if (!earlier) return conditions;
  if (earlier.every((condition) => conditions.includes(condition))) return undefined;
  if (conditions.length === 0) return conditions;
  return earlier.includes(fragment) ? undefined : [fragment];
}

/** The conditions inside a selection, or nothing if a literal turns it off. */
function withConditionsOf(
  node: SelectionNode,
  outer: readonly Condition[],
): readonly Condition[] | undefined {
  if (!node.directives?.length) return outer;
  let conditions = outer;
  for (const directive of node.directives) {
    const name = nameOf(directive);
    const value = findNamed(directive.arguments, 'if')?.value;
    const literal = value?.kind === Kind.BOOLEAN ? value.value : undefined;
    if (name === 'defer' && literal !== false) conditions = [...conditions, directive];
    if (name !== 'include' && name !== 'skip') continue;
    if (literal === (name === 'skip')) return undefined;
    const condition = value?.kind === Kind.VARIABLE ? `${name}:${nameOf(value)}` : undefined;
    if (condition && !conditions.includes(condition)) conditions = [...conditions, condition];
  }
  return conditions;
}

/** Whether a literal `@skip` or `@include` leaves a selection out. */
export function isTurnedOff(node: SelectionNode): boolean {
  return withConditionsOf(node, []) === undefined;
}
