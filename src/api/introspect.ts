import { formatJson } from '../core/json/text.js';
import type { SchemaSource } from '../load/schema/index.js';
import type { CommonOptions } from '../load/workspace.js';
import { projectOfSchema } from '../project/loaded.js';
import { writeIntrospection } from '../schema/introspection/write.js';
import type { Schema } from '../schema/model.js';
import { printSdl } from '../schema/print.js';
import { sortSchema } from '../schema/sort.js';

export const SCHEMA_FORMATS = ['sdl', 'json', 'response'] as const;

/** SDL, `{__schema}`, or `{data: {__schema}}`. */
export type SchemaFormat = (typeof SCHEMA_FORMATS)[number];

export interface IntrospectOptions extends CommonOptions {
  /** Default: `sdl`. */
  format?: SchemaFormat;
  /** Put types and their members in order of name. */
  sort?: boolean;
}

export function printSchemaAs(schema: Schema, format: SchemaFormat): string {
  if (format === 'sdl') return printSdl(schema);
  const introspection = writeIntrospection(schema);
  return formatJson(format === 'json' ? introspection : { data: introspection });
}

/** Prints any schema source as SDL or as an introspection result. With no source, the project's schema. */
export async function introspect(source?: SchemaSource, options: IntrospectOptions = {}): Promise<string> {
  const schema = await projectOfSchema(source, options, { whole: true }).schema();
  return printSchemaAs(options.sort ? sortSchema(schema) : schema, options.format ?? 'sdl');
}
