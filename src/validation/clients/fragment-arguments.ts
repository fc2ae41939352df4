import {
  type FragmentSpreadNode,
  type GraphQLInputType,
  type GraphQLType,
  getNullableType,
  isInputObjectType,
  isInputType,
  isListType,
  isNonNullType,
  Kind,
  typeFromAST,
  type ValueNode,
  visit,
} from 'graphql';
import { cached } from '../../core/collections.js';
import { closestWord } from '../../core/suggest.js';
import {
  argumentsPassedBy,
  type FragmentParameter,
  parametersOf,
  passingDirectiveOf,
  typeNodeOf,
} from '../../documents/clients/fragment-arguments.js';
import type { Definition, Fragment } from '../../documents/model.js';
import { type MemberUse, UseFinder } from '../../documents/selections/uses.js';
import { toGraphQLSchema } from '../../schema/build.js';
import type { Schema } from '../../schema/model.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { printValue } from '../../schema/values.js';
import type { ReportViolation, RuleInput, VariableUse } from '../rule.js';
import { knownTypeNames, unknownArgument } from '../rules/graphql-js.js';
import { invalidValue, isValidLiteral } from '../rules/invalid-value.js';
import { missingArgument } from '../rules/missing-argument.js';
import { findMismatch, variableTypeMismatch } from '../rules/variable-type-mismatch.js';

type Context = RuleInput & { report: ReportViolation };

/** The spreads and variables that the walk found in a definition. */
interface Walked {
  definition: Definition;
  spreads: readonly FragmentSpreadNode[];
  variables: VariableUse[];
}

/** A spread in `definition`, and the fragment that it stands for. */
interface Call {
  spread: FragmentSpreadNode;
  fragment: Fragment;
  definition: Definition;
}

function typeOf({ schema }: Context, parameter: FragmentParameter): GraphQLType | undefined {
  const node = typeNodeOf(parameter);
  return node && typeFromAST(toGraphQLSchema(schema), node);
}

/** Checks the fragment arguments of Relay and Houdini. Returns the uses of variables that an operation has to define. */
export function checkFragmentArguments(
  context: Context,
  { definition, spreads, variables }: Walked,
): VariableUse[] {
  const { clients } = context.documents;
  if (!clients.implies('arguments', context.schema)) return variables;
  for (const spread of spreads) {
    const fragment = context.documents.fragmentOf(spread);
    const passing = passingDirectiveOf(spread)?.name.value;
    if (!fragment || passing === 'uncheckedArguments_DEPRECATED') continue;
    // A server may have a `@with` of its own.
    if (passing && clients.implies(passing, context.schema))
      checkPassed(context, { spread, fragment, definition }, variables);
    checkRequired(context, { spread, fragment, definition });
  }
  return definition.kind === 'fragment' ? checkDeclared(context, definition, variables) : variables;
}

function checkDeclared(context: Context, definition: Fragment, uses: VariableUse[]): VariableUse[] {
  const parameters = parametersOf(definition.node);
  if (parameters.size === 0) return uses;
  const schema = toGraphQLSchema(context.schema);
  for (const [name, parameter] of parameters) {
    const type = typeOf(context, parameter);
    if (isInputType(type)) {
      checkValue(context, definition, parameter.defaultValue, type);
      continue;
    }
    const message = `The type of fragment argument "${name}" is not an input type of the schema.`;
    const help = 'Name one in a string, as in `{ type: "Int" }`.';
    const node = parameter.type ?? parameter.node;
    const coordinates = parameter.type?.value.match(/\w+/) ?? [];
    context.report(knownTypeNames, { message, help, node, definition, coordinates: [...coordinates] });
  }
  return uses.filter((use) => {
    const parameter = parameters.get(nameOf(use.node));
    if (!parameter) return true;
    const mismatch = findMismatch(
      schema,
      { ...parameter, definition, type: typeOf(context, parameter) },
      use,
    );
    if (mismatch) context.report(variableTypeMismatch, mismatch);
    return false;
  });
}

function checkPassed(context: Context, { spread, fragment, definition }: Call, uses: VariableUse[]): void {
  const parameters = parametersOf(fragment.node);
  for (const node of argumentsPassedBy(spread)) {
    const parameter = parameters.get(nameOf(node));
    const type = parameter && typeOf(context, parameter);
    if (!parameter) {
      const message = `Unknown argument "${nameOf(node)}" on fragment "${fragment.name}".`;
      const likely = closestWord(nameOf(node), parameters.keys());
      const help = likely
        ? `Did you mean "${likely}"?`
        : 'Add it to the arguments that the fragment defines.';
      context.report(unknownArgument, { definition, message, help, node });
    } else if (isInputType(type)) {
      checkValue(context, definition, node.value, type);
      const isLenient = isNonNullType(type) && takesNull(context, fragment, nameOf(node));
      const hasDefault = parameter.defaultValue !== undefined;
      for (const typed of variablesIn(node.value, isLenient ? type.ofType : type, hasDefault)) {
        Object.assign(uses.find((each) => each.node === typed.node) ?? {}, typed);
      }
    }
  }
}

function checkValue(
  context: Context,
  definition: Definition,
  node: ValueNode | undefined,
  type: GraphQLInputType,
): void {
  if (!node || isValidLiteral(node, type)) return;
  const message = `Expected value of type "${type}", found ${printValue(node)}.`;
  context.report(invalidValue, { definition, message, node });
}

/** The variables at any depth of a value, each with what its position expects. */
function variablesIn(
  node: ValueNode,
  type: GraphQLInputType,
  hasDefault = false,
): Pick<VariableUse, 'node' | 'type' | 'hasDefault'>[] {
  const nullable = getNullableType(type);
  if (node.kind === Kind.VARIABLE) return [{ node, type, hasDefault }];
  if (isListType(nullable)) {
    return (node.kind === Kind.LIST ? node.values : [node]).flatMap((item) =>
      variablesIn(item, nullable.ofType),
    );
  }
  if (node.kind !== Kind.OBJECT || !isInputObjectType(nullable)) return [];
  return node.fields.flatMap((given) => {
    const field = nullable.getFields()[nameOf(given)];
    return field ? variablesIn(given.value, field.type, field.astNode?.defaultValue !== undefined) : [];
  });
}

const strictNames = new WeakMap<Schema, WeakMap<Fragment, ReadonlySet<string>>>();

/**
 * A server never sees the type of a fragment's argument, only the positions that its value ends up in. So a
 * nullable variable does no harm where each of those takes null.
 */
function takesNull({ schema }: Context, fragment: Fragment, name: string): boolean {
  const byFragment = cached(strictNames, schema, () => new WeakMap());
  const strict = cached(byFragment, fragment, () => {
    const lenient = new Set<ValueNode>();
    const member = ({ member: declared, node }: MemberUse): void => {
      const isNullable = 'type' in declared && declared.type.kind !== Kind.NON_NULL_TYPE;
      if (isNullable && (node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD))
        lenient.add(node.value);
    };
    new UseFinder(schema, { member }).search(fragment);
    const names = new Set<string>();
    visit(fragment.node, { Variable: (node) => void (lenient.has(node) || names.add(nameOf(node))) });
    return names;
  });
  return !strict.has(name);
}

function checkRequired(context: Context, { spread, fragment, definition }: Call): void {
  const passed = argumentsPassedBy(spread);
  for (const [name, parameter] of parametersOf(fragment.node)) {
    const isOptional = parameter.defaultValue !== undefined || parameter.isProvided;
    if (isOptional || findNamed(passed, name) || !isNonNullType(typeOf(context, parameter))) continue;
    const message = `Fragment "${fragment.name}" argument "${name}" is required, but it was not provided.`;
    const help = `Pass it with @${context.documents.clients.of(spread) === 'houdini' ? 'with' : 'arguments'}.`;
    context.report(missingArgument, { definition, message, help, node: spread });
  }
}
