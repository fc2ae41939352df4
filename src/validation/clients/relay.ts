import {
  type FragmentSpreadNode,
  GraphQLError,
  type GraphQLType,
  isInputType,
  isNonNullType,
  Kind,
  Source,
  TokenKind,
  typeFromAST,
} from 'graphql';
import { BoundedParser } from '../../core/parser.js';
import { closestWord } from '../../core/suggest.js';
import { isImpliedDirective } from '../../documents/clients/directives.js';
import {
  argumentsPassedBy,
  type FragmentParameter,
  parametersOf,
} from '../../documents/clients/fragment-arguments.js';
import type { Definition, Fragment } from '../../documents/model.js';
import { toGraphQLSchema } from '../../schema/build.js';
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

function typeOf({ schema }: Context, { type }: FragmentParameter): GraphQLType | undefined {
  try {
    const parser = new BoundedParser(new Source(type?.value ?? ''));
    parser.expectToken(TokenKind.SOF);
    return typeFromAST(toGraphQLSchema(schema), parser.parseTypeReference());
  } catch (error) {
    if (error instanceof GraphQLError) return undefined;
    throw error;
  }
}

/** Checks Relay's fragment arguments. Returns the uses of variables that an operation has to define. */
export function checkFragmentArguments(
  context: Context,
  { definition, spreads, variables }: Walked,
): VariableUse[] {
  if (!isImpliedDirective('arguments', context.schema)) return variables;
  for (const spread of spreads) {
    const fragment = context.documents.fragmentOf(spread);
    if (!fragment || findNamed(spread.directives, 'uncheckedArguments_DEPRECATED')) continue;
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
    if (isInputType(typeOf(context, parameter))) continue;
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
      const help = likely ? `Did you mean "${likely}"?` : "Add it to the fragment's @argumentDefinitions.";
      context.report(unknownArgument, { definition, message, help, node });
    } else if (isInputType(type) && node.value.kind === Kind.VARIABLE) {
      const use = uses.find((each) => each.node === node.value);
      if (use) Object.assign(use, { type, hasDefault: parameter.defaultValue !== undefined });
    } else if (isInputType(type) && !isValidLiteral(node.value, type)) {
      const message = `Expected value of type "${type}", found ${printValue(node.value)}.`;
      context.report(invalidValue, { definition, message, node: node.value });
    }
  }
}

function checkRequired(context: Context, { spread, fragment, definition }: Call): void {
  const passed = argumentsPassedBy(spread);
  for (const [name, parameter] of parametersOf(fragment.node)) {
    const isOptional = parameter.defaultValue !== undefined || parameter.isProvided;
    if (isOptional || findNamed(passed, name) || !isNonNullType(typeOf(context, parameter))) continue;
    const message = `Fragment "${fragment.name}" argument "${name}" is required, but it was not provided.`;
    context.report(missingArgument, { definition, message, help: 'Pass it with @arguments.', node: spread });
  }
}
