// Reading the one operation that a command is given.
import type { DocumentNode } from 'graphql';
import { GqltError } from '../core/errors.js';
import { checkJsonDepth } from '../core/json/depth.js';
import { readAssignments } from '../documents/assignments.js';
import { ServerDocumentBuilder } from '../documents/clients/sent.js';
import type { Documents, Operation } from '../documents/model.js';
import { findFile } from '../load/files/input-file.js';
import { type JsonArgument, readJsonArgument } from '../load/json-argument.js';
import type { Workspace } from '../load/workspace.js';
import { LoadedProject } from '../project/loaded.js';
import type { DocumentOptions } from '../project/request.js';
import type { Schema } from '../schema/model.js';
import { isEndpointName } from './connection.js';

/** Tells GraphQL text from a path. The only path that can start like this is a glob that opens with a brace. */
export const DOCUMENT_START = /^\s*(?:[{#"]|(?:query|mutation|subscription|fragment)[\s({@])/;

/** With the endpoint's URL given, it does not matter which project lists the document. */
export async function projectOfDocument(
  workspace: Workspace,
  document: string,
  { endpoint, tags, ignore }: DocumentOptions & { endpoint?: string },
): Promise<LoadedProject> {
  const isInline = DOCUMENT_START.test(document) && !findFile(workspace, document);
  const request = { tags, ignore, ...(isInline ? { inline: document } : { paths: document }) };
  if (endpoint !== undefined && !isEndpointName(endpoint)) return new LoadedProject(workspace, request);
  const { loadProject } = await import('../project/index.js');
  return loadProject(workspace, request);
}

export async function readVariables(
  workspace: Workspace,
  operation: Operation,
  { variables = {}, assignments = [] }: { variables?: JsonArgument; assignments?: readonly string[] },
): Promise<Record<string, unknown>> {
  const values = {
    ...(await readJsonArgument(workspace, '--variables', variables)),
    ...readAssignments(operation.node, assignments),
  };
  checkJsonDepth(values, 'A variable');
  return values;
}

export function whatIsSent(
  documents: Documents,
  operation: Operation,
  schema: Schema | undefined,
): DocumentNode {
  const sent = new ServerDocumentBuilder(documents, schema).documentOf(operation);
  if (sent) return sent;
  throw new GqltError('All of the operation is marked @client, so there is nothing to send.', {
    place: operation.place,
  });
}
