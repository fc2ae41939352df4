import {
  type DirectiveNode,
  type FragmentDefinitionNode,
  Kind,
  type NamedTypeNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { GqltError } from '../../core/errors.js';
import type { FragmentLookup } from '../../documents/model.js';
import { selectionsFor } from '../../documents/selections/by-type.js';
import { type CollectedField, FieldCollector } from '../../documents/selections/collect.js';
import { relativesOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { findNamed, nameNode, nameOf } from '../../schema/nodes.js';
import { hasConditionalInline, isConditional } from './conditions.js';
import { ADDED_TYPENAME } from './prepare.js';
import type { ModelStyle, SpreadMode } from './style.js';

export interface Selected {
  readonly fields: readonly CollectedField[];
  readonly spreads: readonly FragmentDefinitionNode[];
  /** The masked ones among them that are spread only under `@defer`. */
  readonly deferred?: readonly FragmentDefinitionNode[];
}

/** A few fragments can merge in exponentially many ways. Hundreds of real operations stay far below this. */
const MAX_STEPS = 5_000_000;

/** Also collects on a union or interface, where it gives the fields that all its types share. */
class AbstractCollector extends FieldCollector {
  readonly #schema: Schema;

  constructor(schema: Schema, lookup: FragmentLookup) {
    super(schema, lookup);
    this.#schema = schema;
  }

  override applies(condition: NamedTypeNode | undefined, typeName: string): boolean {
    if (!condition || super.applies(condition, typeName)) return true;
    const type = this.#schema.types.get(typeName);
    return type?.kind === Kind.INTERFACE_TYPE_DEFINITION && !!findNamed(type.interfaces, nameOf(condition));
  }
}

/** Works out what a selection set asks of each type. */
export class Selector {
  readonly #schema: Schema;
  readonly #lookup: FragmentLookup;
  readonly #mode: SpreadMode;
  readonly #collector: FieldCollector;
  /** The fragments that the current `select` call keeps as members, instead of merging them. */
  #kept = new Set<FragmentDefinitionNode>();
  /** The spreads that the current `select` call has met and masked. */
  #masked: { fragment: FragmentDefinitionNode; isDeferred: boolean }[] = [];
  /** The name of the fragment, by the `@defer` on its spread. */
  readonly #deferredSpreads = new Map<unknown, string>();
  #steps = 0;

  constructor(schema: Schema, lookup: FragmentLookup, { spreads: mode, obeysUnmask }: ModelStyle) {
    this.#schema = schema;
    this.#lookup = lookup;
    this.#mode = mode;
    this.#collector = new AbstractCollector(schema, (spread) => {
      this.addSteps(1);
      const fragment = lookup(spread);
      if (!fragment || this.#kept.has(fragment)) return undefined;
      const defer = findNamed(spread.directives, 'defer');
      if (defer) this.#deferredSpreads.set(defer, nameOf(spread));
      if (mode !== 'mask' || (obeysUnmask && findNamed(spread.directives, 'unmask'))) return fragment;
      this.#masked.push({ fragment, isDeferred: defer !== undefined });
      return undefined;
    });
  }

  applies(condition: NamedTypeNode | undefined, typeName: string): boolean {
    return this.#collector.applies(condition, typeName);
  }

  /** The interfaces and unions of an object type. */
  abstractTypesOf(typeName: string): readonly string[] {
    return relativesOf(this.#schema, typeName);
  }

  /** A conditional spread is always merged: no reply says whether a fragment is there, only which fields are. */
  select(typeName: string, set: SelectionSetNode): Selected {
    this.#kept = new Set(this.#mode === 'keep' ? this.#certainSpreads(typeName, set) : []);
    this.#masked = [];
    const fields = this.#collector.fields(typeName, set);
    for (const { occurrences } of fields) {
      for (const { conditions } of occurrences) this.addSteps(1 + conditions.length);
    }
    if (this.#mode !== 'mask') return { fields, spreads: [...this.#kept] };
    const masked = this.#masked.filter(({ fragment }) => this.applies(fragment.typeCondition, typeName));
    const spreads = [...new Set(masked.map(({ fragment }) => fragment))];
    const prompt = new Set(masked.filter(({ isDeferred }) => !isDeferred).map(({ fragment }) => fragment));
    return { fields, spreads, deferred: spreads.filter((fragment) => !prompt.has(fragment)) };
  }

  hasConditionalInline(set: SelectionSetNode, typeName: string, isKnown: boolean): boolean {
    return hasConditionalInline(
      set,
      typeName,
      isKnown,
      this.#mode === 'mask' ? () => undefined : this.#lookup,
    );
  }

  /** The name of the fragment whose deferred spread is the only condition on every use of a field. */
  deferredWith({ occurrences }: CollectedField): string | undefined {
    const [defer] = occurrences[0]?.conditions ?? [];
    const name = this.#deferredSpreads.get(defer);
    if (name === undefined) return undefined;
    return occurrences.every(({ conditions }) => conditions.length === 1 && conditions[0] === defer)
      ? name
      : undefined;
  }

  /** The fragment whose type can stand for a selection, because its spread is all that is selected. */
  loneFragment(typeName: string, set: SelectionSetNode): FragmentDefinitionNode | undefined {
    const [only, second] = set.selections.filter((node) => node !== ADDED_TYPENAME);
    if (second || only?.kind !== Kind.FRAGMENT_SPREAD || isConditional(only)) return undefined;
    const fragment = this.#lookup(only);
    if (!fragment || this.#mode === 'mask') return undefined;
    const { typeCondition } = fragment;
    const fits =
      this.#mode === 'keep' ? this.applies(typeCondition, typeName) : nameOf(typeCondition) === typeName;
    return fits ? fragment : undefined;
  }

  /** The type conditions that can make one type's selection differ from another's. */
  typeConditionsIn(set: SelectionSetNode): NamedTypeNode[] {
    const found = new Map<string, NamedTypeNode>();
    const expanded = new Set<FragmentDefinitionNode>();
    const pending = set.selections.map((node) => ({ node, isMerged: this.#mode === 'merge' }));
    for (const { node, isMerged: isInMerged } of pending) {
      const fragment = node.kind === Kind.FRAGMENT_SPREAD ? this.#lookup(node) : node;
      if (!fragment || fragment.kind === Kind.FIELD) continue;
      if (fragment.typeCondition) found.set(nameOf(fragment.typeCondition), fragment.typeCondition);
      const isMerged = isInMerged || isConditional(node);
      if (fragment.kind === Kind.FRAGMENT_DEFINITION) {
        if (!isMerged || expanded.has(fragment)) continue;
        expanded.add(fragment);
      }
      for (const inner of fragment.selectionSet.selections) pending.push({ node: inner, isMerged });
    }
    this.addSteps(pending.length);
    return [...found.values()];
  }

  addSteps(steps: number): void {
    this.#steps += steps;
    if (this.#steps <= MAX_STEPS) return;
    const message =
      'The documents merge into types that are past the limit for codegen, about 500,000 fields.';
    throw new GqltError(message, {
      help: 'Look for long chains of fragments, or generate fewer operations at once with --operation.',
    });
  }

  #certainSpreads(typeName: string, set: SelectionSetNode): FragmentDefinitionNode[] {
    return selectionsFor(this.#schema, this.#lookup, set, typeName).flatMap((node) => {
      if (node.kind === Kind.FIELD || isConditional(node)) return [];
      const fragment = node.kind === Kind.FRAGMENT_SPREAD ? this.#lookup(node) : node;
      if (!fragment || !this.applies(fragment.typeCondition, typeName)) return [];
      return fragment.kind === Kind.FRAGMENT_DEFINITION
        ? [fragment]
        : this.#certainSpreads(typeName, fragment.selectionSet);
    });
  }
}

/** The nodes of a field whose selections are in the response whenever the field is. */
export function certainNodesOf({ nodes, occurrences }: CollectedField): Set<SelectionNode> {
  if (nodes.length === 1) return new Set(nodes);
  const given = occurrences
    .map(({ conditions }) => conditions)
    .reduce((shared, conditions) => shared.filter((condition) => conditions.includes(condition)));
  const certain = occurrences.filter(({ conditions }) => conditions.every((each) => given.includes(each)));
  return new Set(certain.map(({ node }) => node));
}

/** All that is selected below a field, as one set. What may be absent is put under a `@defer` of its own. */
export function subselectionOf(
  { nodes }: CollectedField,
  certain: ReadonlySet<SelectionNode>,
): SelectionSetNode {
  const selections = nodes.flatMap((node): readonly SelectionNode[] => {
    const { selectionSet } = node;
    if (!selectionSet || certain.has(node)) return selectionSet?.selections ?? [];
    const defer: DirectiveNode = { kind: Kind.DIRECTIVE, name: nameNode('defer') };
    return [{ kind: Kind.INLINE_FRAGMENT, directives: [defer], selectionSet }];
  });
  return { kind: Kind.SELECTION_SET, selections };
}
