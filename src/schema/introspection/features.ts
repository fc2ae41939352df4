import { isRecord } from '../../core/collections.js';
import type { IntrospectionFeature } from '../model.js';
import type { JsonObject } from './reader.js';

const records = (value: unknown): JsonObject[] => (Array.isArray(value) ? value.filter(isRecord) : []);

function lacks(entries: readonly JsonObject[], ...keys: string[]): boolean {
  return entries.length > 0 && !entries.some((entry) => keys.some((key) => key in entry));
}

/** Whether a server's own `__` types say that it can deprecate a directive, and so leaves one out unless asked. */
export function describesDeprecatedDirectives(types: readonly unknown[]): boolean {
  const meta = records(types).find(({ name }) => name === '__Directive');
  return records(meta?.fields).some(({ name }) => name === 'isDeprecated');
}

/** What the query behind a reply did not ask for. Even graphql-js's standard query leaves out most of these. */
export function featuresLeftOut(schema: JsonObject): Set<IntrospectionFeature> {
  const types = records(schema.types);
  const directives = records(schema.directives);
  const inputs = [
    ...directives.flatMap(({ args }) => records(args)),
    ...types.flatMap((type) => [
      ...records(type.inputFields),
      ...records(type.fields).flatMap(({ args }) => records(args)),
    ]),
  ];
  // A server from before deprecated inputs lists every input, whatever it is asked.
  const meta = types.find(({ name }) => name === '__InputValue');
  const canHideInputs = !meta || records(meta.fields).some(({ name }) => name === 'isDeprecated');

  const isLeftOut: Record<IntrospectionFeature, boolean> = {
    descriptions: lacks(types, 'description'),
    schemaDescription: lacks([schema], 'description'),
    specifiedBy: lacks(types, 'specifiedByURL', 'specifiedByUrl'),
    oneOf: lacks(types, 'isOneOf'),
    repeatable: lacks(directives, 'isRepeatable'),
    inputDeprecation: lacks(inputs, 'isDeprecated'),
    deprecatedInputs: lacks(inputs, 'isDeprecated') && canHideInputs,
    deprecatedDirectives: lacks(directives, 'isDeprecated') && describesDeprecatedDirectives(types),
  };
  return new Set((Object.keys(isLeftOut) as IntrospectionFeature[]).filter((feature) => isLeftOut[feature]));
}
