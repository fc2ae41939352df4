import { Kind, type TypeDefinitionNode } from 'graphql';
import { compareByPlace, type ProjectSummary } from '../core/check-result.js';
import { uniqueBy } from '../core/collections.js';
import { type Finding, type Place, withoutExcerpt } from '../core/finding.js';
import { placeOf } from '../core/source.js';
import { compareText } from '../core/text.js';
import type { Documents } from '../documents/model.js';
import { Usage } from '../documents/selections/usage.js';
import { argumentCoordinate, memberCoordinate } from '../schema/coordinates.js';
import type { Member, Schema } from '../schema/model.js';
import {
  argumentsOf,
  deprecationOf,
  keywordOf,
  membersOf,
  nameOf,
  type TypeKeyword,
} from '../schema/nodes.js';

export interface MemberCoverage {
  name: string;
  used: boolean;
  /** How many places name it. An input field that only a variable can hold is used, with none. */
  uses: number;
  /** With a request log: how many of its requests name it. */
  requests?: number;
}

export interface FieldCoverage extends MemberCoverage {
  arguments: MemberCoverage[];
}

export interface TypeCoverage {
  name: string;
  kind: TypeKeyword;
  used: boolean;
  fields: FieldCoverage[];
}

export interface DeprecatedInUse {
  coordinate: string;
  reason: string;
  places: Place[];
}

export interface Share {
  used: number;
  total: number;
}

export interface Coverage {
  summary: { types: Share; fields: Share; arguments: Share };
  /** In order of name. */
  types: TypeCoverage[];
  /** The coordinates that nothing uses. An unused type stands for its fields, and a field for its arguments. */
  unused: string[];
  deprecated: DeprecatedInUse[];
  /** A warning for each thing that could not be read, and may use more. */
  findings: Finding[];
  projects: ProjectSummary[];
}

/** Which types, fields and arguments of a schema the documents use. */
export function measureCoverage(
  schema: Schema,
  documents: Documents,
): Omit<Coverage, 'findings' | 'projects'> {
  const usage = new Usage(schema, documents);
  const definitions = [...schema.types.values()]
    .filter((type) => !schema.impliedTypes.has(nameOf(type)))
    .sort((a, b) => compareText(nameOf(a), nameOf(b)));
  const types = definitions.map((type) => coverType(usage, type));
  const fields = types.flatMap((type) => type.fields);
  return {
    summary: {
      types: shareOf(types),
      fields: shareOf(fields),
      arguments: shareOf(fields.flatMap((field) => field.arguments)),
    },
    types,
    unused: types.flatMap(unusedIn),
    deprecated: definitions.flatMap((type) => deprecatedIn(usage, type)),
  };
}

export function shareOf(parts: readonly { used: boolean }[]): Share {
  return { used: parts.filter(({ used }) => used).length, total: parts.length };
}

function coverType(usage: Usage, type: TypeDefinitionNode): TypeCoverage {
  const name = nameOf(type);
  const cover = (member: Member, coordinate: string): MemberCoverage => {
    const uses = usage.usesOf(coordinate).reduce((sum, nodes) => sum + nodes.length, 0);
    const requests = usage.requestsOf(coordinate);
    const used = uses > 0 || usage.variableTypes.has(name);
    return { name: nameOf(member), used, uses, ...(requests !== undefined && { requests }) };
  };
  // A response can hold any value of an enum, so its values are not counted.
  const fields = (type.kind === Kind.ENUM_TYPE_DEFINITION ? [] : membersOf(type)).map((field) => {
    const coordinate = memberCoordinate(name, nameOf(field));
    const given = argumentsOf(field).map((argument) =>
      cover(argument, argumentCoordinate(coordinate, nameOf(argument))),
    );
    return { ...cover(field, coordinate), arguments: given };
  });
  return { name, kind: keywordOf(type), used: usage.types.has(name), fields };
}

function unusedIn({ name, used, fields }: TypeCoverage): string[] {
  if (!used) return [name];
  return fields.flatMap((field) => {
    const coordinate = memberCoordinate(name, field.name);
    if (!field.used) return [coordinate];
    return field.arguments
      .filter((argument) => !argument.used)
      .map((argument) => argumentCoordinate(coordinate, argument.name));
  });
}

function deprecatedIn(usage: Usage, type: TypeDefinitionNode): DeprecatedInUse[] {
  const inUse = (member: Member, coordinate: string): DeprecatedInUse[] => {
    const reason = deprecationOf(member);
    const nodes = reason === undefined ? [] : usage.usesOf(coordinate).flat();
    if (reason === undefined || nodes.length === 0) return [];
    const places = uniqueBy(nodes, ({ loc }) => loc).map((node) => withoutExcerpt(placeOf(node)));
    return [{ coordinate, reason, places: places.sort(compareByPlace) }];
  };
  return membersOf(type).flatMap((member) => {
    const coordinate = memberCoordinate(nameOf(type), nameOf(member));
    const given = argumentsOf(member).flatMap((argument) =>
      inUse(argument, argumentCoordinate(coordinate, nameOf(argument))),
    );
    return [...inUse(member, coordinate), ...given];
  });
}
