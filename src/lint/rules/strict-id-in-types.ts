import { Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { listOf, mapOf, text } from '../../core/options.js';
import { listWords } from '../../core/text.js';
import { fieldsOf } from '../../schema/lookup.js';
import { nameOf, printType } from '../../schema/nodes.js';
import { describe, isRoot } from '../elements.js';
import { defineLintRule } from '../rule.js';

const names = listOf(text);

export const strictIdInTypes = defineLintRule(
  defineCode(
    'strict-id-in-types',
    'warning',
    'An object type does not have exactly one non-null identifier.',
  ),
  {
    isOff: true,
    options: mapOf({
      acceptedIdNames: names,
      acceptedIdTypes: names,
      exceptions: mapOf({ types: names, suffixes: names }),
    }),
    checkSchema(
      { schema, types, report },
      { acceptedIdNames = ['id'], acceptedIdTypes = ['ID'], exceptions = {} },
    ) {
      const idTypes = acceptedIdTypes.map((name) => `${name}!`);
      const isExempt = (name: string): boolean =>
        isRoot(schema, name) ||
        schema.foreignTypes.has(name) ||
        Boolean(
          exceptions.types?.includes(name) || exceptions.suffixes?.some((suffix) => name.endsWith(suffix)),
        );
      for (const type of types) {
        if (type.node.kind !== Kind.OBJECT_TYPE_DEFINITION || isExempt(type.name)) continue;
        const ids = fieldsOf(type.node).filter(
          (field) => acceptedIdNames.includes(nameOf(field)) && idTypes.includes(printType(field.type)),
        );
        if (ids.length === 1) continue;
        report(type, {
          message: `The ${describe(type)} has ${ids.length === 0 ? 'no identifier' : `${ids.length} identifiers`}.`,
          help: `Give it one field ${listWords(acceptedIdNames, 'or')} of type ${listWords(idTypes, 'or')}, or list it under \`exceptions\`.`,
        });
      }
    },
  },
);
