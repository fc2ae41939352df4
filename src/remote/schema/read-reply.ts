import { isRecord } from '../../core/collections.js';
import { TextFile } from '../../core/text-file.js';
import { readIntrospection } from '../../schema/introspection/read.js';
import { findSchemaIn } from '../../schema/introspection/reply.js';
import type { SchemaPart } from '../../schema/parse-sdl.js';
import { readSchemaText, type TextOptions } from '../../schema/read-text.js';
import type { Reply } from '../http/reply.js';

/** Matches a line that starts an SDL definition. */
const SDL_LINE =
  /^[ \t]*(?:extend\s+)?(?:schema\s*[{@]|directive\s+@|scalar\s+\w|(?:type|interface|input|enum|union)\s+\w+\s*(?:[{=@]|implements\b))/m;

/** Whether a reply is SDL or an introspection result, however well-formed. */
export function holdsSchema(reply: Reply): boolean {
  if (!reply.isSuccess || reply.isHtml) return false;
  return reply.json === undefined ? SDL_LINE.test(reply.text) : findSchemaIn(reply.json) !== undefined;
}

/** `directives` come from a later reply, and replace those of this one. */
export function readSchemaReply(reply: Reply, options: TextOptions, directives?: unknown[]): SchemaPart {
  const { json, endpoint, head } = reply;
  if (!isRecord(json)) return readServedText(reply, reply.text);
  const errors = reply.errors.map((message) => endpoint.secrets.quote(message, 500));
  const whole = directives ? { ...findSchemaIn(json), directives } : json;
  return readIntrospection({ ...whole, errors }, { label: head.label, place: {} }, options);
}

export function readServedText({ endpoint: { secrets }, head: { label } }: Reply, text: string): SchemaPart {
  try {
    return readSchemaText(new TextFile(text, { label }));
  } catch (error) {
    // The error quotes the text, so it is taken from a copy without secrets.
    readSchemaText(new TextFile(secrets.hide(text), { label }));
    throw error;
  }
}
