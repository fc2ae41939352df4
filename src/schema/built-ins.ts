import type { DirectiveDefinitionNode } from 'graphql';
import { nameOf } from './nodes.js';

export const BUILT_IN_SCALARS: ReadonlySet<string> = new Set(['Int', 'Float', 'String', 'Boolean', 'ID']);

const INTROSPECTION_TYPES: ReadonlySet<string> = new Set([
  '__Schema',
  '__Type',
  '__TypeKind',
  '__Field',
  '__InputValue',
  '__EnumValue',
  '__Directive',
  '__DirectiveLocation',
]);

const SELECTIONS = ['FIELD', 'FRAGMENT_SPREAD', 'INLINE_FRAGMENT'];
const MEMBERS = ['FIELD_DEFINITION', 'ARGUMENT_DEFINITION', 'INPUT_FIELD_DEFINITION', 'ENUM_VALUE'];

/** Each of GraphQL's own directives, with every argument and location that some edition gives it. */
const BUILT_IN_DIRECTIVES: ReadonlyMap<string, { argument?: string; locations: string[] }> = new Map([
  ['skip', { argument: 'if', locations: SELECTIONS }],
  ['include', { argument: 'if', locations: SELECTIONS }],
  ['deprecated', { argument: 'reason', locations: [...MEMBERS, 'DIRECTIVE_DEFINITION'] }],
  ['specifiedBy', { argument: 'url', locations: ['SCALAR'] }],
  ['oneOf', { locations: ['INPUT_OBJECT'] }],
]);

export function isBuiltInType(name: string): boolean {
  return BUILT_IN_SCALARS.has(name) || INTROSPECTION_TYPES.has(name);
}

export function isBuiltInDirective(name: string): boolean {
  return BUILT_IN_DIRECTIVES.has(name);
}

/** Whether a definition only repeats one of GraphQL's own, adding no argument or location. */
export function restatesBuiltInDirective(definition: DirectiveDefinitionNode): boolean {
  const builtIn = BUILT_IN_DIRECTIVES.get(nameOf(definition));
  return (
    builtIn !== undefined &&
    !definition.repeatable &&
    (definition.arguments ?? []).every((argument) => nameOf(argument) === builtIn.argument) &&
    definition.locations.every((location) => builtIn.locations.includes(location.value))
  );
}
