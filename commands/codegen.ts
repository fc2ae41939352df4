import { type CodegenOptions, codegen } from '../src/api/codegen.js';
import {
  type Arguments,
  type Context,
  defineCommand,
  type Flag,
  type Flags,
  flagName,
  isGiven,
} from '../src/cli/command.js';
import { clientSchemaFlag, documentFlags, pathsPositional } from '../src/cli/flags/documents.js';
import { artifactFlags, schemaFlags, sourceFlags, watchFlag } from '../src/cli/flags/shared.js';
import type { Outcome } from '../src/cli/outcome.js';
import { watchInputs } from '../src/cli/watch.js';
import {
  ENUM_STYLES,
  LANGUAGES,
  type Language,
  NORMALIZATIONS,
  NULLABLE_INPUT_MODES,
} from '../src/codegen/options.js';
import { GqltError } from '../src/core/errors.js';
import { listWords, oneLine } from '../src/core/text.js';
import type { CommonOptions } from '../src/load/workspace.js';
import { DEPRECATION_POLICIES } from '../src/validation/deprecated.js';

const sharedFlags = {
  operation: { type: 'string', repeats: true, describe: 'Generate only this operation, or root field' },
  scalar: {
    type: 'string',
    repeats: true,
    describe: 'Name=Type: the type to use for a scalar. For ts also Name=./module#Type',
  },
  nullableInputs: {
    type: 'string',
    choices: NULLABLE_INPUT_MODES,
    describe: 'An empty input is sent as null, is left out, or can be either. Default: null; tristate for ts',
  },
  deprecated: {
    type: 'string',
    choices: DEPRECATION_POLICIES,
    default: 'warn',
    describe: 'Ignore deprecation, mark it in the code, or fail on each use',
  },
} as const satisfies Flags;

const CPP = 'C++:';
const cppFlags = {
  namespace: { type: 'string', alias: 'n', group: CPP, describe: 'The namespace. Default: caffql' },
  absl: { type: 'boolean', alias: 'a', group: CPP, describe: "Use Abseil's optional and variant" },
  include: { type: 'string', repeats: true, group: CPP, describe: 'A header to include, for mapped scalars' },
  rootFields: {
    type: 'boolean',
    group: CPP,
    describe: 'Generate a request for each root field, even if the project has documents',
  },
  depth: {
    type: 'number',
    range: { min: 1, max: 99, whole: true },
    group: CPP,
    describe: 'How many levels the request for a root field selects',
  },
} as const satisfies Flags;

const RUST = 'Rust:';
const derives = { type: 'string', repeats: true, group: RUST } as const;
const rustFlags = {
  variablesDerives: { ...derives, alias: 'I', describe: 'Derives for variables and inputs, with commas' },
  responseDerives: { ...derives, alias: 'O', describe: 'Derives for response types, with commas' },
  moduleVisibility: {
    type: 'string',
    alias: 'm',
    group: RUST,
    describe: 'pub, private, or a path such as crate. Default: pub',
  },
  customScalarsModule: {
    type: 'string',
    alias: 'p',
    group: RUST,
    describe: 'The module that has a type for each custom scalar',
  },
  normalization: {
    type: 'string',
    choices: NORMALIZATIONS,
    group: RUST,
    describe: 'With rust, names of types and variants are in UpperCamelCase',
  },
  externalType: {
    type: 'string',
    repeats: true,
    group: RUST,
    describe: 'Name=path: your own type for an enum, input or response type. Default path: super::Name',
  },
  graphqlClient: { type: 'boolean', group: RUST, describe: "Implement graphql_client's GraphQLQuery trait" },
} as const satisfies Flags;

const exhaustiveFlag = {
  exhaustive: {
    type: 'boolean',
    group: 'Rust and TypeScript:',
    describe: 'Leave out the case for what the server adds later',
  },
} as const satisfies Flags;

const TYPESCRIPT = 'TypeScript:';
const typeScriptFlags = {
  enums: {
    type: 'string',
    choices: ENUM_STYLES,
    group: TYPESCRIPT,
    describe: 'An enum is a union of strings, that and a constant object, or an enum. Default: union',
  },
  schemaTypes: { type: 'boolean', group: TYPESCRIPT, describe: 'Also declare every type of the schema' },
} as const satisfies Flags;

const FLAGS_OF: Readonly<Record<Language, Flags>> = {
  cpp: cppFlags,
  rust: { ...rustFlags, ...exhaustiveFlag },
  ts: { ...typeScriptFlags, ...exhaustiveFlag },
};

const flags = {
  ...schemaFlags,
  ...clientSchemaFlag,
  ...documentFlags,
  ...sharedFlags,
  ...artifactFlags,
  ...watchFlag,
  ...cppFlags,
  ...rustFlags,
  ...typeScriptFlags,
  ...exhaustiveFlag,
} as const;

function refuseForeignFlags(language: Language, args: Readonly<Record<string, unknown>>): void {
  for (const [key, value] of Object.entries(args)) {
    const owners = LANGUAGES.filter((each) => Object.hasOwn(FLAGS_OF[each], key));
    if (!isGiven(value) || owners.length === 0 || owners.includes(language)) continue;
    throw new GqltError(`--${flagName(key)} is a flag for ${listWords(owners)}, not for ${language}.`, {
      help: 'See `gqlt codegen --help`.',
    });
  }
}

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

/** With no language the config says all, so a flag for one file would have no effect. */
async function jobOfConfig(
  args: Arguments<typeof flags>,
  context: Context,
): Promise<(options: CommonOptions) => Promise<Outcome>> {
  const allowed = ['check', 'watch', 'report', ...Object.keys(sourceFlags)];
  const given: Readonly<Record<string, unknown>> = args;
  const [stray] = Object.entries<Flag>(flags).filter(
    ([key, flag]) => !allowed.includes(key) && isGiven(given[key]) && given[key] !== flag.default,
  );
  if (stray) {
    throw new GqltError(`--${flagName(stray[0])} needs <language>, as in \`gqlt codegen ts\`.`, {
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
      describe: "The language to generate. Default: every file in the config's `generates`",
      choices: LANGUAGES,
    },
    paths: pathsPositional,
  },
  flags,
  examples: [
    ['codegen', "Make every file in the config's `generates`"],
    ['codegen ts -o src/graphql.ts', "Types and typed documents for the project's operations"],
    ['codegen rust queries -s schema.graphql -O Debug -o src/queries.rs', 'A module for each operation'],
    ['codegen cpp -s schema.json -n api -o api.hpp', 'With no documents: a request for each root field'],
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
    const given = optionsOf(language, args);
    const job = async (options: CommonOptions): Promise<Outcome> => ({
      kind: 'artifact',
      text: await codegen(language, args.paths, { ...options, ...given }),
    });
    return args.watch ? watchInputs(context, job) : job(context.options);
  },
});
