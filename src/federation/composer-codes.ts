// The composer's error codes, each with what it means and the next step. Its own message gives the details.

type Wording = readonly [summary: string, help: string];

const FIX_FIELDS = 'Correct `fields`, or define the field on the type.';
const QUOTE_FIELDS = 'Write `fields` as one string.';
const DROP_DIRECTIVE = 'Take the directive out of `fields`.';
const MARK_EXTERNAL = 'Mark the selected field @external, or take it out of `fields`.';
const MOVE_TO_OBJECTS = 'Put the directive on the object types instead.';
const RENAME_TYPE = 'Rename that type, or make it the root.';
const SAME_TYPE = 'Give it the same type in every subgraph.';
const SAME_DEFAULT = 'Give it the same default in every subgraph.';
const ADD_OR_RELAX = 'Add it to the other subgraphs, or make it optional.';
const DROP_DEFINITION = 'Remove your own definition: federation supplies it.';
const FIX_ARGUMENT = 'Correct that argument of the directive.';
const KNOWN_VERSION = 'Link a version that exists.';

/** What one subgraph gets wrong by itself. */
const IN_ONE_SUBGRAPH = {
  AUTH_REQUIREMENTS_APPLIED_ON_INTERFACE: ['An interface has an access directive.', MOVE_TO_OBJECTS],
  CONTEXT_INVALID_SELECTION: ['A `@fromContext` selection does not fit its context.', FIX_ARGUMENT],
  CONTEXT_NAME_INVALID: ['A `@context` has an invalid name.', 'Use only letters and digits in it.'],
  CONTEXT_NOT_SET: ['`@fromContext` stands where no context can reach.', 'Set the @context, or remove it.'],
  CONTEXT_NO_RESOLVABLE_KEY: ['A type uses `@fromContext` and is no entity.', 'Give the type a @key.'],
  COST_APPLIED_TO_INTERFACE_FIELD: ['An interface has `@cost`.', MOVE_TO_OBJECTS],
  DIRECTIVE_COST_INVALID_WEIGHT: ['The weight of a `@cost` is no integer.', FIX_ARGUMENT],
  DIRECTIVE_DEFINITION_INVALID: ['A federation directive is defined in another way.', DROP_DEFINITION],
  EXTERNAL_ON_INTERFACE: ['An interface has `@external`.', MOVE_TO_OBJECTS],
  EXTERNAL_UNUSED: ['Nothing needs an `@external` field.', 'Remove the field, or its @external.'],
  INTERFACE_KEY_NOT_ON_IMPLEMENTATION: ["A type lacks its interface's `@key`.", 'Give it the same @key.'],
  INVALID_GRAPHQL: ['A subgraph, or what they merge into, is no valid schema.', 'Correct the definition.'],
  INVALID_LINK_DIRECTIVE_USAGE: ['A `@link` is repeated, or imports what is unknown.', 'Correct the @link.'],
  INVALID_LINK_IDENTIFIER: ['The URL of a `@link` is malformed.', 'End it as in /federation/v2.9.'],
  INVALID_SHAREABLE_USAGE: ['`@shareable` is repeated, or is on an interface.', 'Remove that @shareable.'],
  INVALID_SUBGRAPH_NAME: ['A subgraph has a reserved name.', 'Rename the subgraph.'],
  KEY_DIRECTIVE_IN_FIELDS_ARG: ['The fields of a `@key` hold a directive.', DROP_DIRECTIVE],
  KEY_FIELDS_HAS_ARGS: ['A `@key` selects a field with arguments.', 'Pick a field without arguments.'],
  KEY_FIELDS_SELECT_INVALID_TYPE: ['A `@key` selects an interface or a union.', 'Pick another field.'],
  KEY_INVALID_FIELDS: ['The fields of a `@key` do not fit its type.', FIX_FIELDS],
  KEY_INVALID_FIELDS_TYPE: ['The fields of a `@key` are no string.', QUOTE_FIELDS],
  KEY_UNSUPPORTED_ON_INTERFACE: [
    'An interface has a `@key` before federation 2.3.',
    'Link federation 2.3 or later.',
  ],
  LIST_SIZE_APPLIED_TO_NON_LIST: ['`@listSize` sizes what is no list.', FIX_ARGUMENT],
  LIST_SIZE_INVALID_ASSUMED_SIZE: ['`@listSize` has a wrong `assumedSize`.', FIX_ARGUMENT],
  LIST_SIZE_INVALID_REQUIRE_ONE_SLICING_ARGUMENT: [
    '`@listSize` has a wrong `requireOneSlicingArgument`.',
    FIX_ARGUMENT,
  ],
  LIST_SIZE_INVALID_SIZED_FIELD: ['`@listSize` has wrong `sizedFields`.', FIX_ARGUMENT],
  LIST_SIZE_INVALID_SLICING_ARGUMENT: ['`@listSize` has wrong `slicingArguments`.', FIX_ARGUMENT],
  MERGED_DIRECTIVE_APPLICATION_ON_EXTERNAL: [
    'An `@external` field has a directive that only its owner may apply.',
    'Move the directive to the subgraph that resolves the field.',
  ],
  NO_CONTEXT_IN_SELECTION: ['A `@fromContext` names no context.', 'Start it with $ and the context.'],
  OVERRIDE_COLLISION_WITH_ANOTHER_DIRECTIVE: [
    '`@override` meets a directive that it cannot go with.',
    'Remove one of the two directives.',
  ],
  OVERRIDE_FROM_SELF_ERROR: ['An `@override` names its own subgraph.', 'Name the one that had the field.'],
  OVERRIDE_LABEL_INVALID: ['The label of an `@override` is malformed.', FIX_ARGUMENT],
  OVERRIDE_ON_INTERFACE: ['An interface has `@override`.', MOVE_TO_OBJECTS],
  PROVIDES_DIRECTIVE_IN_FIELDS_ARG: ['The fields of a `@provides` hold a directive.', DROP_DIRECTIVE],
  PROVIDES_FIELDS_HAS_ARGS: ['A `@provides` selects a field with arguments.', 'Take it out of `fields`.'],
  PROVIDES_FIELDS_MISSING_EXTERNAL: ['A `@provides` selects what is not `@external`.', MARK_EXTERNAL],
  PROVIDES_INVALID_FIELDS: ['The fields of a `@provides` do not fit the type.', FIX_FIELDS],
  PROVIDES_INVALID_FIELDS_TYPE: ['The fields of a `@provides` are no string.', QUOTE_FIELDS],
  PROVIDES_ON_NON_OBJECT_FIELD: ['A scalar or enum field has `@provides`.', 'Remove the @provides.'],
  PROVIDES_UNSUPPORTED_ON_INTERFACE: ['An interface has `@provides`.', MOVE_TO_OBJECTS],
  QUERY_ROOT_TYPE_INACCESSIBLE: ['The query root is hidden.', 'Keep at least one of its fields visible.'],
  REQUIRES_DIRECTIVE_IN_FIELDS_ARG: ['The fields of a `@requires` hold a directive.', DROP_DIRECTIVE],
  REQUIRES_FIELDS_MISSING_EXTERNAL: ['A `@requires` selects what is not `@external`.', MARK_EXTERNAL],
  REQUIRES_INVALID_FIELDS: [
    'The fields of a `@requires` do not fit the type.',
    'Correct `fields`, or add the field to the type, marked @external.',
  ],
  REQUIRES_INVALID_FIELDS_TYPE: ['The fields of a `@requires` are no string.', QUOTE_FIELDS],
  REQUIRES_UNSUPPORTED_ON_INTERFACE: ['An interface has `@requires`.', MOVE_TO_OBJECTS],
  ROOT_MUTATION_USED: ['A type is named Mutation and is not that root.', RENAME_TYPE],
  ROOT_QUERY_USED: ['A type is named Query and is not that root.', RENAME_TYPE],
  ROOT_SUBSCRIPTION_USED: ['A type is named Subscription and is not that root.', RENAME_TYPE],
  TYPE_DEFINITION_INVALID: ['A federation type is defined in another way.', DROP_DEFINITION],
  UNKNOWN_FEDERATION_LINK_VERSION: ['A `@link` names an unknown version of federation.', KNOWN_VERSION],
  UNKNOWN_LINK_VERSION: ['A `@link` names an unknown version of a specification.', KNOWN_VERSION],
  UNSUPPORTED_FEATURE: ['A subgraph uses what the composer does not support.', 'Remove that use.'],
} as const satisfies Record<string, Wording>;

/** Contradictions between subgraphs, which no further subgraph could settle. */
export const CONTRADICTIONS = {
  EXTERNAL_ARGUMENT_DEFAULT_MISMATCH: ["An `@external` field's default is not its owner's.", SAME_DEFAULT],
  EXTERNAL_ARGUMENT_MISSING: ['An `@external` field lacks an argument.', "Copy the owner's arguments."],
  EXTERNAL_TYPE_MISMATCH: ["An `@external` field's type is not its owner's.", SAME_TYPE],
  ENUM_VALUE_MISMATCH: [
    'An enum is both input and output, and a subgraph lacks one of its values.',
    'Add the value to every subgraph that defines the enum, or mark it @inaccessible until then.',
  ],
  FIELD_ARGUMENT_DEFAULT_MISMATCH: ["Subgraphs disagree on an argument's default.", SAME_DEFAULT],
  FIELD_ARGUMENT_TYPE_MISMATCH: ["Subgraphs disagree on an argument's type.", SAME_TYPE],
  FIELD_TYPE_MISMATCH: ["Subgraphs disagree on a field's type.", SAME_TYPE],
  INPUT_FIELD_DEFAULT_MISMATCH: ["Subgraphs disagree on an input field's default.", SAME_DEFAULT],
  INVALID_FIELD_SHARING: [
    'Several subgraphs resolve a field that is not shareable.',
    'Keep the field in one subgraph, move it with @override, or mark it @shareable in each.',
  ],
  REQUIRED_ARGUMENT_MISSING_IN_SOME_SUBGRAPH: ['A subgraph lacks a required argument.', ADD_OR_RELAX],
  REQUIRED_INPUT_FIELD_MISSING_IN_SOME_SUBGRAPH: ['A subgraph lacks a required input field.', ADD_OR_RELAX],
  TYPE_KIND_MISMATCH: ['One name is two kinds of type.', 'Make it one kind everywhere, or rename one.'],
} as const satisfies Record<string, Wording>;

/** What only shows in the graph as a whole. */
const IN_THE_GRAPH = {
  CONTEXTUAL_ARGUMENT_NOT_CONTEXTUAL_IN_ALL_SUBGRAPHS: [
    'An argument has `@fromContext` in one subgraph, and is required in another.',
    'Make it optional where it has no @fromContext.',
  ],
  DEFAULT_VALUE_USES_INACCESSIBLE: ['A default uses what is hidden.', 'Change the default, or hide it too.'],
  DIRECTIVE_COMPOSITION_ERROR: [
    'A directive of `@composeDirective` cannot be composed.',
    'Define it, and import it with the same @link in each subgraph.',
  ],
  EMPTY_MERGED_ENUM_TYPE: ['The subgraphs share no value of an input enum.', 'Give them the same values.'],
  EMPTY_MERGED_INPUT_TYPE: ['The subgraphs share no field of an input type.', 'Give them the same fields.'],
  EXTENSION_WITH_NO_BASE: ['No subgraph defines an extended type.', 'Define it, or add its subgraph.'],
  EXTERNAL_MISSING_ON_BASE: ['No subgraph resolves an `@external` field.', 'Resolve it in one subgraph.'],
  IMPLEMENTED_BY_INACCESSIBLE: ['A type hides what its interface shows.', 'Hide both, or neither.'],
  INTERFACE_FIELD_NO_IMPLEM: ['A type lacks a field of its interface.', 'Add the field to that type.'],
  INTERFACE_KEY_MISSING_IMPLEMENTATION_TYPE: [
    'A subgraph with an entity interface lacks one of its types.',
    'Define each type that implements it in that subgraph.',
  ],
  INTERFACE_OBJECT_USAGE_ERROR: [
    'An `@interfaceObject` has no key, or no interface.',
    'Give it a @key, and define the interface with that @key in another subgraph.',
  ],
  LINK_IMPORT_NAME_MISMATCH: ['Subgraphs import a directive under two names.', 'Use one name everywhere.'],
  MISSING_TRANSITIVE_AUTH_REQUIREMENTS: [
    'A field is computed from data that has stricter access.',
    'Give the field the access directives of the data that it reads.',
  ],
  NO_QUERIES: ['No subgraph has a query.', 'Add a field to Query in one subgraph.'],
  ONLY_INACCESSIBLE_CHILDREN: ['All that a visible type holds is hidden.', 'Hide the type too.'],
  OVERRIDE_SOURCE_HAS_OVERRIDE: ['Two subgraphs override one field.', 'Keep one @override.'],
  REFERENCED_INACCESSIBLE: ['Something visible has a hidden type.', 'Hide both, or neither.'],
  REQUIRED_INACCESSIBLE: ['A required input is hidden.', 'Make it optional, or leave it visible.'],
  SHAREABLE_HAS_MISMATCHED_RUNTIME_TYPES: [
    'The union or interface of a shared field has no object type in common between its subgraphs.',
    'Give it the same object types in each, or keep the field in one subgraph.',
  ],
  SATISFIABILITY_ERROR: [
    'A router could not answer some valid query.',
    'Give the type a @key that both subgraphs can resolve, or define the field where the path starts.',
  ],
  COMPOSITION_FAILED: [
    'The composer refused the subgraphs, and gave no code of its own.',
    'Check the definition there. If it is right, this is a fault in the composer.',
  ],
} as const satisfies Record<string, Wording>;

export const COMPOSER_CODES = { ...IN_ONE_SUBGRAPH, ...CONTRADICTIONS, ...IN_THE_GRAPH };
