import { block } from '../code.js';
import { objectType } from '../ts/syntax.js';
import type { PluginContext } from './context.js';

/** The plugin `typescript-apollo-client-helpers`: types for the `typePolicies` of Apollo's cache. */
export function declareTypePolicies({ file, inputs, options }: PluginContext): void {
  const types = inputs.wholeSchema().composites.filter(({ kind }) => kind !== 'union');
  const roots = Object.values(inputs.schema.roots).map((root) => root?.name.value);
  const keyFields = options.flag('requireKeyFields') ? 'keyFields' : 'keyFields?';
  const isEachRequired = options.flag('requirePoliciesForAllTypes');
  file.imports.add(
    "import type { FieldPolicy, FieldReadFunction, TypePolicies, TypePolicy } from '@apollo/client/cache';",
  );
  file.body.push(
    block(
      "type PolicyOf<Key, Fields> = Omit<TypePolicy, 'fields' | 'keyFields'> &",
      [`${keyFields}: false | Key | (() => Key | undefined);`, 'fields?: Fields;'],
      ';',
    ),
  );
  for (const { name, fields } of types) {
    const keys = [...fields.map((field) => `'${field.name}'`), `${name}KeySpecifier`];
    const policies = fields.map((field) => `${field.name}?: FieldPolicy<any> | FieldReadFunction<any>;`);
    file.body.push([
      `export type ${name}KeySpecifier = (${keys.join(' | ')})[];`,
      objectType(`${name}FieldPolicy`, policies),
    ]);
  }
  const members = types.map(({ name }) => {
    const key = isEachRequired && !roots.includes(name) ? name : `${name}?`;
    return `${key}: PolicyOf<${name}KeySpecifier, ${name}FieldPolicy>;`;
  });
  file.body.push(
    objectType('StrictTypedTypePolicies', members),
    'export type TypedTypePolicies = StrictTypedTypePolicies & TypePolicies;',
  );
}
