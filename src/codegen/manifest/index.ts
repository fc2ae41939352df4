import { createHash } from 'node:crypto';
import { type ExecutableDefinitionNode, Kind } from 'graphql';
import { cached, uniqueBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { formatJson } from '../../core/json/text.js';
import { compareText } from '../../core/text.js';
import { MANIFEST_FORMAT } from '../../documents/extract/manifest.js';
import type { Documents, Operation } from '../../documents/model.js';
import type { Schema } from '../../schema/model.js';
import { checkDocuments } from '../../validation/index.js';
import { chooseOperations, localOperation } from '../operations.js';
import { assumedSender, type Emitted, failOnErrors } from '../target.js';
import { transformOf } from './clients.js';
import { AppDocuments } from './documents.js';
import type { DocumentOrigin, ManifestClient, ManifestSettings } from './options.js';
import { joinDefinitions, printDefinition } from './print.js';

export interface ManifestRequest extends ManifestSettings {
  /** The major of the graphql-js that the app's client prints with. */
  readonly graphqlMajor: number;
  /** The app has `@apollo/persisted-query-lists`, which sorts a document's definitions before it hashes them. */
  readonly isSorted: boolean;
}

interface Entry {
  id: string;
  name: string;
  type: string;
  body: string;
}

function operationFirst(a: ExecutableDefinitionNode, b: ExecutableDefinitionNode): number {
  if (a.kind !== b.kind) return a.kind === Kind.OPERATION_DEFINITION ? -1 : 1;
  return compareText(a.name?.value ?? '', b.name?.value ?? '');
}

/** The persisted-query manifest of some documents, or a failure with what is wrong in them. */
export function generateManifest(
  schema: Schema,
  documents: Documents,
  request: ManifestRequest,
  clientSchema?: Schema,
): Emitted {
  const client = request.client ?? clientOf(documents);
  const checked = checkDocuments(schema, documents, { reachedOnly: true, clientSchema });
  failOnErrors(checked);
  const { sources, findings } = chooseOperations(documents, request.operations ?? [], { keepsLocal: true });
  failOnErrors(findings);
  const names = new Set(sources.map(({ node }) => node.name?.value));
  const operations = documents.operations.filter(({ name }) => names.has(name));
  if (operations.length === 0) throw new GqltError('The documents hold no operation to list.');

  const app = new AppDocuments(clientSchema ?? schema, documents);
  const incomplete = request.from ? [] : operations.filter((each) => !app.isSelfContained(each));
  const origin = request.from ?? (incomplete.length > 0 ? 'ts' : 'source');
  const bodyOf = bodyWriter(app, origin, client ?? 'apollo', request);
  const warnings = [...(client ? [] : [assumedClient()]), ...assumedOrigin(incomplete), ...checked];
  const entries = operations.flatMap((operation): Entry[] => {
    const { name = '', node, place } = operation;
    const body = bodyOf(operation);
    if (body !== undefined)
      return [{ id: createHash('sha256').update(body).digest('hex'), name, type: node.operation, body }];
    const message = `${name} sends nothing to the server, since all of it is marked @client. It is not listed.`;
    warnings.push(localOperation({ message, ...place }));
    return [];
  });
  const listed = uniqueBy(entries, ({ id }) => id).sort((a, b) => compareText(a.name, b.name));
  const json =
    request.format === 'map'
      ? Object.fromEntries(listed.map(({ id, body }) => [id, body]))
      : { format: MANIFEST_FORMAT, version: 1, operations: listed };
  return { text: formatJson(json), warnings };
}

function bodyWriter(
  app: AppDocuments,
  origin: DocumentOrigin,
  client: ManifestClient,
  { graphqlMajor, isSorted }: ManifestRequest,
): (operation: Operation) => string | undefined {
  const transform = transformOf(client);
  const printer = client === 'urql' ? client : graphqlMajor;
  const texts = new Map<ExecutableDefinitionNode, string>();
  return (operation) => {
    const sent = transform(app.definitionsOf(operation, origin, client === 'urql'));
    if (!sent) return undefined;
    const ordered = isSorted ? sent.toSorted(operationFirst) : sent;
    const printed = ordered.map((node) => cached(texts, node, () => printDefinition(node, printer)));
    return joinDefinitions(printed, printer);
  };
}

function clientOf({ clients }: Documents): ManifestClient | undefined {
  const shown = new Set([...clients.evidence.dialects].map(({ client }) => client));
  const { usual } = clients.evidence;
  if (usual === 'relay' || usual === 'houdini') {
    throw new GqltError(`Only the compiler of ${usual} knows the text that this project sends.`, {
      help: 'Let that compiler persist the operations, or name another client with --client.',
    });
  }
  if (usual === 'apollo' || usual === 'urql') return usual;
  if (shown.has('apollo') === shown.has('urql')) return undefined;
  return shown.has('apollo') ? 'apollo' : 'urql';
}

function assumedClient(): Finding {
  return assumedSender({
    message: 'The project does not show which one client it uses, so the ids are those of Apollo Client.',
    help: 'Name the client with --client apollo, urql or plain.',
  });
}

function assumedOrigin(incomplete: readonly Operation[]): Finding[] {
  return incomplete.slice(0, 1).map(({ name, place }) =>
    assumedSender({
      message: `${name} does not import every fragment that it spreads, so the ids are those of the documents of \`gqlt codegen ts\`.`,
      help: 'Say where the app gets its documents with --from source, ts or plugins.',
      ...place,
    }),
  );
}
