import { type DirectiveNode, getNullableType, isListType, Kind, type SelectionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import { oneLine } from '../../core/text.js';
import type { Definition, Operation } from '../../documents/model.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { defineRule, type RuleContext } from '../rule.js';
import { type PlacedSelection, rootSelections, selectionsFrom } from '../selections.js';

interface Use {
  node: DirectiveNode;
  definition: Definition;
}

const isIncremental = (directive: DirectiveNode): boolean => ['defer', 'stream'].includes(nameOf(directive));

function usesIn(selections: readonly PlacedSelection[]): Use[] {
  return selections.flatMap(({ node: { directives = [] }, definition }) =>
    directives.filter(isIncremental).map((node) => ({ node, definition })),
  );
}

/** The rules that graphql-js 17 has for `@defer` and `@stream`. */
export const incrementalDelivery = defineRule(
  defineCode(
    'incremental-delivery',
    'error',
    '`@defer` or `@stream` stands where a server refuses it, or its label is not a unique string.',
  ),
  {
    visitor({ report }, position) {
      const check = (selection: SelectionNode): void => {
        const { definition, coordinates, typeInfo } = position;
        for (const node of selection.directives?.filter(isIncremental) ?? []) {
          const label = findNamed(node.arguments, 'label')?.value;
          if (label?.kind === Kind.VARIABLE) {
            const message = `The label of @${nameOf(node)} must be a string, not a variable.`;
            report({ message, help: 'Write the label out.', node, definition });
          }
          const type = selection.kind === Kind.FIELD && nameOf(node) === 'stream' && typeInfo.getType();
          if (!type || isListType(getNullableType(type))) continue;
          const message = `Directive "@stream" cannot be used on non-list field "${coordinates[0]}".`;
          report({ message, help: 'Put the field in `... @defer { }`.', node, definition, coordinates });
        }
      };
      return { Field: check, FragmentSpread: check, InlineFragment: check };
    },
    checkOperation(context, operation, { hasIncremental, labels }) {
      if (!hasIncremental) return;
      if (new Set(labels).size < labels.length) checkLabels(context, operation);
      if (operation.node.operation !== 'query') checkPlaces(context, operation);
    },
  },
);

function checkLabels({ documents, report }: RuleContext, operation: Operation): void {
  const labelled = usesIn(selectionsFrom(documents, operation, () => true)).flatMap((use) => {
    const label = findNamed(use.node.arguments, 'label')?.value;
    // Relay puts the name of the definition before each label.
    const scope = documents.clients.of(use.node) === 'relay' ? use.definition.name : '';
    return label?.kind === Kind.STRING ? [{ ...use, label: label.value, scope }] : [];
  });
  for (const [first, ...others] of groupBy(labelled, ({ scope, label }) => `${scope} ${label}`).values()) {
    for (const { node, definition, label } of others) {
      report({
        message: `The label "${oneLine(label, 80)}" is used twice in one operation.`,
        help: 'Give each @defer and @stream a label of its own.',
        node,
        definition,
        related: [{ message: 'First used here.', node: first.node }],
        operations: [operation],
      });
    }
  }
}

function checkPlaces({ documents, report }: RuleContext, operation: Operation): void {
  const kind = operation.node.operation;
  const operations = [operation];
  const atRoot = usesIn(rootSelections(documents, operation));
  for (const use of atRoot) {
    const message = `Directive "@${nameOf(use.node)}" cannot be used at the root of a ${kind}.`;
    report({ ...use, message, help: 'Move it below the root field.', operations });
  }
  if (kind !== 'subscription') return;
  const reported = new Set(atRoot.map(({ node }) => node));
  const always = selectionsFrom(documents, operation, isAlwaysSelected).filter(({ node }) =>
    isAlwaysSelected(node),
  );
  for (const use of usesIn(always)) {
    if (reported.has(use.node) || mayBe(use.node, false)) continue;
    const message = `Directive "@${nameOf(use.node)}" is not supported in a subscription.`;
    report({ ...use, message, help: 'Remove it, or give it an `if` that is false here.', operations });
  }
}

/** Whether the `if` of a directive can have this value. */
function mayBe(directive: DirectiveNode, wanted: boolean): boolean {
  const value = findNamed(directive.arguments, 'if')?.value;
  return value?.kind === Kind.VARIABLE || (value?.kind === Kind.BOOLEAN && value.value === wanted);
}

function isAlwaysSelected({ directives }: SelectionNode): boolean {
  const [skip, include] = [findNamed(directives, 'skip'), findNamed(directives, 'include')];
  return !(skip && mayBe(skip, true)) && !(include && mayBe(include, false));
}
