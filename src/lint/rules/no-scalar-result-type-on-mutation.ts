import { defineCode } from '../../core/codes.js';
import { typeNameOf } from '../../schema/lookup.js';
import { namedTypeOf } from '../../schema/nodes.js';
import { kindOf } from '../../schema/references.js';
import { isRoot } from '../elements.js';
import { defineLintRule } from '../rule.js';

export const noScalarResultTypeOnMutation = defineLintRule(
  defineCode('no-scalar-result-type-on-mutation', 'warning', 'A mutation returns a scalar.'),
  {
    isOff: true,
    checkSchema({ schema, fields, report }) {
      for (const field of fields) {
        const typeName = typeNameOf(field.node);
        if (!isRoot(schema, field.parent.name, ['mutation']) || kindOf(schema, typeName) !== 'scalar')
          continue;
        report(field, {
          message: `The mutation ${field.coordinate} returns the scalar ${typeName}.`,
          help: 'Return an object, which can hold what changed and can grow later.',
          at: namedTypeOf(field.node.type),
        });
      }
    },
  },
);
