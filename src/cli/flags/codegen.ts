import { DOCUMENT_ORIGINS, MANIFEST_CLIENTS, MANIFEST_FORMATS } from '../../codegen/manifest/options.js';
import { ENUM_STYLES, LANGUAGES, NORMALIZATIONS, NULLABLE_INPUT_MODES } from '../../codegen/options.js';
import { GqltError } from '../../core/errors.js';
import { listWords } from '../../core/text.js';
import { DEPRECATION_POLICIES } from '../../validation/deprecated.js';
import { type Flag, type Flags, flagName, isGiven } from '../command.js';
import { clientSchemaFlag, documentFlags } from './documents.js';
import { artifactFlags, schemaFlags, watchFlag } from './shared.js';

const typeFlags = {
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

const MANIFEST = 'Manifest:';
const manifestFlags = {
  format: {
    type: 'string',
    choices: MANIFEST_FORMATS,
    group: MANIFEST,
    describe: "Apollo's manifest, or a map from ids to text. Default: apollo",
  },
  client: {
    type: 'string',
    choices: MANIFEST_CLIENTS,
    group: MANIFEST,
    describe: "The library that sends the operations. Default: the project's",
  },
  from: {
    type: 'string',
    choices: DOCUMENT_ORIGINS,
    group: MANIFEST,
    describe: 'Where the app gets its documents. Default: what the config generates, else source',
  },
} as const satisfies Flags;

export const TARGETS = [...LANGUAGES, 'manifest'] as const;
type Target = (typeof TARGETS)[number];

const FLAGS_OF: Readonly<Record<Target, Flags>> = {
  cpp: { ...typeFlags, ...cppFlags },
  rust: { ...typeFlags, ...rustFlags, ...exhaustiveFlag },
  ts: { ...typeFlags, ...typeScriptFlags, ...exhaustiveFlag },
  manifest: manifestFlags,
};

export const codegenFlags = {
  ...schemaFlags,
  ...clientSchemaFlag,
  ...documentFlags,
  operation: { type: 'string', repeats: true, describe: 'Generate only this operation, or root field' },
  ...typeFlags,
  ...artifactFlags,
  ...watchFlag,
  ...cppFlags,
  ...rustFlags,
  ...typeScriptFlags,
  ...exhaustiveFlag,
  ...manifestFlags,
} as const;

/** The keys of the flags that were given, and not with their default. */
export function givenFlags(args: Readonly<Record<string, unknown>>): string[] {
  const given = Object.entries<Flag>(codegenFlags).filter(
    ([key, flag]) => isGiven(args[key]) && args[key] !== flag.default,
  );
  return given.map(([key]) => key);
}

export function refuseForeignFlags(language: Target, args: Readonly<Record<string, unknown>>): void {
  for (const key of givenFlags(args)) {
    const owners = TARGETS.filter((each) => Object.hasOwn(FLAGS_OF[each], key));
    if (owners.length === 0 || owners.includes(language)) continue;
    throw new GqltError(`--${flagName(key)} is a flag for ${listWords(owners)}, not for ${language}.`, {
      help: 'See `gqlt codegen --help`.',
    });
  }
}
