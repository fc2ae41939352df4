import { type ExecutableDefinitionNode, Kind, print } from 'graphql';
import { defineCode } from '../core/codes.js';
import { groupBy, uniqueBy } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { closestWord } from '../core/suggest.js';
import { compareText, oneLine } from '../core/text.js';
import { parametersOf } from '../documents/clients/fragment-arguments.js';
import { ServerDocumentBuilder } from '../documents/clients/sent.js';
import type { Documents, Fragment, Operation } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import type { OperationSource } from './model/build.js';

export const unnamedOperation = defineCode(
  'unnamed-operation',
  'error',
  'An operation has no name to give its generated types.',
);

export const operationNameTaken = defineCode(
  'operation-name-taken',
  'error',
  'Two different operations have one name, which generated code cannot hold.',
);

export const localOperation = defineCode(
  'local-operation',
  'warning',
  'All of an operation is `@client`, so C++, Rust and a manifest leave it out.',
);

export const fragmentNeedsRelay = defineCode(
  'fragment-needs-relay',
  'error',
  "A fragment uses Relay's `@argumentDefinitions`, so no request can be generated.",
);

export function checkOperationNames(
  asked: readonly string[],
  known: ReadonlySet<string>,
  kind: string,
): void {
  const unknown = asked.find((name) => !known.has(name));
  if (unknown === undefined) return;
  const likely = closestWord(unknown, known);
  throw new GqltError(`There is no ${kind} named "${oneLine(unknown, 60)}".`, {
    help: likely && `Did you mean ${likely}?`,
  });
}

interface Choice {
  /** The types are for a client that answers `@client` fields itself, and not for just what is sent. */
  keepsLocal: boolean;
  /** With the server's schema, each source also has what is sent. */
  server?: Schema;
}

/** Picks the operations to generate, in order of name and each name once. */
export function chooseOperations(
  documents: Documents,
  asked: readonly string[],
  { keepsLocal, server }: Choice,
): { sources: OperationSource[]; findings: Finding[] } {
  const all = documents.operations;
  checkOperationNames(asked, new Set(all.flatMap(({ name }) => name ?? [])), 'operation');
  const wanted =
    asked.length === 0 ? all : all.filter(({ name }) => name !== undefined && asked.includes(name));
  checkReach(documents, wanted);
  const findings = wanted.filter(({ name }) => name === undefined).map(anonymous);
  const serverDocuments = server && new ServerDocumentBuilder(documents, server);

  const groups = [...groupBy(wanted, ({ name }) => name ?? '')].sort(([a], [b]) => compareText(a, b));
  const sources = groups.flatMap(([name, [operation, ...namesakes]]) => {
    if (!operation || name === '') return [];
    for (const other of namesakes) {
      if (textOf(documents, other) !== textOf(documents, operation))
        findings.push(duplicate(other, operation));
    }
    const sent = serverDocuments?.documentOf(operation);
    if (!sent && !keepsLocal) findings.push(local(operation));
    const definitions = keepsLocal ? writtenIn(documents, operation) : (sent?.definitions ?? []);
    const [node] = definitions;
    const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
    return node?.kind === Kind.OPERATION_DEFINITION ? [{ node, fragments, sent }] : [];
  });
  return { sources, findings: [...findings, ...findFragmentArguments(documents.reachedFrom(wanted))] };
}

/** Each operation is generated from its own list of fragments, even where the output names a fragment only once. */
const MAX_FRAGMENTS_REACHED = 2_000_000;

function checkReach(documents: Documents, operations: readonly Operation[]): void {
  let count = 0;
  for (const operation of operations) {
    count += documents.reachedBy(operation).length;
    if (count <= MAX_FRAGMENTS_REACHED) continue;
    throw new GqltError(
      `Counted once for each operation, the fragments are more than the limit of ${MAX_FRAGMENTS_REACHED}.`,
      { help: 'Generate fewer operations in one run.' },
    );
  }
}

function writtenIn(documents: Documents, operation: Operation): ExecutableDefinitionNode[] {
  return [operation, ...uniqueBy(documents.reachedBy(operation), ({ name }) => name)].map(({ node }) => node);
}

function textOf(documents: Documents, operation: Operation): string {
  return writtenIn(documents, operation).map(print).join('\n');
}

function anonymous({ node, place }: Operation): Finding {
  return unnamedOperation({
    message: `This ${node.operation} has no name, so its types can have none.`,
    help: 'Name it, or leave its file out with --ignore.',
    ...place,
  });
}

function duplicate({ name, place }: Operation, first: Operation): Finding {
  return operationNameTaken({
    message: `Two different operations are named ${name}, and only one can have that name in generated code.`,
    help: 'Rename one, or generate a file for each.',
    ...place,
    related: [{ message: 'The other one is here.', ...first.place }],
  });
}

function local({ name, place }: Operation): Finding {
  return localOperation({
    message: `${name} sends nothing to the server, since all of it is marked @client. It is not generated.`,
    ...place,
  });
}

export function findFragmentArguments(fragments: Iterable<Fragment>): Finding[] {
  return [...fragments]
    .filter(({ node }) => parametersOf(node).size > 0)
    .map(({ name, place }) =>
      fragmentNeedsRelay({
        message: `The fragment ${name} has arguments, which only Relay's compiler can turn into a request.`,
        help: 'Use variables of the operation in their place.',
        ...place,
      }),
    );
}
