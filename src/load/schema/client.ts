import { Kind } from 'graphql';
import { GqltError } from '../../core/errors.js';
import { plural } from '../../core/text.js';
import { assembleSchema } from '../../schema/assemble.js';
import { toDocument } from '../../schema/build.js';
import { DEFAULT_ROOT_NAMES, OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { namedTypeNode, nameOf } from '../../schema/nodes.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';

/** The server's schema with an app's local types and fields added. */
export function withClientSchema(server: Schema, local: readonly SchemaPart[]): Schema {
  const base: SchemaPart = {
    definitions: toDocument(server).definitions,
    repairs: [],
    readFrom: server.readFrom,
    place: server.place,
  };
  const { schema, errors } = assembleSchema(
    [base, ...local.map((part) => withServerRoots(withoutClientDirective(part), server))],
    'unite',
  );
  if (errors.length === 0) return withLocalRoots(schema, server);
  throw new GqltError(`The client schema does not fit the server's: ${plural(errors.length, 'error')}.`, {
    findings: errors,
  });
}

/** Apps declare `@client` for their editors, often on fields only. Apollo takes it anywhere, whatever is declared. */
function withoutClientDirective(part: SchemaPart): SchemaPart {
  const definitions = part.definitions.filter(
    (definition) => definition.kind !== Kind.DIRECTIVE_DEFINITION || nameOf(definition) !== 'client',
  );
  return { ...part, definitions };
}

/** To Apollo Client the root is `Query` whatever the server calls it, so a client schema may call it that too. */
function withServerRoots(part: SchemaPart, server: Schema): SchemaPart {
  const definitions = part.definitions.map((definition) => {
    const isObject =
      definition.kind === Kind.OBJECT_TYPE_DEFINITION || definition.kind === Kind.OBJECT_TYPE_EXTENSION;
    if (!isObject || server.types.has(nameOf(definition))) return definition;
    const kind = OPERATION_KINDS.find((each) => DEFAULT_ROOT_NAMES[each] === nameOf(definition));
    const root = kind && server.roots[kind];
    return root ? { ...definition, name: { ...definition.name, value: nameOf(root) } } : definition;
  });
  return { ...part, definitions };
}

/** An app may have local mutations although its server has none. */
function withLocalRoots(schema: Schema, server: Schema): Schema {
  const roots = { ...schema.roots };
  for (const kind of OPERATION_KINDS) {
    const name = DEFAULT_ROOT_NAMES[kind];
    if (schema.types.has(name) && !server.types.has(name)) roots[kind] ??= namedTypeNode(name);
  }
  return { ...schema, roots };
}
