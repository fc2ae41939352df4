import type { CodegenOptions } from '../src/api/codegen.js';
import { type Arguments, type Context, defineCommand, flagName } from '../src/cli/command.js';
import { codegenFlags as flags, givenFlags, refuseForeignFlags, TARGETS } from '../src/cli/flags/codegen.js';
import { pathsPositional } from '../src/cli/flags/documents.js';
import { sourceFlags } from '../src/cli/flags/shared.js';
import type { Outcome } from '../src/cli/outcome.js';
import { watchInputs } from '../src/cli/watch.js';
import type { Language } from '../src/codegen/options.js';
import { GqltError } from '../src/core/errors.js';
import { oneLine } from '../src/core/text.js';
import type { FreshText } from '../src/load/files/staleness.js';
import type { CommonOptions } from '../src/load/workspace.js';

function pairsOf(
  flag: string,
  entries: readonly string[],
  usual?: (name: string) => string,
): Record<string, string> {
  const pairs = entries.map((entry): [string, string] => {
    const [name = '', ...rest] = entry.split('=');
    const type = rest.length > 0 ? rest.join('=') : usual?.(name);
    if (type === undefined) throw new GqltError(`${flag} takes Name=Type, not "${oneLine(entry, 60)}".`);
    return [name.trim(), type.trim()];
  });
  return Object.fromEntries(pairs);
}

function optionsOf(language: Language, args: Arguments<typeof flags>): CodegenOptions {
  const { schema, clientSchema, tag: tags, ignore, operation: operations, nullableInputs, deprecated } = args;
  const scalars = pairsOf('--scalar', args.scalar);
  const shared = { schema, clientSchema, tags, ignore, operations, nullableInputs, deprecated, scalars };
  const { namespace, absl, include: includes, rootFields, depth, exhaustive } = args;
  if (language === 'cpp') return { ...shared, namespace, absl, includes, rootFields, depth };
  if (language === 'ts') return { ...shared, exhaustive, enums: args.enums, schemaTypes: args.schemaTypes };

  const { variablesDerives, responseDerives, moduleVisibility, customScalarsModule, normalization } = args;
  return {
    ...shared,
    variablesDerives,
    responseDerives,
    moduleVisibility,
    customScalarsModule,
    normalization,
    externalTypes: pairsOf('--external-type', args.externalType, (name) => `super::${name}`),
    graphqlClient: args.graphqlClient,
    exhaustive,
  };
}

type Writer = (options: CommonOptions) => Promise<FreshText>;

function codeWriter(language: Language, args: Arguments<typeof flags>, paths: string[]): Writer {
  const given = optionsOf(language, args);
  return async (options) => {
    const { generateFile } = await import('../src/api/codegen.js');
    return generateFile(language, paths, { ...options, ...given });
  };
}

function manifestWriter(args: Arguments<typeof flags>, paths: string[]): Writer {
  const { schema, clientSchema, tag: tags, ignore, operation: operations, format, client, from } = args;
  const given = { schema, clientSchema, tags, ignore, operations, format, client, from };
  return async (options) => {
    const { persistedQueryManifest } = await import('../src/api/manifest.js');
    return { text: await persistedQueryManifest(paths, { ...options, ...given }) };
  };
}

/** With no language the config says all, so a flag for one file would have no effect. */
async function jobOfConfig(
  args: Arguments<typeof flags>,
  context: Context,
): Promise<(options: CommonOptions) => Promise<Outcome>> {
  const allowed = ['check', 'watch', 'report', ...Object.keys(sourceFlags)];
  const stray = givenFlags(args).find((key) => !allowed.includes(key));
  if (stray) {
    throw new GqltError(`--${flagName(stray)} needs <language>, as in \`gqlt codegen ts\`.`, {
      help: "With no language, the config's `generates` says what to make and how.",
    });
  }
  const { generateAll } = await import('../src/api/generates/index.js');
  return async (options) => ({
    kind: 'files',
    ...(await generateAll(options, context.prepareCommand, args.check)),
  });
}

export default defineCommand({
  name: 'codegen',
  describe: 'Generate a typed client in C++, Rust or TypeScript',
  positionals: {
    language: {
      describe:
        "The language to generate, or a manifest of persisted queries. Default: every file in the config's `generates`",
      choices: TARGETS,
    },
    paths: pathsPositional,
  },
  flags,
  examples: [
    ['codegen', "Make every file in the config's `generates`"],
    ['codegen ts -o src/graphql.ts', "Types and typed documents for the project's operations"],
    ['codegen rust queries -s schema.graphql -O Debug -o src/queries.rs', 'A module for each operation'],
    ['codegen cpp -s schema.json -n api -o api.hpp', 'With no documents: a request for each root field'],
    ['codegen manifest -o persisted.json', "The operations that the project's client sends, by hash"],
    ['codegen ts -o src/graphql.ts --check', 'Exit 1 if the file is out of date'],
  ],
  findsOwnOutputs: ({ language }) => language === undefined,
  async run(args, context) {
    const { language } = args;
    if (language === undefined) {
      const job = await jobOfConfig(args, context);
      return args.watch ? watchInputs(context, job) : job(context.options);
    }
    refuseForeignFlags(language, args);
    const write =
      language === 'manifest' ? manifestWriter(args, args.paths) : codeWriter(language, args, args.paths);
    const job = async (options: CommonOptions): Promise<Outcome> => ({
      kind: 'artifact',
      ...(await write(options)),
    });
    return args.watch ? watchInputs(context, job) : job(context.options);
  },
});
