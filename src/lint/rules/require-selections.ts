import { Kind, type SelectionSetNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { flag, listOf, mapOf, text } from '../../core/options.js';
import { listWords } from '../../core/text.js';
import { hasClientDirective } from '../../documents/clients/directives.js';
import type { Documents, Fragment } from '../../documents/model.js';
import { responseKeyOf } from '../../documents/selections/collect.js';
import { type Selections, selectionSetsOf } from '../../documents/selections/sets.js';
import { inDependencyOrder } from '../../documents/spreads.js';
import { fieldOf } from '../../schema/lookup.js';
import { nameOf } from '../../schema/nodes.js';
import { kindOf } from '../../schema/references.js';
import { type DocumentsContext, defineLintRule } from '../rule.js';

export const requireSelections = defineLintRule(
  defineCode('require-selections', 'warning', 'A selection leaves out the `id` of a type that has one.'),
  {
    isOff: true,
    options: mapOf({ fieldName: listOf(text), requireAllFields: flag }),
    checkDocuments(context, { fieldName = ['id'], requireAllFields = false }) {
      const missingIn = missingFinder(context, fieldName, requireAllFields);
      for (const definition of context.definitions) {
        for (const selections of selectionSetsOf(context.schema, definition)) {
          const { set, field, path } = selections;
          const isWhole = field ? !hasClientDirective(field) : set === definition.node.selectionSet;
          const missing = isWhole ? missingIn(selections).map((name) => `\`${name}\``) : [];
          if (missing.length === 0) continue;
          const owner = field ? responseKeyOf(field) : (definition.name ?? 'the operation');
          context.report(definition, {
            message: `The selection of ${owner} lacks ${listWords(missing, requireAllFields ? 'and' : 'or')}.`,
            help: 'Select it here, or in a fragment that is spread here.',
            at: set,
            ...(field && { detail: path.slice(0, -1) }),
          });
        }
      }
    },
  },
);

/** Finds the wanted fields that a type has and a selection lacks. Unless all are required, one stands for the rest. */
function missingFinder(
  { schema, documents }: DocumentsContext,
  names: readonly string[],
  requiresAll: boolean,
): (selections: Selections) => string[] {
  const selectedIn = selectionFinder(documents, names);
  return ({ set, typeName = '' }) => {
    const owners = kindOf(schema, typeName) === 'union' ? conditionsIn(documents, set) : [typeName];
    const available = names.filter((name) => owners.some((owner) => fieldOf(schema, owner, name)));
    if (available.length === 0) return [];
    const selected = selectedIn(set);
    const missing = available.filter((name) => !selected.includes(name));
    return requiresAll || missing.length === available.length ? missing : [];
  };
}

/** The types that the fragments of a selection set are on. */
function conditionsIn(documents: Documents, set: SelectionSetNode): string[] {
  return set.selections.flatMap((node) => {
    const fragment = node.kind === Kind.FRAGMENT_SPREAD ? documents.lookup(node) : node;
    return fragment?.kind === Kind.FIELD ? [] : (fragment?.typeCondition?.name.value ?? []);
  });
}

/** Finds which of some names a set selects, itself or through fragments. An unknown fragment may select any. */
function selectionFinder(
  documents: Documents,
  names: readonly string[],
): (set: SelectionSetNode) => readonly string[] {
  const ofFragments = new Map<Fragment | undefined, readonly string[]>();
  const selectedIn = (set: SelectionSetNode): string[] => {
    const selected = set.selections.flatMap((node) => {
      if (node.kind === Kind.FIELD) return [nameOf(node), responseKeyOf(node)];
      if (node.kind === Kind.INLINE_FRAGMENT) return selectedIn(node.selectionSet);
      return ofFragments.get(documents.fragmentOf(node)) ?? names;
    });
    return names.filter((name) => selected.includes(name));
  };
  for (const fragment of inDependencyOrder(documents, documents.fragments)) {
    ofFragments.set(fragment, selectedIn(fragment.node.selectionSet));
  }
  return selectedIn;
}
