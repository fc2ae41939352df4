import { compareByPlace } from '../core/check-result.js';
import type { Finding } from '../core/finding.js';
import { spreadersIn } from '../documents/affected.js';
import type { Definition, Documents } from '../documents/model.js';
import { parseCoordinate } from '../schema/coordinates.js';
import { fieldOf } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import { noteFullRun, withoutKnownValid } from './full-runs.js';
import type { Rule } from './rule.js';
import { knownTypeNames, unknownField } from './rules/graphql-js.js';
import * as listedRules from './rules/index.js';
import {
  type DocumentError,
  type ReportedViolation,
  type RuleSettings,
  runRules,
  toErrors,
} from './run-rules.js';
import { findingsOf } from './unmarked.js';
import type { ValidRoots } from './valid-roots.js';

export type { DocumentError } from './run-rules.js';

export interface ValidityOptions {
  /** Leave out the fragments that no operation reaches. */
  reachedOnly?: boolean;
  /** The server's schema with the app's local one added. Without it, what is marked `@client` is not checked. */
  clientSchema?: Schema | undefined;
  /** Default: the rules by which a server refuses a document. */
  rules?: readonly Rule[];
  settings?: RuleSettings;
  /** Kept from one run of the same rules to the next. */
  memory?: ValidRoots | undefined;
}

/** `knownTypeNames` is not in the list because its code belongs to `src/schema`. */
export const ALL_RULES: readonly Rule[] = [knownTypeNames, ...Object.values(listedRules)];
const VALIDITY_RULES = ALL_RULES.filter((rule) => !rule.isAdvisory);

/** All that is wrong with documents, in order of place: the findings of reading, and the errors against a schema. */
export function checkDocuments(
  schema: Schema,
  documents: Documents,
  options: ValidityOptions = {},
): Finding[] {
  const read = options.reachedOnly ? documents.reachedFindings : documents.findings;
  const found = findingsOf(schema, documents, findErrors(schema, documents, options));
  return [...read, ...found].sort(compareByPlace);
}

/** The errors of what a client sends against a schema, each once, in order of place. */
export function findErrors(
  schema: Schema,
  documents: Documents,
  options: ValidityOptions = {},
): DocumentError[] {
  const { reachedOnly, clientSchema, settings, memory } = options;
  const spreaders = spreadersIn(documents);
  const unspread = reachedOnly ? [] : documents.fragments.filter((fragment) => !spreaders.has(fragment));
  const all = [...documents.operations, ...unspread];
  const roots = options.rules || clientSchema ? all : withoutKnownValid(schema, documents, all);
  const check = (some: readonly Definition[]): ReportedViolation[] =>
    violationsIn(schema, documents, some, options);
  const violations =
    memory?.check({ schema, clientSchema, documents, settings }, roots, check) ?? check(roots);
  // With a client schema, a fragment on a local type is not held against the server's.
  if (options.rules === ALL_RULES)
    noteFullRun(schema, { documents, roots: clientSchema ? documents.operations : roots, violations });
  return toErrors(documents, violations);
}

function violationsIn(
  schema: Schema,
  documents: Documents,
  roots: readonly Definition[],
  { clientSchema, rules = VALIDITY_RULES, settings }: ValidityOptions,
): ReportedViolation[] {
  // A fragment on a local type that nothing spreads is for reading and writing the cache.
  const isLocal = (root: Definition): boolean =>
    root.kind === 'fragment' &&
    !schema.types.has(nameOf(root.node.typeCondition)) &&
    clientSchema?.types.has(nameOf(root.node.typeCondition)) === true;
  const skipsLocal = documents.clients.implies('client', schema);
  const sent = { schema, documents, roots: roots.filter((root) => !isLocal(root)), skipsLocal };
  const onServer = runRules(rules, sent, settings);
  if (!clientSchema) return onServer;

  for (const violation of onServer) suggestClientDirective(violation, clientSchema);
  const validityRules = rules.filter((rule) => !rule.isAdvisory);
  const onClient = runRules(
    validityRules,
    { schema: clientSchema, documents, roots, skipsLocal: false },
    settings,
  );
  return [...onServer, ...onClient];
}

function suggestClientDirective(violation: ReportedViolation, clientSchema: Schema): void {
  const { type = '', member = '' } = parseCoordinate(violation.coordinates?.[0] ?? '');
  if (violation.rule !== unknownField || !fieldOf(clientSchema, type, member)) return;
  violation.help = 'Only the client schema has it. Mark it @client, or it is sent to the server.';
}
