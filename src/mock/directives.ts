import {
  type DirectiveNode,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getArgumentValues,
  isObjectType,
  valueFromASTUntyped,
} from 'graphql';
import { uniqueBy } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { directiveCoordinate } from '../schema/coordinates.js';
import { nameOf } from '../schema/nodes.js';
import type { Arguments } from './known-values.js';
import { UniqueEntries, type UserMap } from './module.js';
import type { Field } from './names.js';
import { type Resolver, unknownName } from './resolvers.js';

/** Runs in place of a field that carries its directive. `next` gives the field's own value. */
type Handler = (
  next: () => Promise<unknown>,
  parent: unknown,
  directiveArgs: Arguments,
  context: unknown,
  info: GraphQLResolveInfo,
) => unknown;

/** A directive on a type applies to each of its fields, and runs around the field's own. */
function appliedTo(type: GraphQLObjectType, field: Field): DirectiveNode[] {
  return [...(field.astNode?.directives ?? []), ...(type.astNode?.directives ?? [])];
}

/** Includes directives that are applied but not defined, since the loader keeps them and they can have handlers. */
function directiveNamesIn(schema: GraphQLSchema): Set<string> {
  const applied = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .flatMap((type) => Object.values(type.getFields()).flatMap((field) => appliedTo(type, field)));
  return new Set([...schema.getDirectives().map(({ name }) => name), ...applied.map(nameOf)]);
}

function argumentsOf(node: DirectiveNode, { schema, variableValues }: GraphQLResolveInfo): Arguments {
  const definition = schema.getDirective(nameOf(node));
  if (definition) return getArgumentValues(definition, node, variableValues);
  return Object.fromEntries(
    (node.arguments ?? []).map((each) => [nameOf(each), valueFromASTUntyped(each.value)]),
  );
}

/** A user's handlers for custom directives, in the schema and in operations. */
export class DirectiveHandlers {
  readonly #handlers = new Map<string, Handler>();

  constructor(schema: GraphQLSchema, maps: readonly UserMap[]) {
    let known: Set<string> | undefined;
    const unique = new UniqueEntries('handlers');
    const handlers = maps.flatMap((map) =>
      Object.entries(map.entries).map(([name, handler]) => ({ map, name, handler })),
    );
    for (const { map, name, handler } of handlers) {
      const place = map.placeOf(name);
      unique.add(map, name);
      known ??= directiveNamesIn(schema);
      if (!known.has(name))
        throw unknownName(place, `the directive ${directiveCoordinate(name)}`, name, known);
      if (typeof handler !== 'function') {
        const help = 'Write `(next, parent, args, context, info) => next()`.';
        throw new GqltError(`The handler of ${directiveCoordinate(name)} must be a function.`, {
          place,
          help,
        });
      }
      this.#handlers.set(name, handler as Handler);
    }
  }

  /** The directives with a handler that apply to a field as it is selected, innermost first. */
  on(field: Field, { parentType, fieldNodes }: GraphQLResolveInfo): DirectiveNode[] {
    if (this.#handlers.size === 0) return [];
    // A field that two fragments select with the same directive is still handled once.
    const selected = uniqueBy(
      fieldNodes.flatMap((node) => node.directives ?? []),
      nameOf,
    );
    return [...appliedTo(parentType, field), ...selected].filter((node) => this.#handlers.has(nameOf(node)));
  }

  wrap(resolve: Resolver, directives: readonly DirectiveNode[]): Resolver {
    return directives.reduce<Resolver>((inner, node) => {
      const handler = this.#handlers.get(nameOf(node));
      return (parent, args, context, info) => {
        const next = async (): Promise<unknown> => inner(parent, args, context, info);
        return handler?.(next, parent, argumentsOf(node, info), context, info);
      };
    }, resolve);
  }
}
