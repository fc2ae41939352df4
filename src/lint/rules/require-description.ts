import { Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { flag, listOf, mapOf, type ValueOf } from '../../core/options.js';
import { labelOf } from '../../documents/model.js';
import type { Schema } from '../../schema/model.js';
import { commentAbove } from '../comments.js';
import { describe, type Element, isField, isRoot, isType, type Nested } from '../elements.js';
import { defineLintRule } from '../rule.js';
import { ELEMENT_KINDS, selector } from '../selectors.js';

const KINDS = [...ELEMENT_KINDS, Kind.OPERATION_DEFINITION];

const byKind = Object.fromEntries(KINDS.map((kind) => [kind, flag])) as Record<
  (typeof KINDS)[number],
  typeof flag
>;
const options = mapOf({ types: flag, rootField: flag, ignoredSelectors: listOf(selector), ...byKind });

type Options = ValueOf<typeof options>;

/** What needs a description when the options name nothing. */
const USUAL: Options = { types: true, rootField: true, DirectiveDefinition: true };

export const requireDescription = defineLintRule(
  defineCode('require-description', 'warning', 'A type, a member or an operation has no description.'),
  {
    isOff: true,
    options,
    checkSchema({ schema, elements, report }, given) {
      const wanted = Object.values(given).includes(true) ? given : { ...USUAL, ...given };
      for (const element of elements) {
        if (element.node.description?.value.trim() || !needsDescription(schema, element, wanted)) continue;
        if (isIgnored(element, wanted) || isOnlyExtended(element)) continue;
        report(element, {
          message: `The ${describe(element)} has no description.`,
          help: 'Write one above it, in quotes.',
        });
      }
    },
    checkDocuments({ definitions, report }, wanted) {
      if (!wanted.OperationDefinition) return;
      for (const operation of definitions.filter((each) => each.kind === 'operation')) {
        const { node } = operation;
        if (node.description?.value.trim() || commentAbove(node) || isIgnored({ node }, wanted)) continue;
        report(operation, {
          message: `The operation ${labelOf(operation)} has no description.`,
          help: 'Write a `#` comment on the line above it.',
        });
      }
    },
  },
);

function needsDescription(schema: Schema, element: Element, wanted: Options): boolean {
  if (wanted.rootField && isField(element) && isRoot(schema, element.parent.name)) return true;
  return wanted[element.node.kind] ?? (isType(element) && wanted.types === true);
}

function isIgnored(subject: Nested, { ignoredSelectors = [] }: Options): boolean {
  return ignoredSelectors.some((selects) => selects(subject));
}

/** An extension cannot have a description. The model folds extensions in, so only the text still shows one. */
function isOnlyExtended(element: Element): boolean {
  const { loc } = element.node.name;
  if (!isType(element) || !loc) return false;
  return /\bextend\s+\w+\s+$/.test(loc.source.body.slice(Math.max(loc.start - 40, 0), loc.start));
}
