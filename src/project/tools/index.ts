import { basename, dirname, join } from 'node:path';
import { GqltError } from '../../core/errors.js';
import { withoutExcerpt } from '../../core/finding.js';
import { findFile, type InputFile } from '../../load/files/input-file.js';
import { MODULE_PREFIX } from '../../load/pointer.js';
import type { Workspace } from '../../load/workspace.js';
import { commandNaming, hasMapUnder } from '../config-names.js';
import { type Config, type Project, projectOf } from '../model.js';
import { problemOf } from '../problem.js';
import { apollo } from './apollo.js';
import { codegen } from './codegen.js';
import { graphqlconfig } from './graphqlconfig.js';
import { houdini } from './houdini.js';
import { relay } from './relay.js';
import { tada } from './tada.js';
import type { Tool } from './tool.js';

/** In the order in which they are tried. */
export const OTHER_TOOLS: readonly Tool[] = [codegen, relay, tada, houdini, apollo, graphqlconfig];

/** The project with nothing in it that would be called or run unasked. It gives `run` no endpoint. */
function guarded(workspace: Workspace, project: Project, namedFile: string | undefined): Project {
  const { file } = project.origin === 'folder' ? { file: undefined } : project.origin;
  const isNamed = namedFile !== undefined && file === namedFile;
  const unasked = `To allow it, name the config, as in \`${commandNaming(workspace, file)}\`. Or name a schema with --schema.`;
  const neverRun = 'Name the module with --schema, or in a graphql-config.';
  return {
    ...project,
    isInferred: true,
    unasked: isNamed ? undefined : unasked,
    endpoint: () => undefined,
    schema: () =>
      project.schema().map((pointer) => {
        if (!isNamed) return { place: { file }, ...pointer, unasked };
        return pointer.source.startsWith(MODULE_PREFIX) ? { ...pointer, unasked: neverRun } : pointer;
      }),
  };
}

/** What a tool's file says. One that cannot be read has a project that fails when it is used, and not before. */
export async function readToolConfig(
  tool: Tool,
  input: InputFile,
  isNamed = false,
): Promise<Config | undefined> {
  const [file, root] = [input.path, dirname(input.absolutePath)];
  const projects = await tool.read(input).catch((error: unknown) => {
    if (!(error instanceof GqltError)) throw error;
    // No code frame: the line may hold a token.
    const place = withoutExcerpt(error.place);
    const fail = (): never => {
      throw new GqltError(error.message, { place, help: error.help });
    };
    return [projectOf({ root, origin: { file }, schema: fail, documents: fail })];
  });
  if (projects.length === 0) return undefined;
  return {
    file,
    root,
    projects: projects.map((project) => guarded(input.workspace, project, isNamed ? file : undefined)),
  };
}

/** The configs of some tools in one folder, in order. */
export async function* configsIn(
  workspace: Workspace,
  folder: string,
  tools: readonly Tool[],
): AsyncGenerator<Config> {
  for (const tool of tools) {
    for (const name of tool.fileNames) {
      const input = findFile(workspace, join(folder, name));
      const config = input && (await readToolConfig(tool, input));
      if (config) yield config;
    }
  }
}

/** The config that speaks for a folder: the first that can be used, or else the first. */
export async function configIn(
  workspace: Workspace,
  folder: string,
  tools: readonly Tool[],
): Promise<Config | undefined> {
  const usable: Config[] = [];
  let first: Config | undefined;
  for await (const config of configsIn(workspace, folder, tools)) {
    first ??= config;
    const sound = config.projects.filter((project) => !problemOf(workspace, project));
    if (sound.some(({ isSchemaOnly }) => !isSchemaOnly)) return config;
    if (sound.length > 0) usable.push(config);
  }
  return usable[0] ?? first;
}

/** The tools whose config a file may be, going by its name. Configs of the generator have all kinds of names. */
function toolsOf(input: InputFile): Tool[] {
  const name = basename(input.path);
  if (name === 'package.json') return hasMapUnder(input, 'graphql') ? [] : [codegen, relay];
  if (/^[jt]sconfig\..*json$/.test(name)) return [tada];
  if (/^(?:relay[.-]config|\.relayrc)\b/.test(name)) return [relay];
  if (/^houdini\.config\b/.test(name)) return [houdini];
  if (/^apollo\.config\b/.test(name)) return [apollo];
  return /\bgenerates\b/.test(input.decode().file.text) || codegen.fileNames.includes(name) ? [codegen] : [];
}

/** The config in a file that `--config` names, if that is another tool's. Its URL may be called, and it is still not run. */
export async function readNamedToolConfig(input: InputFile): Promise<Config | undefined> {
  if (graphqlconfig.fileNames.includes(basename(input.path))) {
    // Once it is named, it is a graphql-config like any other, endpoints and all.
    return { file: input.path, root: dirname(input.absolutePath), projects: await graphqlconfig.read(input) };
  }
  const tools = toolsOf(input);
  for (const tool of tools) {
    const config = await readToolConfig(tool, input, true);
    if (config) return config;
  }
  const name = basename(input.path);
  if (name === 'package.json' || !tools.some(({ fileNames }) => fileNames.includes(name))) return undefined;
  throw new GqltError(`${input.path} does not say where a schema is.`, {
    place: { file: input.path },
    help: 'Name a graphql-config, or name the schema with --schema.',
  });
}
