import type { FieldDefinitionNode, InputValueDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { cached, groupBy } from '../../core/collections.js';
import { listOf, mapOf, text } from '../../core/options.js';
import {
  fieldOf,
  fieldsOf,
  inputFieldsOf,
  isComposite,
  isListType,
  typeNameOf,
} from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { argumentsOf, isRequired, nameOf } from '../../schema/nodes.js';
import { describe } from '../elements.js';
import { CostDirectives, SIZE_ARGUMENTS } from '../paging.js';
import { defineLintRule } from '../rule.js';
import { selector } from '../selectors.js';

const PAGING_ARGUMENTS = [
  ...SIZE_ARGUMENTS,
  'take',
  'top',
  'count',
  'size',
  'page',
  'pageSize',
  'perPage',
  'maxResults',
];

/** `per_page` is `perPage`. */
const folded = (name: string): string => name.replaceAll('_', '').toLowerCase();

export const unboundedList = defineLintRule(
  defineCode(
    'unbounded-list',
    'warning',
    'A field returns a list of objects, and there is no way to page it.',
  ),
  {
    isOff: true,
    options: mapOf({ pagingArguments: listOf(text), ignoredFieldSelectors: listOf(selector) }),
    checkSchema({ schema, fields, report }, { pagingArguments = [], ignoredFieldSelectors = [] }) {
      const isPaged = pagingTest(schema, new Set([...PAGING_ARGUMENTS, ...pagingArguments].map(folded)));
      const pages = pageTypesOf(schema, isPaged);
      for (const field of fields) {
        const { node, parent } = field;
        if (!isListType(node.type) || !isComposite(schema, typeNameOf(node))) continue;
        if (isPaged(node) || pages.has(parent.name) || argumentsOf(node).some(isListOfKeys)) continue;
        if (ignoredFieldSelectors.some((selects) => selects(field))) continue;
        report(field, {
          message: `The ${describe(field)} returns a list of ${typeNameOf(node)} with no way to page it.`,
          help: 'Add `first` or `limit`. If the list is always short, say so with `@listSize(assumedSize:)`.',
        });
      }
    },
  },
);

/** With `nodes(ids:)`, the caller says how long the answer is. */
const isListOfKeys = (argument: InputValueDefinitionNode): boolean =>
  isRequired(argument) && isListType(argument.type);

/** A field is paged by one of its arguments, by a field of an input that it takes, or by `@listSize`. */
function pagingTest(schema: Schema, names: ReadonlySet<string>): (field: FieldDefinitionNode) => boolean {
  const directives = new CostDirectives(schema);
  const isPaging = (input: InputValueDefinitionNode): boolean => names.has(folded(nameOf(input)));
  const inputs = new Map<string, boolean>();
  const holdsPaging = (name: string): boolean =>
    cached(inputs, name, () => inputFieldsOf(schema.types.get(name)).some(isPaging));
  return (field) =>
    directives.listSizeOf(field) !== undefined ||
    argumentsOf(field).some((argument) => isPaging(argument) || holdsPaging(typeNameOf(argument)));
}

/** The types that only paged fields return, such as connections. Their lists have the size of the page. */
function pageTypesOf(schema: Schema, isPaged: (field: FieldDefinitionNode) => boolean): Set<string> {
  const byType = groupBy([...schema.types.values()].flatMap(fieldsOf), typeNameOf);
  const isPageField = (field: FieldDefinitionNode): boolean => !isListType(field.type) && isPaged(field);
  const paged = [...byType].filter(([, returning]) => returning.every(isPageField)).map(([name]) => name);
  const connections = [...schema.types.keys()].filter((name) => fieldOf(schema, name, 'pageInfo'));
  return new Set([...paged, ...connections]);
}
