import type { Location } from 'graphql';
import { compareByPlace } from '../core/check-result.js';
import { cached, groupBy, uniqueBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { placeOf } from '../core/source.js';
import { operationNames, operationsReaching, spreadersIn } from '../documents/affected.js';
import { isImpliedDirective } from '../documents/clients/directives.js';
import type { Definition, Documents, Fragment } from '../documents/model.js';
import { fieldOf } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import type { DocumentError, Fault } from './error.js';
import { checkMerging } from './merging.js';
import { checkFragmentArguments } from './relay.js';
import { checkIntrospectionDepth, checkRoot } from './roots.js';
import { checkVariables } from './variables.js';
import { type Judging, type Outline, Walker } from './walker.js';

export type { DocumentError } from './error.js';

export interface ValidityOptions {
  /** Leave out the fragments that no operation reaches. */
  reachedOnly?: boolean;
  /** The server's schema with the app's local one added. Without it, what is marked `@client` is not checked. */
  clientSchema?: Schema | undefined;
}

const MAX_RELATED = 5;
/** Each place of a conflict may need an edit, where other related places only explain. */
const MAX_CONFLICTING = 100;

/** All that is wrong with documents, in order of place: the findings of reading, and the errors against a schema. */
export function checkDocuments(
  schema: Schema,
  documents: Documents,
  options: ValidityOptions = {},
): Finding[] {
  const read = options.reachedOnly ? documents.reachedFindings : documents.findings;
  return [...read, ...findErrors(schema, documents, options).map(({ finding }) => finding)].sort(
    compareByPlace,
  );
}

/** The errors of what a client sends against a schema, each once, in order of place. */
export function findErrors(
  schema: Schema,
  documents: Documents,
  options: ValidityOptions = {},
): DocumentError[] {
  const { reachedOnly, clientSchema } = options;
  const spreaders = spreadersIn(documents);
  const loose = reachedOnly ? [] : documents.fragments.filter((fragment) => !spreaders.has(fragment));
  const faults: Fault[] = [];
  const report = (fault: Fault): void => void faults.push(fault);

  // A fragment on a local type that nothing spreads is for reading and writing the cache.
  const isLocal = ({ node }: Fragment): boolean =>
    !schema.types.has(nameOf(node.typeCondition)) &&
    clientSchema?.types.has(nameOf(node.typeCondition)) === true;
  const skipsLocal = isImpliedDirective('client', schema);
  const roots = [...documents.operations, ...loose.filter((fragment) => !isLocal(fragment))];
  judge({ schema, documents, skipsLocal, report }, roots);
  if (clientSchema) {
    for (const fault of faults) hintAtClientField(fault, clientSchema);
    judge({ schema: clientSchema, documents, skipsLocal: false, report }, [
      ...documents.operations,
      ...loose,
    ]);
  }

  return [...groupBy(faults, ({ node }): Location | undefined => node.loc).values()]
    .flatMap((atNode) => [...groupBy(atNode, ({ code, message }) => code + message).values()])
    .flatMap((same) => toError(documents, same))
    .sort((a, b) => compareByPlace(a.finding, b.finding));
}

/** Each definition is walked once, however many operations reach it. */
function judge(judging: Judging, roots: readonly Definition[]): void {
  const walker = new Walker(judging);
  const outlines = new Map<Definition, Outline>();
  const outlineOf = (definition: Definition): Outline =>
    cached(outlines, definition, () => {
      const outline = walker.walk(definition);
      checkFragmentArguments(judging, definition, outline);
      return outline;
    });

  for (const root of roots) {
    const reached = judging.documents.reachedFrom([root], (definition) => outlineOf(definition).spreads);
    if (root.kind === 'fragment') continue;
    const parts = new Map([root, ...reached].map((definition) => [definition, outlineOf(definition)]));
    for (const variable of checkVariables(judging, root, parts)) walker.walk(root, variable);
    checkRoot(judging, root);
  }
  checkMerging(judging, roots);
  const introspecting = [...outlines].filter(([, outline]) => outline.introspects);
  checkIntrospectionDepth(
    judging,
    introspecting.map(([definition]) => definition),
  );
}

function hintAtClientField(fault: Fault, clientSchema: Schema): void {
  const [type = '', field = ''] = fault.coordinates[0]?.split('.') ?? [];
  if (fault.code !== 'unknown-field' || !fieldOf(clientSchema, type, field)) return;
  fault.help = 'Only the client schema has it. Mark it @client, or it is sent to the server.';
}

function toError(documents: Documents, same: readonly Fault[]): DocumentError[] {
  const [fault] = same;
  if (!fault) return [];
  const { code, message, help, node } = fault;
  const operations = [
    ...new Set(same.flatMap((each) => each.operations ?? operationsReaching(documents, each.definition))),
  ];
  const coordinates = [...new Set(same.flatMap((each) => each.coordinates))];
  const related = uniqueBy(
    same.flatMap((each) => each.related ?? []),
    (each) => each.node.loc,
  );
  const finding: Finding = { code, severity: 'error', message };
  if (help) finding.help = help;
  if (coordinates[0]) finding.coordinate = coordinates[0];
  Object.assign(finding, placeOf(node));
  if (related.length > 0) {
    finding.related = related
      .slice(0, code === 'field-conflict' ? MAX_CONFLICTING : MAX_RELATED)
      .map((each) => ({ message: each.message, ...placeOf(each.node) }));
  }
  if (operations.length > 0) finding.operations = operationNames(operations);
  return [{ ...fault, related, coordinates, operations, finding }];
}
