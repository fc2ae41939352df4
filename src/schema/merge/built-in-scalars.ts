import { Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { BUILT_IN_SCALARS } from '../built-ins.js';
import { nameOf } from '../nodes.js';
import type { SchemaDefinition } from '../parse-sdl.js';

export const directiveOnBuiltInScalar = defineCode(
  'directive-on-built-in-scalar',
  'warning',
  'A directive is applied to a built-in scalar, which SDL leaves out, so it is dropped.',
);

export function directivesOnBuiltInScalars(definitions: readonly SchemaDefinition[]): Finding[] {
  return definitions.flatMap((scalar) => {
    if (scalar.kind !== Kind.SCALAR_TYPE_DEFINITION && scalar.kind !== Kind.SCALAR_TYPE_EXTENSION) return [];
    const name = nameOf(scalar);
    return (BUILT_IN_SCALARS.has(name) ? (scalar.directives ?? []) : []).map((directive) =>
      directiveOnBuiltInScalar({
        message: `@${nameOf(directive)} on the built-in scalar ${name} is dropped: it is not printed or compared.`,
        help: 'Apply it to the fields that have this type, or to a scalar of your own.',
        coordinate: name,
        ...placeOf(directive),
      }),
    );
  });
}
