import { Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { isListType, typeNameOf } from '../../schema/lookup.js';
import { describe, isRoot } from '../elements.js';
import { defineLintRule } from '../rule.js';

export const requireNullableResultInRoot = defineLintRule(
  defineCode(
    'require-nullable-result-in-root',
    'warning',
    'A query or mutation returns a non-null value that is no list.',
  ),
  {
    isOff: true,
    checkSchema({ schema, fields, report }) {
      for (const field of fields) {
        const { type } = field.node;
        if (type.kind !== Kind.NON_NULL_TYPE || isListType(type)) continue;
        if (!isRoot(schema, field.parent.name, ['query', 'mutation'])) continue;
        report(field, {
          message: `The root ${describe(field)} is non-null, so an error in it empties the whole response.`,
          help: `Let it return ${typeNameOf(field.node)}.`,
          at: type,
        });
      }
    },
  },
);
