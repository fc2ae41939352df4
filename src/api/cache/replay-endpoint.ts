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

/**
 * Sends each query once, one at a time, and then the mutations that are named. A subscription may never answer, so
 * none is sent. There is a warning for each operation that has no run.
 */
export async function fetchRuns(
  endpoint: Endpoint,
  operations: readonly PreparedOperation[],
  { inputs, named }: { inputs: InputMaker; named: readonly string[] },
): Promise<{ runs: Run[]; skipped: Finding[] }> {
  const runs: Run[] = [];
  const skipped: Finding[] = [];
  const isQuery = ({ source }: PreparedOperation): boolean => source.node.operation === 'query';
  for (const operation of [...operations.filter(isQuery), ...operations.filter((each) => !isQuery(each))]) {
    const { label, source } = operation;
    const kind = source.node.operation;
    if (kind === 'subscription' || (kind === 'mutation' && !named.includes(label))) {
      const help = kind === 'mutation' ? `To carry it out, add --operation ${label}.` : 'Replay it without --endpoint.';
      skipped.push(describeNotReplayed(operation, `a ${kind} is not sent${kind === 'mutation' ? ' unless it is named' : ''}`, help));
      continue;
    }
    await endpoint.surroundings.progress(`Sending ${label} to ${endpoint.label}`);
    const variables = inputs.requiredBy(operation);
    const response = await responseTo(endpoint, {
      kind,
      query: operation.text(),
      operationName: source.name,
      variables: Object.keys(variables).length > 0 ? stringifyExactly(toMarkedNumbers(variables)) : undefined,
    });
    if (response.data && !hasErrors(response)) {
      runs.push({ operation, request: new CacheRequest(operation.query, variables), result: toCacheNumbers(response.data) });
      const values = Object.values(response.data);
      if (values.every((value) => value === null))
        skipped.push(describeNotReplayed(operation, 'the server answered with nothing but null', VARIABLES_HELP));
      continue;
    }
    const [error] = Array.isArray(response.errors) ? response.errors : [];
    const reason = isRecord(error) ? `"${oneLine(String(error.message))}"` : 'with no data';
    skipped.push(describeNotReplayed(operation, `the server answered ${reason}`, VARIABLES_HELP));
  }
  const [first] = skipped;
  if (runs.length > 0 || !first) return { runs, skipped };
  throw new GqltError(`Nothing could be replayed with ${endpoint.label}. ${first.message}`, { help: first.help });
}
