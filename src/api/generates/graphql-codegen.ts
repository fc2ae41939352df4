import { join, relative, resolve } from 'node:path';
import { type OutputRequest, PlannedOutput } from '../../codegen/plugins/index.js';
import { unsupported } from '../../codegen/plugins/options.js';
import { skippedSetting } from '../../codegen/target.js';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Place } from '../../core/finding.js';
import { oneLine } from '../../core/text.js';
import { withSlashes } from '../../load/files/paths.js';
import { Workspace } from '../../load/workspace.js';
import { type ConfigEntry, NotLiteral, SPREAD } from '../../project/literals/entry.js';
import type { CodegenConfig, CodegenOutput } from '../../project/tools/codegen-outputs.js';
import { packageRangesOf } from '../package-ranges.js';
import { OutputInputs } from './output-inputs.js';
import { mayReplaceGenerated } from './replacing.js';
import type { Target } from './targets.js';

const PRESET_FILES = ['graphql.ts', 'gql.ts', 'fragment-masking.ts', 'index.ts', 'persisted-documents.json'];

/** Keys beside `generates` or `plugins` that change what is generated in a way that gqlt cannot follow. */
const UNSUPPORTED_KEYS = ['documentTransforms', 'externalDocuments'];
/** Keys beside `generates` that the plugins get as options. */
const PASSED_KEYS = ['emitLegacyCommonJSImports', 'importExtension'];

function findComputed(value: unknown, seen = new Set<unknown>()): Place | undefined {
  if (value instanceof NotLiteral) return value.place;
  if (typeof value !== 'object' || value === null || seen.has(value)) return undefined;
  seen.add(value);
  return Object.values(value)
    .map((inner) => findComputed(inner, seen))
    .find(Boolean);
}

/** The targets of a config of GraphQL Code Generator. */
export async function graphqlCodegenTargets(outer: Workspace, config: CodegenConfig): Promise<Target[]> {
  const outputs = config.outputs.flatMap(({ path }) => {
    const absolute = resolve(config.root, path);
    return [absolute, ...PRESET_FILES.map((name) => join(absolute, name))];
  });
  const workspace = new Workspace({ ...outer.options, outputs });
  const inputs = new OutputInputs(workspace, config);
  const packages = await packageRangesOf(workspace, config.entry.config.root, '@graphql-codegen/');
  warnOfCommands(workspace, config.entry);

  return config.outputs.map((output) => ({
    path: resolve(config.root, output.path),
    place: output.place,
    project: () => inputs.projectOf(output),
    async make() {
      const entry = config.entry.get('generates').get(output.path);
      const plan = new PlannedOutput({ ...requestOf(config, output, entry), packages });
      warnOfCommands(workspace, entry);
      const loaded = await inputs.of(output, plan.needsDocuments);
      await workspace.progress(`Generating ${output.path}`);
      const { files, warnings } = await plan.write(loaded);
      for (const warning of warnings)
        workspace.warn(warning.file ? warning : { ...warning, ...output.place });
      if (workspace.options.inputs?.read.has(resolve(config.root, output.path))) inputs.forgetSchemas();
      return files.map(({ path, text }) => ({
        path: resolve(config.root, path),
        text,
        mayReplace: mayReplaceGenerated(text),
      }));
    },
  }));
}

function requestOf(
  config: CodegenConfig,
  output: CodegenOutput,
  entry: ConfigEntry,
): Omit<OutputRequest, 'packages'> {
  // An option's own value is looked at when a plugin reads it. These are the parts that say which there are.
  const pluginOptions = output.plugins.map((plugin) => plugin.config);
  const maps = [config.entry.get('config').value, entry.get('config').value, entry.get('presetConfig').value];
  const parts = [
    entry.value,
    entry.get('preset').value,
    ...entry
      .get('plugins')
      .items()
      .map(({ value }) => value),
    ...maps,
    ...pluginOptions,
  ];
  const computed = parts
    .map((part) => (isRecord(part) && !(part instanceof NotLiteral) ? part[SPREAD] : part))
    .find((part) => part instanceof NotLiteral);
  if (computed) {
    throw new GqltError('A part of it is known only by running the config, which gqlt does not do.', {
      place: computed.place,
      help: 'Write that part as a literal.',
    });
  }
  const lacking = UNSUPPORTED_KEYS.find((key) =>
    [config.entry, entry].some((each) => each.has(key) && each.get(key).items().length > 0),
  );
  if (lacking) throw unsupported(`\`${lacking}\``);
  if ([config.entry, entry].some((each) => each.get('overwrite').value === false))
    throw unsupported('`overwrite: false`');

  const passed = PASSED_KEYS.filter((key) => config.entry.has(key)).map((key) => [
    key,
    config.entry.get(key).value,
  ]);
  return {
    ...output,
    path: withSlashes(relative(config.root, resolve(config.root, output.path))),
    config: { ...Object.fromEntries(passed), ...output.config },
    findComputed,
  };
}

/** Only the words before a command's first flag are shown, since a flag may hold a token. */
function nameOfCommand({ value }: ConfigEntry): string {
  if (typeof value !== 'string') return 'a function';
  return `\`${oneLine(/^(?:[\w./@][\w./@-]*(?: |$)){1,3}/.exec(value)?.[0].trim() ?? '…', 60)}\``;
}

/** Hooks and required modules are the user's code, which runs only when the user names it. */
function warnOfCommands(workspace: Workspace, entry: ConfigEntry): void {
  for (const key of ['hooks', 'require'].filter((each) => entry.has(each))) {
    const given = entry.get(key);
    const groups = given.isMap && !given.has(SPREAD) ? given.entries() : [[undefined, given] as const];
    for (const [event, commands] of groups.filter(([, each]) => each.items().length > 0)) {
      const name = oneLine(event === undefined ? key : `${key}.${event}`, 60);
      const message = `gqlt does not run \`${name}\`: ${commands.items().map(nameOfCommand).join(', ')}.`;
      workspace.warn(
        skippedSetting({ message, help: 'If you need it, run it yourself.', ...commands.place }),
      );
    }
  }
}
