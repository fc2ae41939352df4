import { Kind } from 'graphql';
import { groupBy, uniqueBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { memberCoordinate } from '../schema/coordinates.js';
import { memberConflict } from '../schema/merge/members.js';
import { isRequired, membersOf, nameOf } from '../schema/nodes.js';
import type { SchemaPart } from '../schema/parse-sdl.js';

/** Uniting input types with a required field that only one has would refuse every value that the other took. */
export function findOneSidedInputs(parts: readonly SchemaPart[]): Finding[] {
  const all = parts.flatMap((part) => part.definitions);
  const extensions = all.filter((each) => each.kind === Kind.INPUT_OBJECT_TYPE_EXTENSION);
  // What an extension adds belongs to every definition.
  const extended = new Set(
    extensions.flatMap((type) =>
      membersOf(type).map((field) => memberCoordinate(nameOf(type), nameOf(field))),
    ),
  );
  // A definition with no fields only declares the name.
  const inputs = all.filter((each) => each.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION);
  const byName = groupBy(
    inputs.filter((input) => input.fields?.length),
    nameOf,
  );

  return [...byName].flatMap(([name, definitions]) => {
    if (definitions.length === 1) return [];
    const sides = definitions.map((type) => ({ type, names: new Set(membersOf(type).map(nameOf)) }));
    const required = definitions.flatMap((type) => type.fields?.filter(isRequired) ?? []);
    return uniqueBy(required, nameOf).flatMap((field) => {
      const coordinate = memberCoordinate(name, nameOf(field));
      const lacking = sides.find(({ names }) => !names.has(nameOf(field)));
      if (!lacking || extended.has(coordinate)) return [];
      return memberConflict({
        message: `${coordinate} is required, but another definition of ${name} does not have it.`,
        help: 'Add it to both, make it optional, or rename one of the types.',
        coordinate,
        ...placeOfName(field),
        related: [{ message: 'Defined without it here.', ...placeOfName(lacking.type) }],
      });
    });
  });
}
