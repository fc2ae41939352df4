import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  isExecutableDefinitionNode,
  MaxIntrospectionDepthRule,
  OverlappingFieldsCanBeMergedRule,
  specifiedRules,
  type ValidationRule,
  validate,
} from 'graphql';
import { definitionOf } from '../documents/extract/document.js';
import { Documents } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import { fieldConflict } from './rules/field-conflict.js';
import { introspectionTooDeep } from './rules/introspection-too-deep.js';
import { runRules } from './run-rules.js';

/** These can take minutes on a crafted request, so gqlt's own versions run in their place. */
const SLOW_RULES: readonly ValidationRule[] = [OverlappingFieldsCanBeMergedRule, MaxIntrospectionDepthRule];
const MAX_ERRORS = 100;
/** graphql-js finds each location of an error by counting the lines before it. */
const MAX_RELATED = 10;

/** The document must have passed graphql-js's rules, so that each spread names one fragment and none is in a cycle. */
function documentsIn(document: DocumentNode): Documents {
  const definitions = document.definitions
    .filter(isExecutableDefinitionNode)
    .map((node) => definitionOf(node, false));
  const fragments = definitions.filter((definition) => definition.kind === 'fragment');
  const byName = new Map(fragments.map((fragment) => [fragment.name, fragment]));
  return new Documents(definitions, { fragmentOf: (spread) => byName.get(nameOf(spread)) });
}

/**
 * Validates a document as a server must: by every rule, with no allowance for what a client would take out.
 * `executable` is the form of `schema` that will run it.
 */
export function validateRequest(
  schema: Schema,
  executable: GraphQLSchema,
  document: DocumentNode,
  moreRules: readonly ValidationRule[] = [],
): readonly GraphQLError[] {
  const rules = [...specifiedRules.filter((rule) => !SLOW_RULES.includes(rule)), ...moreRules];
  const errors = validate(executable, document, rules, { maxErrors: MAX_ERRORS });
  if (errors.length > 0) return errors;

  const documents = documentsIn(document);
  const input = { schema, documents, roots: documents.operations, skipsLocal: false };
  const violations = runRules([fieldConflict, introspectionTooDeep], input);
  return violations.slice(0, MAX_ERRORS).map(({ message, help, node, related = [] }) => {
    const nodes = [node, ...related.slice(0, MAX_RELATED).map((each) => each.node)];
    return new GraphQLError(help ? `${message} ${help}` : message, { nodes });
  });
}
