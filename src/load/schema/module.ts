import { resolve } from 'node:path';
import { type DocumentNode, type GraphQLSchema, Kind, print } from 'graphql';
import { isRecord } from '../../core/collections.js';
import { GqltError, messageOf } from '../../core/errors.js';
import { listWords, oneLine } from '../../core/text.js';
import { TextFile } from '../../core/text-file.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';
import { readBuiltSchema } from '../../schema/read-built.js';
import { readSchemaText } from '../../schema/read-text.js';
import { hasExtension, SCRIPT_EXTENSIONS } from '../files/extensions.js';
import { type InputFile, namedFile } from '../files/input-file.js';
import { MODULE_PREFIX, type SchemaPointer } from '../pointer.js';
import { runScript } from '../script.js';
import { runAside } from '../side-effects.js';
import type { Workspace } from '../workspace.js';

/** Tried in this order when the source names no export. */
const USUAL_EXPORTS = ['schema', 'default', 'typeDefs'];

const DEFINITION =
  /\b(?:type|interface|input|enum|union|schema)\b[^{=]{0,200}[{=]|\b(?:scalar\s+\w|directive\s*@)/;

/** The module has its own copy of graphql, so `instanceof` would not know its schema. */
const isBuilt = (value: unknown): value is GraphQLSchema =>
  isRecord(value) && typeof value.getTypeMap === 'function';

const isDocument = (value: unknown): value is DocumentNode => isRecord(value) && value.kind === Kind.DOCUMENT;

function isSchemaLike(value: unknown): boolean {
  const pieces = Array.isArray(value) ? value.flat(2) : [value];
  const isPiece = (piece: unknown): boolean =>
    isBuilt(piece) || isDocument(piece) || (typeof piece === 'string' && DEFINITION.test(piece));
  return pieces.length > 0 && pieces.every(isPiece);
}

function partsOf(value: unknown, input: InputFile): SchemaPart[] {
  const label = `what ${input.path} exports`;
  return [value].flat(3).map((piece) => {
    if (isBuilt(piece)) return readBuiltSchema(piece);
    return readSchemaText(new TextFile(isDocument(piece) ? print(piece) : String(piece), { label }), {});
  });
}

/** The exports by name. What CommonJS exports as a whole counts as its default. */
function exportsOf(exported: unknown): Map<string, unknown> {
  if (!isRecord(exported) || isSchemaLike(exported)) return new Map([['default', exported]]);
  const inner = isRecord(exported.default) && !isSchemaLike(exported.default) ? exported.default : {};
  return new Map([...Object.entries(inner), ...Object.entries(exported)]);
}

async function namedExport(exports: Map<string, unknown>, name: string, input: InputFile): Promise<unknown> {
  const place = { file: input.path };
  if (!exports.has(name)) {
    const help = exports.size > 0 ? `It exports ${listWords([...exports.keys()])}.` : 'It exports nothing.';
    throw new GqltError(`${input.path} has no export ${name}.`, { place, help });
  }
  const exported = exports.get(name);
  const value: unknown = await (typeof exported === 'function' ? exported() : exported);
  if (isSchemaLike(value)) return value;
  throw new GqltError(`The export ${name} of ${input.path} is no GraphQLSchema, SDL or document.`, {
    place,
    help: 'Export the finished schema, such as what `builder.toSchema()` or `makeSchema(…)` returns.',
  });
}

/** A function is called only when it is named, since any export may be one that starts a server. */
async function usualExport(exports: Map<string, unknown>, input: InputFile): Promise<unknown> {
  for (const name of USUAL_EXPORTS) {
    const value = await exports.get(name);
    if (isSchemaLike(value)) return value;
  }
  const names = [...exports.keys()].filter((name) => isSchemaLike(exports.get(name)));
  const [only, second] = names;
  if (only !== undefined && second === undefined) return exports.get(only);
  const problem = second ? `several schemas: ${listWords(names)}` : 'no GraphQLSchema, SDL or document';
  const example = only ?? [...exports.keys()].find((name) => typeof exports.get(name) === 'function');
  throw new GqltError(`${input.path} exports ${problem}.`, {
    place: { file: input.path },
    help: `Name the export, or a function that returns it, as in \`${MODULE_PREFIX}${input.path}#${example ?? 'NAME'}\`.`,
  });
}

/** Runs the module of `module:PATH` or `module:PATH#NAME`, and reads the schema that it exports. */
export async function readModuleSchema(workspace: Workspace, pointer: SchemaPointer): Promise<SchemaPart[]> {
  const [, path = '', name] = /^(.*?)(?:#([\w$]+))?$/s.exec(pointer.source.slice(MODULE_PREFIX.length)) ?? [];
  if (!hasExtension(path, SCRIPT_EXTENSIONS)) {
    throw new GqltError(`${oneLine(pointer.source)} does not name a JavaScript or TypeScript file.`, {
      help: `Write \`${MODULE_PREFIX}PATH\` or \`${MODULE_PREFIX}PATH#NAME\`, as in \`${MODULE_PREFIX}src/schema.ts\`.`,
    });
  }
  const input = namedFile(workspace, resolve(pointer.base ?? workspace.cwd, path));
  await workspace.progress(`Running ${input.path}`);
  return runAside(input, async () => {
    const exports = exportsOf(await runScript(input, { cache: true, followsAliases: true }));
    try {
      return partsOf(await (name ? namedExport(exports, name, input) : usualExport(exports, input)), input);
    } catch (error) {
      if (error instanceof GqltError) throw error;
      const message = `${input.path} failed to run: ${oneLine(messageOf(error))}`;
      throw new GqltError(message, { place: { file: input.path }, cause: error });
    }
  });
}
