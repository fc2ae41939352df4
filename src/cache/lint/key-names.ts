import { type FieldDefinitionNode, type InputValueDefinitionNode, Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import type { Finding, Place } from '../../core/finding.js';
import { closestWord } from '../../core/suggest.js';
import { listWords, oneLine } from '../../core/text.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import {
  fieldOf,
  fieldsOf,
  inputFieldsOf,
  isComposite,
  objectTypesOf,
  typeNameOf,
} from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { type KeySpecifier, pathsOf } from '../config/model.js';
import { type Slot, slotsOf, type Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';

export const keyNamesNothing = defineCode(
  'key-names-nothing',
  'warning',
  '`keyFields` names a field, or `keyArgs` an argument, variable or directive, that does not exist.',
);

type Member = FieldDefinitionNode | InputValueDefinitionNode;

/** A name that is not among those that could stand in its place. */
interface UnknownName {
  name: string;
  choices: readonly string[];
}

const kinOf = (schema: Schema, type: string): string[] => [type, ...objectTypesOf(schema, type)];

/** Nothing for a scalar, which may hold any keys. */
function membersOf(schema: Schema, type: string): Member[] | undefined {
  const definition = schema.types.get(type);
  if (definition?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) return [...inputFieldsOf(definition)];
  if (!isComposite(schema, type)) return undefined;
  return kinOf(schema, type).flatMap((each) => fieldsOf(schema.types.get(each)));
}

function unknownOnPath(schema: Schema, start: readonly Member[], path: readonly string[]): UnknownName[] {
  let members: readonly Member[] | undefined = start;
  for (const name of path) {
    if (!members || name === '__typename') break;
    const member: Member | undefined = members.find((each) => nameOf(each) === name);
    if (!member) return [{ name, choices: [...new Set(members.map(nameOf))] }];
    members = membersOf(schema, typeNameOf(member));
  }
  return [];
}

/** Apollo leaves a name out of the key if no argument or variable has it. */
function unknownKeyArgs(
  schema: Schema,
  keyArgs: KeySpecifier,
  fields: readonly FieldDefinitionNode[],
  slots: readonly Slot[],
): UnknownName[] {
  const declared = fields.flatMap((field) => field.arguments ?? []);
  const variables = slots
    .flatMap(({ owner }) => owner.variant.operation.node.variableDefinitions ?? [])
    .map(({ variable }) => `$${nameOf(variable)}`);
  const used = slots.flatMap(({ node }) => node.directives ?? []).map(nameOf);
  const directives = ['connection', ...schema.directives.keys(), ...used].map((name) => `@${name}`);
  return pathsOf(keyArgs).flatMap((path) => {
    const [name = ''] = path;
    if (!/^[$@]/.test(name)) return unknownOnPath(schema, declared, path);
    const choices = [...new Set(name.startsWith('$') ? variables : directives)];
    return slots.length === 0 || choices.includes(name) ? [] : [{ name, choices }];
  });
}

function describe(
  { name, choices }: UnknownName,
  coordinate: string,
  message: string,
  place: Place,
): Finding {
  const closest = closestWord(name, choices);
  const others = choices.length > 0 ? `Use ${listWords(choices, 'or', 6)}.` : 'Remove the name.';
  const help = closest ? `Did you mean ${closest}?` : others;
  return keyNamesNothing({ message: oneLine(message, 400), help, coordinate, ...place });
}

function checkKeyFields(schema: Schema, policies: Policies, variants: readonly Variant[]): Finding[] {
  const shapesByType = groupBy(
    variants.flatMap(({ shapes }) => shapes),
    ({ type }) => type,
  );
  const localNames = new Set(variants.flatMap(({ localFields }) => [...localFields.values()].map(nameOf)));
  // An alias, a `read` function or a local field can supply a key too.
  const supplies = (type: string, name: string): boolean =>
    localNames.has(name) ||
    policies.fieldPolicy(type, name)?.read !== undefined ||
    (shapesByType.get(type) ?? []).some(({ response }) => response.has(name));

  return [...policies.config.types].flatMap(([type, { keyFields, place }]) => {
    if (typeof keyFields !== 'object' || !isComposite(schema, type) || type === policies.rootName('query'))
      return [];
    return pathsOf(keyFields).flatMap((path) => {
      const [unknown] = unknownOnPath(schema, membersOf(schema, type) ?? [], path);
      if (!unknown) return [];
      if (unknown.name === path[0] && kinOf(schema, type).some((each) => supplies(each, unknown.name)))
        return [];
      const message = `The keyFields of ${type} name \`${path.join('.')}\`, which it does not have. Every write of one throws.`;
      return describe(unknown, type, message, place);
    });
  });
}

function checkKeyArgs(schema: Schema, policies: Policies, variants: readonly Variant[]): Finding[] {
  const slotsByPolicy = groupBy(slotsOf(variants.flatMap(({ shapes }) => shapes)), ({ policy }) => policy);
  return [...policies.config.types].flatMap(([typename, { fields }]) =>
    [...fields].flatMap(([name, policy]) => {
      const type = policies.schemaNameOf(typename);
      const definitions = kinOf(schema, type).flatMap((each) => fieldOf(schema, each, name) ?? []);
      if (typeof policy.keyArgs !== 'object' || definitions.length === 0) return [];
      const coordinate = memberCoordinate(type, name);
      return unknownKeyArgs(schema, policy.keyArgs, definitions, slotsByPolicy.get(policy) ?? []).map(
        (unknown) => {
          const message = `The keyArgs of ${coordinate} name \`${unknown.name}\`, which the field is never given. It keeps no results apart.`;
          return describe(unknown, coordinate, message, policy.place);
        },
      );
    }),
  );
}

export function findUnknownKeyNames(
  policies: Policies,
  variants: readonly Variant[],
  clientSchema?: Schema,
): Finding[] {
  if (policies.config.types.size === 0) return [];
  const schema = clientSchema ?? policies.schema;
  return [...checkKeyFields(schema, policies, variants), ...checkKeyArgs(schema, policies, variants)];
}
