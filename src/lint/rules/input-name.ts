import { Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { flag, mapOf } from '../../core/options.js';
import { capitalize } from '../../core/text.js';
import { typeNameOf } from '../../schema/lookup.js';
import { namedTypeOf } from '../../schema/nodes.js';
import { describe, isRoot } from '../elements.js';
import { defineLintRule } from '../rule.js';

export const inputName = defineLintRule(
  defineCode(
    'input-name',
    'warning',
    "A mutation's argument is not named `input`, or its type not after the mutation.",
  ),
  {
    isOff: true,
    options: mapOf({
      checkInputType: flag,
      caseSensitiveInputType: flag,
      checkQueries: flag,
      checkMutations: flag,
    }),
    checkSchema({ schema, elements, report }, options) {
      const { checkInputType, caseSensitiveInputType = true, checkQueries, checkMutations = true } = options;
      const isChecked = (typeName: string): boolean =>
        (checkMutations && isRoot(schema, typeName, ['mutation'])) ||
        (checkQueries === true && isRoot(schema, typeName, ['query']));
      const folded = (name: string): string => (caseSensitiveInputType ? name : name.toLowerCase());

      for (const element of elements) {
        const { node, parent: field } = element;
        if (node.kind !== Kind.INPUT_VALUE_DEFINITION || !field?.parent || !isChecked(field.parent.name))
          continue;
        if (element.name !== 'input') {
          const help = 'Take one argument, `input`, whose type holds all the values.';
          report(element, { message: `The ${describe(element)} is not named \`input\`.`, help });
        }
        const wanted = `${field.name}Input`;
        if (!checkInputType || folded(typeNameOf(node)) === folded(wanted)) continue;
        report(element, {
          message: `The type of the ${describe(element)} is ${typeNameOf(node)}.`,
          help: `Name it ${caseSensitiveInputType ? wanted : capitalize(wanted)}.`,
          at: namedTypeOf(node.type),
          detail: 'type',
        });
      }
    },
  },
);
