export const LANGUAGES = ['cpp', 'rust', 'ts'] as const;
export type Language = (typeof LANGUAGES)[number];

export const NULLABLE_INPUT_MODES = ['null', 'omit', 'tristate'] as const;

/** What an empty nullable input is sent as: `null`, nothing, or whichever of the two the caller picks. */
export type NullableInputs = (typeof NULLABLE_INPUT_MODES)[number];

export const NORMALIZATIONS = ['none', 'rust'] as const;

export const ENUM_STYLES = ['union', 'const', 'enum'] as const;

export interface SharedOptions {
  /** The type in the target language for a scalar, by the scalar's name. */
  scalars?: Readonly<Record<string, string>>;
  /** Default: `null` in C++ and Rust, `tristate` in TypeScript. */
  nullableInputs?: NullableInputs;
  /** `warn`, the default, marks deprecated members in the code; `deny` also fails on each use of one. */
  deprecated?: 'allow' | 'warn' | 'deny';
  /** Generate only the operations with these names. */
  operations?: readonly string[];
  /** @internal Write the file as release 0.1.0 did: with no documents for fragments, and for C++17 only. */
  isFirstFormat?: boolean;
}

export interface CppOptions extends SharedOptions {
  /** Default: `caffql`. */
  namespace?: string;
  /** Use Abseil's `optional` and `variant`. */
  absl?: boolean;
  /** More headers to include, such as those of mapped scalars. */
  includes?: readonly string[];
  /** Read no documents, and generate a request for each root field. The default when there are no documents. */
  rootFields?: boolean;
  /** How many levels of fields a root field's request selects. */
  depth?: number;
}

export interface RustOptions extends SharedOptions {
  variablesDerives?: readonly string[];
  responseDerives?: readonly string[];
  /** `pub`, the default; `private`; or the path of the module that may see the items, such as `crate`. */
  moduleVisibility?: string;
  /** The module that defines a type for each custom scalar. */
  customScalarsModule?: string;
  /** With `rust`, the names of types and enum variants are put in upper camel case. */
  normalization?: (typeof NORMALIZATIONS)[number];
  /** The path of a type that takes the place of an enum, an input or a response type, by that one's name. */
  externalTypes?: Readonly<Record<string, string>>;
  /** Implement the `GraphQLQuery` trait of the graphql_client crate. */
  graphqlClient?: boolean;
  /** Leave out the `Unknown` variant of unions and interfaces. */
  exhaustive?: boolean;
}

export interface TypeScriptOptions extends SharedOptions {
  /** Leave out `'%other'`, which stands for the enum values and types that the server adds later. */
  exhaustive?: boolean;
  /** An enum is a union of strings (the default), that and a constant object, or a TypeScript `enum`. */
  enums?: (typeof ENUM_STYLES)[number];
  /** Also declare each type of the schema, whether or not a document uses it. */
  schemaTypes?: boolean;
}

export interface OptionsByLanguage {
  cpp: CppOptions;
  rust: RustOptions;
  ts: TypeScriptOptions;
}

export type TargetOptions = {
  [Target in Language]: { language: Target } & OptionsByLanguage[Target];
}[Language];
