import { wordSet } from '../names.js';

/** The options that GraphQL Code Generator has for a plugin: those that gqlt follows, and those that it does not. */
export interface OptionTable {
  readonly has: ReadonlySet<string>;
  readonly lacks: ReadonlySet<string>;
}

const table = (has: string, lacks = ''): OptionTable => ({ has: wordSet(has), lacks: wordSet(lacks) });

const NAMES = 'namingConvention typesPrefix typesSuffix';
const SUFFIXES = 'dedupeOperationSuffix omitOperationSuffix operationResultSuffix';
const TYPES = `${NAMES} enumPrefix enumSuffix scalars strictScalars defaultScalarType avoidOptionals maybeValue
  inputMaybeValue immutableTypes skipTypename nonOptionalTypename futureProofEnums disableDescriptions`;
const NO_TYPES = 'enumValues declarationKind noExport globalNamespace';
const DOCUMENTS = `${NAMES} ${SUFFIXES} documentMode documentVariablePrefix documentVariableSuffix
  fragmentVariablePrefix fragmentVariableSuffix importOperationTypesFrom pureMagicComment`;
const NO_DOCUMENTS = `noExport globalNamespace noGraphQLTag documentNodeImport experimentalFragmentVariables
  externalFragments`;

export const PLUGIN_OPTIONS = {
  typescript: table(
    `${TYPES} enumsAsTypes enumsAsConst constEnums futureProofUnions onlyOperationTypes onlyEnums
    useImplementingTypes addUnderscoreToArgsType`,
    `${NO_TYPES} numericEnums allowEnumStringTypes wrapFieldDefinitions wrapEntireFieldDefinitions
    directiveArgumentAndInputFieldMappings`,
  ),
  'typescript-operations': table(
    `${TYPES} ${SUFFIXES} arrayInputCoercion skipTypeNameForRoot exportFragmentSpreadSubTypes inlineFragmentTypes
    customDirectives enumType importSchemaTypesFrom generateOperationTypes namespacedImportName
    allowUndefinedQueryVariables`,
    `${NO_TYPES} preResolveTypes flattenGeneratedTypes extractAllFieldsToTypes extractAllFieldsToTypesCompact
    mergeFragmentTypes addOperationExport experimentalFragmentVariables nullability externalFragments`,
  ),
  'typed-document-node': table(DOCUMENTS, `${NO_DOCUMENTS} flattenGeneratedTypes addTypenameToSelectionSets`),
  'typescript-react-apollo': table(
    `${DOCUMENTS} gqlImport withHooks withMutationFn withRefetchFn withResultType withMutationOptionsType hooksSuffix
    defaultBaseOptions apolloReactHooksImportFrom apolloReactCommonImportFrom`,
    `${NO_DOCUMENTS} withComponent withHOC withFragmentHooks reactApolloVersion`,
  ),
  'typescript-apollo-client-helpers': table('requireKeyFields requirePoliciesForAllTypes'),
  'fragment-matcher': table('module apolloClientVersion useExplicitTyping', 'federation'),
  'schema-ast': table('includeDirectives sort', 'commentDescriptions includeIntrospectionTypes federation'),
  introspection: table(
    'minify descriptions specifiedByUrl directiveIsRepeatable schemaDescription sort',
    'federation',
  ),
  add: table('content placement'),
  time: table('format message'),
} as const satisfies Record<string, OptionTable>;

export type PluginName = keyof typeof PLUGIN_OPTIONS;

export const isPluginName = (name: string): name is PluginName => Object.hasOwn(PLUGIN_OPTIONS, name);

/** What an option that gqlt lacks may still be set to, besides `false`, because that is its default. */
export const DEFAULTS: Readonly<Record<string, unknown>> = {
  preResolveTypes: true,
  declarationKind: 'type',
  reactApolloVersion: 3,
};

/** Options of the whole output, and those that change only layout or what gqlt always does. */
const GENERAL = wordSet(`
  gqltVersions skipDocumentsValidation emitLegacyCommonJSImports importExtension onFieldTypeConflict useTypeImports
  dedupeFragments optimizeDocumentNode printFieldsOnNewLines addDocBlocks deterministic ignoreEnumValuesFromSchema
  inlineReferencedFragmentsInFragmentDocuments`);

export function isKnownOption(name: string): boolean {
  const tables: OptionTable[] = Object.values(PLUGIN_OPTIONS);
  return GENERAL.has(name) || tables.some(({ has, lacks }) => has.has(name) || lacks.has(name));
}
