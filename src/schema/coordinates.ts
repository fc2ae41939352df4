// Schema coordinates: https://spec.graphql.org/September2025/#sec-Schema-Coordinates

/** A field, input field or enum value: `Book.title`. */
export const memberCoordinate = (type: string, member: string): string => `${type}.${member}`;

/** `@auth`. */
export const directiveCoordinate = (directive: string): string => `@${directive}`;

/** An argument of the field or directive that has the coordinate `owner`: `Query.book(id:)`. */
export const argumentCoordinate = (owner: string, argument: string): string => `${owner}(${argument}:)`;

export interface CoordinateParts {
  type?: string;
  member?: string;
  directive?: string;
  argument?: string;
}

const COORDINATE = /^(?:@(?<directive>\w+)|(?<type>\w+)(?:\.(?<member>\w+))?)(?:\((?<argument>\w+):\))?$/;

/** The names in a coordinate. Text that is no coordinate has none. */
export function parseCoordinate(coordinate: string): CoordinateParts {
  return COORDINATE.exec(coordinate)?.groups ?? {};
}

/** The reverse of `parseCoordinate`. With no names it is `schema`, which findings use for the schema itself. */
export function formatCoordinate({ type, member, directive, argument }: CoordinateParts): string {
  const owner = directive === undefined ? (type ?? 'schema') : directiveCoordinate(directive);
  const name = member === undefined ? owner : memberCoordinate(owner, member);
  return argument === undefined ? name : argumentCoordinate(name, argument);
}

/** The same member or argument on another type. A directive's coordinate stays as it is. */
export const onType = (coordinate: string, type: string): string => coordinate.replace(/^\w+/, type);
