import { type DirectiveNode, getNullableType, isListType, Kind, type SelectionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { cached, groupBy } from '../../core/collections.js';
import { oneLine } from '../../core/text.js';
import type { Documents, Operation } from '../../documents/model.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { defineRule, type RuleContext } from '../rule.js';
import { type DirectiveFinder, directiveFinder, directivesIn, type PlacedDirective } from '../selections.js';

const isIncremental = (directive: DirectiveNode): boolean => ['defer', 'stream'].includes(nameOf(directive));

/** The uses that may be wrong, depending on the operation that reaches them. */
interface Finders {
  repeatedLabels: DirectiveFinder;
  atRoot: DirectiveFinder;
  alwaysSelected: DirectiveFinder;
}

const finders = new WeakMap<Documents, Finders>();

/** The rules that graphql-js 17 has for `@defer` and `@stream`. */
export const incrementalDelivery = defineRule(
  defineCode(
    'incremental-delivery',
    'error',
    '`@defer` or `@stream` stands where a server refuses it, or its label is not a unique string.',
  ),
  {
    acceptsPlain: true,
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
    checkOperation(context, operation, { hasIncremental }) {
      if (!hasIncremental) return;
      const uses = cached(finders, context.documents, () => findersFor(context.documents));
      checkLabels(context, operation, uses);
      if (operation.node.operation !== 'query') checkPlaces(context, operation, uses);
    },
  },
);

function findersFor(documents: Documents): Finders {
  const wants = ({ node }: PlacedDirective): boolean => isIncremental(node);
  const labelled = [...documents.operations, ...documents.fragments]
    .flatMap((definition) => directivesIn(definition, { entersFields: true, wants }).found)
    .filter(({ node }) => labelOf(node) !== undefined);
  const byLabel = groupBy(labelled, (use) => scopedLabelOf(documents, use));
  const repeated = new Set(
    [...byLabel.values()]
      .filter((uses) => uses.length > 1)
      .flat()
      .map(({ node }) => node),
  );
  return {
    repeatedLabels: directiveFinder(documents, {
      entersFields: true,
      wants: ({ node }) => repeated.has(node),
    }),
    atRoot: directiveFinder(documents, { entersFields: false, wants }),
    alwaysSelected: directiveFinder(documents, {
      sees: isAlwaysSelected,
      entersFields: true,
      wants: (use) => wants(use) && !mayBe(use.node, false),
    }),
  };
}

function labelOf(directive: DirectiveNode): string | undefined {
  const label = findNamed(directive.arguments, 'label')?.value;
  return label?.kind === Kind.STRING ? label.value : undefined;
}

/** Relay puts the name of the definition before each label. */
function scopedLabelOf({ clients }: Documents, { node, definition }: PlacedDirective): string {
  return `${clients.of(node) === 'relay' ? definition.name : ''} ${labelOf(node)}`;
}

function checkLabels({ documents, report }: RuleContext, operation: Operation, uses: Finders): void {
  const byLabel = groupBy(uses.repeatedLabels.from(operation), (use) => scopedLabelOf(documents, use));
  for (const [first, ...others] of byLabel.values()) {
    for (const { node, definition } of others) {
      report({
        message: `The label "${oneLine(labelOf(node) ?? '', 80)}" is used twice in one operation.`,
        help: 'Give each @defer and @stream a label of its own.',
        node,
        definition,
        related: [{ message: 'First used here.', node: first.node }],
        operations: [operation],
      });
    }
  }
}

function checkPlaces({ report }: RuleContext, operation: Operation, uses: Finders): void {
  const kind = operation.node.operation;
  const operations = [operation];
  const atRoot = uses.atRoot.from(operation);
  for (const use of atRoot) {
    const message = `Directive "@${nameOf(use.node)}" cannot be used at the root of a ${kind}.`;
    report({ ...use, message, help: 'Move it below the root field.', operations });
  }
  if (kind !== 'subscription') return;
  const reported = new Set(atRoot.map(({ node }) => node));
  for (const use of uses.alwaysSelected.from(operation)) {
    if (reported.has(use.node)) continue;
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
