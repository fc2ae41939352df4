import { printSchema } from 'graphql';
import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { formatJson } from '../../core/json/text.js';
import { buildGraphQLSchema } from '../../schema/build.js';
import { writeIntrospection } from '../../schema/introspection/write.js';
import type { Schema } from '../../schema/model.js';
import { printPossibleTypes } from '../../schema/possible-types-file.js';
import { printSdl } from '../../schema/print.js';
import { sortSchema } from '../../schema/sort.js';
import type { PluginContext } from './context.js';

const orderedSchema = ({ inputs, options }: PluginContext): Schema =>
  options.flag('sort', true) ? sortSchema(inputs.schema) : inputs.schema;

/** The plugin `schema-ast`. graphql-js's printer is the one that leaves applied directives out. */
export function writeSdl(context: PluginContext): void {
  const schema = orderedSchema(context);
  const hasDirectives = context.options.flag('includeDirectives');
  context.file.body.push(
    hasDirectives ? printSdl(schema).trimEnd() : printSchema(buildGraphQLSchema(schema)),
  );
}

function without(value: unknown, keys: ReadonlySet<string>): unknown {
  if (Array.isArray(value)) return value.map((item) => without(item, keys));
  if (!isRecord(value)) return value;
  const kept = Object.entries(value).filter(([key]) => !keys.has(key));
  return Object.fromEntries(kept.map(([key, inner]) => [key, without(inner, keys)]));
}

/** The plugin `introspection`. */
export function writeIntrospectionJson(context: PluginContext): void {
  const { file, options } = context;
  const wanted = {
    description: options.flag('descriptions', true),
    specifiedByURL: options.flag('specifiedByUrl'),
    isRepeatable: options.flag('directiveIsRepeatable', true),
  };
  const unwanted = new Set(Object.entries(wanted).flatMap(([key, isWanted]) => (isWanted ? [] : key)));
  const { description, ...rest } = writeIntrospection(orderedSchema(context)).__schema;
  const schema = options.flag('schemaDescription') ? { description, ...rest } : rest;
  file.body.push(
    formatJson({ __schema: without(schema, unwanted) }, options.flag('minify') ? 0 : 2).trimEnd(),
  );
}

/** The plugin `fragment-matcher`. */
export function writePossibleTypes({ file, options, inputs }: PluginContext): void {
  const isFlat = options.choice('apolloClientVersion', [3, 2]) === 3;
  const json = printPossibleTypes(inputs.schema, isFlat ? 'codegen' : 'apollo2').trimEnd();
  if (/\.json$/i.test(file.path)) {
    file.body.push(json);
  } else if (/\.[cm]?jsx?$/i.test(file.path)) {
    const isCommonJs = options.choice('module', ['es2015', 'commonjs']) === 'commonjs';
    file.body.push(`${isCommonJs ? 'module.exports =' : 'export default'} ${json};`);
  } else if (file.isScript) {
    const name = isFlat ? 'PossibleTypesResultData' : 'IntrospectionResultData';
    const loose = isFlat
      ? '{ possibleTypes: { [supertype: string]: string[] } }'
      : '{ __schema: { types: { kind: string; name: string; possibleTypes: { name: string }[] }[] } }';
    const type = options.flag('useExplicitTyping') ? json : loose;
    file.body.push(
      `export type ${name} = ${type};`,
      `const result: ${name} = ${json};`,
      'export default result;',
    );
  } else {
    throw new GqltError('The plugin fragment-matcher writes only JSON, JavaScript or TypeScript.');
  }
}
