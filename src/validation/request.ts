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
import { definitionOf } from '../documents/extract/unit.js';
import { Documents } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import type { Fault } from './error.js';
import { checkMerging } from './merging.js';
import { checkIntrospectionDepth } from './roots.js';
import type { Judging } from './walker.js';

/** One takes minutes on a field repeated thousands of times, the other on fragments that each spread twice. */
const SLOW_RULES: readonly ValidationRule[] = [OverlappingFieldsCanBeMergedRule, MaxIntrospectionDepthRule];
const MAX_ERRORS = 100;
/** graphql-js finds each location of an error by counting the lines before it. */
const MAX_RELATED = 10;

/** A document in which each spread is known to name one fragment, with no cycle. */
function documentsIn(document: DocumentNode): Documents {
  const definitions = document.definitions
    .filter(isExecutableDefinitionNode)
    .map((node) => definitionOf(node, false));
  const fragments = definitions.filter((definition) => definition.kind === 'fragment');
  const byName = new Map(fragments.map((fragment) => [fragment.name, fragment]));
  const targets = definitions
    .flatMap(({ spreads }) => spreads)
    .flatMap((spread) => {
      const fragment = byName.get(nameOf(spread));
      return fragment ? [[spread.name, fragment] as const] : [];
    });
  return new Documents({
    operations: definitions.filter((definition) => definition.kind === 'operation'),
    fragments,
    targets: new Map(targets),
    problems: [],
    unused: [],
    fileCount: 1,
  });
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
  const faults: Fault[] = [];
  const judging: Judging = {
    schema,
    documents,
    skipsLocal: false,
    report: (fault) => void faults.push(fault),
  };
  checkMerging(judging, documents.operations);
  checkIntrospectionDepth(judging, [...documents.operations, ...documents.fragments]);
  return faults.slice(0, MAX_ERRORS).map(({ message, help, node, related = [] }) => {
    const nodes = [node, ...related.slice(0, MAX_RELATED).map((each) => each.node)];
    return new GraphQLError(help ? `${message} ${help}` : message, { nodes });
  });
}
