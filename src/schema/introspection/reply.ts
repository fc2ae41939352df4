import { defineCode } from '../../core/codes.js';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Finding, Place } from '../../core/finding.js';
import { oneLine } from '../../core/text.js';

export const serverError = defineCode(
  'server-error',
  'warning',
  'An introspection reply has errors beside a whole schema.',
);

/** Where introspection JSON came from. */
export interface JsonOrigin {
  label: string;
  place: Place;
}

interface Reply {
  /** The value of `__schema`. */
  schema: Record<string, unknown> & { types: unknown[] };
  /** The errors that the server sent beside it. */
  warnings: Finding[];
}

const MAX_QUOTED_ERRORS = 3;

/** The messages in a GraphQL response's `errors`, each as one harmless line. */
function errorMessagesOf(response: unknown): string[] {
  if (!isRecord(response) || !response.errors) return [];
  const errors: unknown[] = Array.isArray(response.errors) ? response.errors : [response.errors];
  return errors.map((error) => {
    const message = isRecord(error) ? error.message : error;
    return oneLine(typeof message === 'string' ? message : '(no message)', 500);
  });
}

/** The value of `__schema` in any of its three wrappings: `{data: {__schema}}`, `{__schema}` or bare. */
export function findSchemaIn(json: unknown): Reply['schema'] | undefined {
  if (!isRecord(json)) return undefined;
  const holder = isRecord(json.data) ? json.data : json;
  const schema = isRecord(holder.__schema) ? holder.__schema : holder;
  return Array.isArray(schema.types) ? { ...schema, types: schema.types } : undefined;
}

/** What a gateway or a sign-in service answers in place of a GraphQL response. */
function gatewayMessageOf(json: unknown): string | undefined {
  if (!isRecord(json)) return undefined;
  const { message, error_description: description, error, detail } = json;
  const candidates = [message, description, isRecord(error) ? error.message : error, detail];
  const said = candidates.find((candidate) => typeof candidate === 'string');
  return said === undefined ? undefined : oneLine(said);
}

export function unwrapReply(json: unknown, { label, place }: JsonOrigin): Reply {
  const messages = [...new Set(errorMessagesOf(json))].slice(0, MAX_QUOTED_ERRORS);
  const schema = findSchemaIn(json);
  if (schema) {
    const warnings = messages.map((message) =>
      serverError({ message: `The server sent an error beside the schema: "${message}"`, ...place }),
    );
    return { schema, warnings };
  }

  const said = messages[0] ?? gatewayMessageOf(json);
  if (said !== undefined) {
    throw new GqltError(`${label} holds an error from the server and no schema: "${said}"`, {
      place,
      help: 'Fetch the schema again with credentials that may introspect, or use its SDL file.',
    });
  }
  const message = `${label} is JSON, but not an introspection result: it has no \`__schema\` with \`types\`.`;
  const help = 'Name an SDL file, or save the schema with `gqlt introspect URL -o FILE`.';
  throw new GqltError(message, { place, help });
}
