import { withPlainNumbers } from '../core/json/exact-numbers.js';
import { connectionDropped } from '../load/endpoint.js';
import { Workspace } from '../load/workspace.js';
import type { GraphQLResponse } from '../remote/operation/response.js';
import { prepareRun, type RunOptions } from './run-prepare.js';

export type { GraphQLResponse, RunOptions };

/**
 * Sends an operation and yields the response, or each response of a subscription. The document is a path or
 * GraphQL text. Errors in a response are yielded with it; leaving the loop closes the connection.
 */
export async function* run(document: string, options: RunOptions = {}): AsyncGenerator<GraphQLResponse> {
  const workspace = new Workspace(options);
  const { send } = await prepareRun(workspace, document, options);
  for await (const event of send(options.signal)) {
    if ('response' in event) yield withPlainNumbers(event.response);
    else workspace.warn(connectionDropped({ message: event.notice }));
  }
}
