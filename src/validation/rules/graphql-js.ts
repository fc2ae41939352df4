// The rules that graphql-js implements for us. Its others follow spreads by name, repeat their work for each
// operation, or answer differently in versions 16 and 17, so this folder has its own.
import {
  type ASTNode,
  FieldsOnCorrectTypeRule,
  FragmentsOnCompositeTypesRule,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isTypeNode,
  isUnionType,
  Kind,
  KnownArgumentNamesRule,
  KnownDirectivesRule,
  KnownTypeNamesRule,
  PossibleFragmentSpreadsRule,
  ScalarLeafsRule,
  UniqueArgumentNamesRule,
  UniqueDirectivesPerLocationRule,
  UniqueInputFieldNamesRule,
  UniqueVariableNamesRule,
  VariablesAreInputTypesRule,
} from 'graphql';
import { defineCode } from '../../core/codes.js';
import { listWords } from '../../core/text.js';
import { DIALECTS } from '../../documents/clients/clients.js';
import { findNamed, namedTypeOf, nameOf } from '../../schema/nodes.js';
import { unknownType } from '../../schema/unknown-type.js';
import { type CoordinatesOf, fromGraphQLRule } from '../graphql-js-adapter.js';
import { defineRule, type RuleInput, type WalkPosition } from '../rule.js';

const typeAtNode: CoordinatesOf = (_, node) => (isTypeNode(node) ? [nameOf(namedTypeOf(node))] : []);

const fieldAndItsType: CoordinatesOf = ({ coordinates, typeInfo }) =>
  coordinates.concat(getNamedType(typeInfo.getType())?.name ?? []);

const typesOfSpread: CoordinatesOf = ({ coordinates, typeInfo }, node, documents) => {
  const fragment = node.kind === Kind.FRAGMENT_SPREAD ? documents.lookup(node) : undefined;
  const condition = fragment ? nameOf(fragment.typeCondition) : getNamedType(typeInfo.getType())?.name;
  return [typeInfo.getParentType()?.name ?? [], condition ?? [], coordinates].flat();
};

function fieldsAndSubtypes({ typeInfo }: WalkPosition, schema: GraphQLSchema): string[] {
  const type = typeInfo.getParentType();
  const fields = !type || isUnionType(type) ? [] : Object.keys(type.getFields());
  const subtypes = isAbstractType(type) ? schema.getPossibleTypes(type) : [];
  return [...fields, ...subtypes.map(({ name }) => name)];
}

function argumentNames({ typeInfo }: WalkPosition): string[] {
  return (typeInfo.getDirective() ?? typeInfo.getFieldDef())?.args.map(({ name }) => name) ?? [];
}

function whoseDirective(node: ASTNode, { schema }: RuleInput): string | undefined {
  if (node.kind !== Kind.DIRECTIVE || schema.directives.has(nameOf(node))) return undefined;
  const owners = DIALECTS.filter(({ directives }) => directives.test(nameOf(node))).map(({ title }) => title);
  if (owners.length === 0) return undefined;
  return `Only ${listWords(owners, 'or')} takes it out before sending, and nothing shows that this project uses that.`;
}

/** urql's populate exchange gives the field its selection. */
function isPopulated(node: ASTNode, { schema, documents }: RuleInput): boolean {
  const directive = node.kind === Kind.FIELD && !node.selectionSet && findNamed(node.directives, 'populate');
  return Boolean(directive) && documents.clients.removes('populate', schema);
}

export const knownTypeNames = defineRule(
  unknownType,
  fromGraphQLRule(KnownTypeNamesRule, {
    coordinatesOf: typeAtNode,
    knownNames: (_, schema) => Object.keys(schema.getTypeMap()),
  }),
);

export const unknownField = defineRule(
  defineCode('unknown-field', 'error', 'A selected field does not exist on its type.'),
  fromGraphQLRule(FieldsOnCorrectTypeRule, { knownNames: fieldsAndSubtypes }),
);

export const unknownArgument = defineRule(
  defineCode('unknown-argument', 'error', 'A field, directive or fragment has no such argument.'),
  fromGraphQLRule(KnownArgumentNamesRule, { knownNames: argumentNames }),
);

export const unknownDirective = defineRule(
  defineCode('unknown-directive', 'error', 'The schema lacks a directive, or does not allow it there.'),
  fromGraphQLRule(KnownDirectivesRule, { helpFor: whoseDirective }),
);

export const wrongSelection = defineRule(
  defineCode('wrong-selection', 'error', 'An object has no selection, or a scalar or enum has one.'),
  fromGraphQLRule(ScalarLeafsRule, { coordinatesOf: fieldAndItsType, excuses: isPopulated }),
);

export const impossibleSpread = defineRule(
  defineCode('impossible-spread', 'error', 'A type condition can never hold where it is used.'),
  fromGraphQLRule(PossibleFragmentSpreadsRule, { coordinatesOf: typesOfSpread }),
);

export const fragmentOnLeafType = defineRule(
  defineCode('fragment-on-leaf-type', 'error', 'A fragment is on a type that has no fields to select.'),
  fromGraphQLRule(FragmentsOnCompositeTypesRule, { coordinatesOf: typeAtNode }),
);

export const variableNotInputType = defineRule(
  defineCode('variable-not-input-type', 'error', 'The type of a variable is not an input type.'),
  fromGraphQLRule(VariablesAreInputTypesRule, { coordinatesOf: typeAtNode }),
);

export const duplicateVariable = defineRule(
  defineCode('duplicate-variable', 'error', 'An operation defines a variable twice.'),
  fromGraphQLRule(UniqueVariableNamesRule),
);

export const duplicateArgument = defineRule(
  defineCode('duplicate-argument', 'error', 'An argument is given twice.'),
  fromGraphQLRule(UniqueArgumentNamesRule),
);

export const duplicateInputField = defineRule(
  defineCode('duplicate-input-field', 'error', 'A field of an input object is given twice.'),
  fromGraphQLRule(UniqueInputFieldNamesRule),
);

export const duplicateDirective = defineRule(
  defineCode('duplicate-directive', 'error', 'A directive that is not repeatable is applied twice.'),
  fromGraphQLRule(UniqueDirectivesPerLocationRule),
);
