import { type FieldNode, Kind, type NameNode, print, type SelectionSetNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import { placeOf } from '../../core/source.js';
import { responseKeyOf } from '../../documents/selections/collect.js';
import { fieldsIn, selectionSetsOf } from '../../documents/selections/sets.js';
import { hasRepeats } from '../../schema/nodes.js';
import { defineLintRule } from '../rule.js';

export const noDuplicateFields = defineLintRule(
  defineCode(
    'no-duplicate-fields',
    'warning',
    'A field, an argument or a variable stands twice in one list.',
  ),
  {
    checkDocuments({ schema, definitions, report }) {
      for (const definition of definitions) {
        const reportRepeats = (noun: string, path: string, groups: Iterable<readonly NameNode[]>): void => {
          for (const [first, ...others] of groups) {
            for (const name of others) {
              report(definition, {
                message: `The ${noun} ${name.value} stands here twice.`,
                help: 'Keep one, with all that the two hold.',
                at: name,
                related: [{ message: 'The first one.', ...placeOf(first) }],
                detail: `${noun} ${path}${name.value}`,
              });
            }
          }
        };
        const variables = (definition.node.variableDefinitions ?? []).map(({ variable }) => variable.name);
        reportRepeats('variable', '', byValue(variables));
        if (!mayRepeat(definition.node.selectionSet)) continue;
        for (const { set, path } of selectionSetsOf(schema, definition)) {
          const fields = fieldsIn(set);
          reportRepeats('field', path, repeatedFields(fields));
          for (const field of fields.filter((each) => (each.arguments?.length ?? 0) > 1)) {
            const names = (field.arguments ?? []).map(({ name }) => name);
            reportRepeats('argument', `${path}${responseKeyOf(field)}.`, byValue(names));
          }
        }
      }
    },
  },
);

/** Most definitions repeat nothing, and this finds that out without their types and paths. */
function mayRepeat({ selections }: SelectionSetNode): boolean {
  const keys = new Set<string>();
  for (const selection of selections) {
    if (selection.kind === Kind.FRAGMENT_SPREAD) continue;
    if (selection.selectionSet && mayRepeat(selection.selectionSet)) return true;
    if (selection.kind !== Kind.FIELD) continue;
    const key = responseKeyOf(selection);
    if (keys.has(key) || hasRepeats(selection.arguments ?? [])) return true;
    keys.add(key);
  }
  return false;
}

const byValue = (names: readonly NameNode[]): Iterable<NameNode[]> =>
  groupBy(names, ({ value }) => value).values();

/** Under different directives, as `@include` for one of two reasons, a field is meant to stand twice. */
function repeatedFields(fields: readonly FieldNode[]): NameNode[][] {
  return [...groupBy(fields, responseKeyOf).values()]
    .filter((same) => same.length > 1)
    .flatMap((same) => [...groupBy(same, ({ directives = [] }) => directives.map(print).join(' ')).values()])
    .map((same) => same.map(({ alias, name }) => alias ?? name));
}
