import { resolve } from 'node:path';
import { isRecord } from '../../core/collections.js';
import type { Place } from '../../core/finding.js';
import { foldersUpFrom, repositoryRootOf } from '../../load/files/paths.js';
import { looksLikeAddress, type SchemaPointer } from '../../load/pointer.js';
import type { Workspace } from '../../load/workspace.js';
import { startOf } from '../config-names.js';
import type { ConfigEntry, NotLiteralPart } from '../literals/entry.js';

/** Options as they are written, with a `NotLiteral` for each value that only running the config would give. */
export type CodegenOptionMap = Readonly<Record<string, unknown>>;

export interface CodegenPlugin {
  name: string;
  /** What is written under its name. */
  config: unknown;
}

/** One entry of `generates`, with what the top of the config adds to it. */
export interface CodegenOutput {
  /** As written. It starts from the config's `root`. */
  path: string;
  place: Place;
  /** Throws if it is no literal. */
  schema(): SchemaPointer[];
  /** Throws if they are no literals. */
  documents(): string[];
  /** Those whose names are literals. */
  plugins: CodegenPlugin[];
  preset: string | undefined;
  presetConfig: CodegenOptionMap;
  /** The output's options over those at the top. */
  config: CodegenOptionMap;
  /** Each part of the output, and of the options at the top, that is no literal. */
  notLiteral: NotLiteralPart[];
}

/** A config of GraphQL Code Generator, read without running it. */
export interface CodegenConfig {
  /** As findings show it. */
  file: string;
  /** The absolute path of the folder that its paths start from. */
  root: string;
  /** All of it, for keys such as `hooks`. */
  entry: ConfigEntry;
  outputs: CodegenOutput[];
}

const optionsOf = ({ isMap, value }: ConfigEntry): CodegenOptionMap =>
  isMap && isRecord(value) ? value : {};

function pluginsOf(entry: ConfigEntry): CodegenPlugin[] {
  return entry.items().flatMap((item) => {
    if (typeof item.value === 'string') return { name: item.value, config: undefined };
    return Object.entries(optionsOf(item)).map(([name, config]) => ({ name, config }));
  });
}

/**
 * The generator starts its paths from the working folder. That is the config's own, but for Nx and its like, which
 * run every tool from the top of the repository.
 */
function rootOf(workspace: Workspace, own: string, parts: readonly ConfigEntry[]): string {
  const starts = parts
    .flatMap((part) => [...part.get('documents').items(), ...part.get('schema').items()])
    .flatMap(({ value }) => (typeof value === 'string' && !looksLikeAddress(value) ? value : []))
    .filter((pattern) => !pattern.startsWith('!'))
    .map(startOf)
    .filter((start) => start !== '' && start !== '.');
  const foundFrom = (folder: string): number =>
    starts.filter((start) => workspace.files.kindOf(resolve(folder, start))).length;
  if (starts.length === 0 || foundFrom(own) > 0) return own;
  const top = repositoryRootOf(own) ?? workspace.cwd;
  const above = [...foldersUpFrom(own)].filter((folder) => folder.startsWith(top));
  return (
    above.find(
      (folder) => foundFrom(folder) > 0 && starts.some((start) => resolve(folder, start).startsWith(own)),
    ) ?? own
  );
}

interface Surroundings {
  /** The graphql-config's project, for a config that stands under its `extensions.codegen`. */
  inherited?: ConfigEntry;
  /** The folder that the generator is started in, where that is known. */
  root?: string;
}

export function readCodegenOutputs(
  workspace: Workspace,
  entry: ConfigEntry,
  { inherited, root: known }: Surroundings = {},
): CodegenConfig {
  const generates = entry.get('generates').entries();
  const tops = inherited ? [inherited, entry] : [entry];
  const root =
    known ?? rootOf(workspace, entry.config.root, [...tops, ...generates.map(([, output]) => output)]);
  const outputs = generates.map(([path, output]): CodegenOutput => {
    const parts = [...tops, output];
    const preset = output.get('preset').value;
    return {
      path,
      place: output.place,
      schema: () => parts.flatMap((part) => part.get('schema').pointers(root)),
      documents: () => parts.flatMap((part) => part.get('documents').texts()),
      // An output may be just the list of its plugins.
      plugins: pluginsOf(output.isMap ? output.get('plugins') : output),
      preset: typeof preset === 'string' ? preset : undefined,
      presetConfig: optionsOf(output.get('presetConfig')),
      config: { ...optionsOf(entry.get('config')), ...optionsOf(output.get('config')) },
      notLiteral: [...entry.get('config').notLiteral(), ...output.notLiteral()],
    };
  });
  return { file: entry.config.file, root, entry, outputs };
}
