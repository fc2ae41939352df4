import { CacheRequest } from '../../cache/apollo/request.js';
import { toCacheNumbers, toMarkedNumbers } from '../../cache/file/numbers.js';
import { describeNotReplayed } from '../../cache/replay/findings.js';
import type { Run } from '../../cache/replay/model.js';
import type { InputMaker } from '../../cache/replay/variables.js';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { stringifyExactly } from '../../core/json/exact-numbers.js';
import { oneLine } from '../../core/text.js';
import type { Endpoint } from '../../remote/endpoint.js';
import { type GraphQLResponse, hasErrors } from '../../remote/operation/response.js';
import { type Sendable, sendOperation } from '../../remote/operation/send.js';
import type { PreparedOperation } from './replay-inputs.js';

const VARIABLES_HELP = 'Give it real values with --variables.';

async function responseTo(endpoint: Endpoint, sendable: Sendable): Promise<GraphQLResponse> {
  for await (const event of sendOperation(endpoint, sendable)) if ('response' in event) return event.response;
  return {};
}

/** A subscription may never answer, and a mutation changes the server. */
function whyNotSent(operation: PreparedOperation, named: readonly string[]): Finding | undefined {
  const { label, source } = operation;
  if (source.node.operation === 'subscription')
    return describeNotReplayed(operation, 'a subscription is never sent', 'Replay it without --endpoint.');
  if (source.node.operation === 'query' || (source.name !== undefined && named.includes(source.name)))
    return undefined;
  const help = `To carry it out, add --operation ${label}.`;
  return describeNotReplayed(operation, 'a mutation is sent only if it is named', help);
}

/** What keeps a response from showing anything of the cache. */
function flawOf(response: GraphQLResponse): string | undefined {
  const [error] = Array.isArray(response.errors) ? response.errors : [];
  if (hasErrors(response)) return `"${oneLine(String(isRecord(error) ? error.message : error))}"`;
  return Object.values(response.data ?? {}).every((value) => value === null)
    ? 'with nothing but null'
    : undefined;
}

/** Sends each query once, one at a time, and then the mutations that are named. The others get a warning. */
export async function fetchRuns(
  endpoint: Endpoint,
  operations: readonly PreparedOperation[],
  { inputs, named }: { inputs: InputMaker; named: readonly string[] },
): Promise<{ runs: Run[]; skipped: Finding[] }> {
  const runs: Run[] = [];
  const skipped: Finding[] = [];
  const isQuery = ({ source }: PreparedOperation): boolean => source.node.operation === 'query';
  for (const operation of [...operations.filter(isQuery), ...operations.filter((each) => !isQuery(each))]) {
    const unsent = whyNotSent(operation, named);
    if (unsent) {
      skipped.push(unsent);
      continue;
    }
    await endpoint.surroundings.progress(`Sending ${operation.label} to ${endpoint.label}`);
    const variables = inputs.requiredBy(operation);
    const response = await responseTo(endpoint, {
      kind: operation.source.node.operation,
      query: operation.text(),
      operationName: operation.source.name,
      variables: stringifyExactly(toMarkedNumbers(variables)),
    });
    const flaw = flawOf(response);
    if (flaw) skipped.push(describeNotReplayed(operation, `the server answered ${flaw}`, VARIABLES_HELP));
    else
      runs.push({
        operation,
        request: new CacheRequest(operation.query, variables),
        result: toCacheNumbers(response.data ?? {}),
      });
  }
  const [first] = skipped;
  if (runs.length > 0 || !first) return { runs, skipped };
  throw new GqltError(`Nothing could be replayed with ${endpoint.label}. ${first.message}`, {
    help: first.help,
  });
}
