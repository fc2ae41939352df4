import {
  type ArgumentNode,
  type FragmentSpreadNode,
  GraphQLError,
  type GraphQLSchema,
  type GraphQLType,
  isInputType,
  isNonNullType,
  Kind,
  Source,
  TokenKind,
  typeFromAST,
  valueFromAST,
  visit,
} from 'graphql';
import { BoundedParser } from '../core/parser.js';
import { closestWord } from '../core/suggest.js';
import { isImpliedDirective } from '../documents/clients/directives.js';
import {
  argumentsPassedBy,
  type FragmentParameter,
  parametersOf,
} from '../documents/clients/fragment-arguments.js';
import type { Definition, Fragment } from '../documents/model.js';
import { toGraphQLSchema } from '../schema/build.js';
import { findNamed, nameOf } from '../schema/nodes.js';
import { printValue } from '../schema/values.js';
import { misfitOf } from './variables.js';
import type { Judging, Outline, VariableUse } from './walker.js';

/** A spread in `definition`, and the fragment that it stands for. */
interface Call {
  spread: FragmentSpreadNode;
  fragment: Fragment;
  definition: Definition;
}

function typeOf(schema: GraphQLSchema, { type }: FragmentParameter): GraphQLType | undefined {
  try {
    const parser = new BoundedParser(new Source(type?.value ?? ''));
    parser.expectToken(TokenKind.SOF);
    return typeFromAST(schema, parser.parseTypeReference());
  } catch (error) {
    if (error instanceof GraphQLError) return undefined;
    throw error;
  }
}

/** Checks Relay's fragment arguments, and takes a fragment's own variables out of its outline. */
export function checkFragmentArguments(judging: Judging, definition: Definition, outline: Outline): void {
  if (!isImpliedDirective('arguments', judging.schema)) return;
  for (const spread of outline.spreads) {
    const fragment = judging.documents.fragmentOf(spread);
    if (!fragment || findNamed(spread.directives, 'uncheckedArguments_DEPRECATED')) continue;
    checkPassed(judging, { spread, fragment, definition }, outline.variables);
    checkRequired(judging, { spread, fragment, definition });
  }
  if (definition.kind === 'fragment') outline.variables = checkOwn(judging, definition, outline.variables);
}

function checkOwn(judging: Judging, definition: Fragment, uses: VariableUse[]): VariableUse[] {
  const parameters = parametersOf(definition.node);
  if (parameters.size === 0) return uses;
  const schema = toGraphQLSchema(judging.schema);
  for (const [name, parameter] of parameters) {
    if (isInputType(typeOf(schema, parameter))) continue;
    const message = `The type of fragment argument "${name}" is not an input type of the schema.`;
    const help = 'Name one in a string, as in `{ type: "Int" }`.';
    const node = parameter.type ?? parameter.node;
    const coordinates = parameter.type?.value.match(/\w+/) ?? [];
    judging.report({ code: 'unknown-type', message, help, node, definition, coordinates: [...coordinates] });
  }
  return uses.filter((use) => {
    const parameter = parameters.get(nameOf(use.node));
    if (!parameter) return true;
    const fault = misfitOf(schema, { ...parameter, definition, type: typeOf(schema, parameter) }, use);
    if (fault) judging.report(fault);
    return false;
  });
}

function checkPassed(judging: Judging, { spread, fragment, definition }: Call, uses: VariableUse[]): void {
  const schema = toGraphQLSchema(judging.schema);
  const parameters = parametersOf(fragment.node);
  const common = { definition, coordinates: [] };

  for (const node of argumentsPassedBy(spread)) {
    const parameter = parameters.get(nameOf(node));
    const type = parameter && typeOf(schema, parameter);
    if (!parameter) {
      const message = `Unknown argument "${nameOf(node)}" on fragment "${fragment.name}".`;
      const likely = closestWord(nameOf(node), parameters.keys());
      const help = likely ? `Did you mean "${likely}"?` : "Add it to the fragment's @argumentDefinitions.";
      judging.report({ ...common, code: 'unknown-argument', message, help, node });
    } else if (isInputType(type) && node.value.kind === Kind.VARIABLE) {
      const use = uses.find((each) => each.node === node.value);
      if (use) Object.assign(use, { type, hasDefault: parameter.defaultValue !== undefined });
    } else if (isInputType(type) && isConstant(node) && valueFromAST(node.value, type) === undefined) {
      const message = `Expected value of type "${type}", found ${printValue(node.value)}.`;
      judging.report({ ...common, code: 'invalid-value', message, node: node.value });
    }
  }
}

function checkRequired(judging: Judging, { spread, fragment, definition }: Call): void {
  const schema = toGraphQLSchema(judging.schema);
  const passed = argumentsPassedBy(spread);
  const common = { definition, coordinates: [] };
  for (const [name, parameter] of parametersOf(fragment.node)) {
    const isOptional = parameter.defaultValue !== undefined || parameter.isProvided;
    if (isOptional || findNamed(passed, name) || !isNonNullType(typeOf(schema, parameter))) continue;
    const message = `Fragment "${fragment.name}" argument "${name}" is required, but it was not provided.`;
    judging.report({
      ...common,
      code: 'missing-argument',
      message,
      help: 'Pass it with @arguments.',
      node: spread,
    });
  }
}

function isConstant(node: ArgumentNode): boolean {
  let hasVariable = false;
  visit(node, {
    Variable() {
      hasVariable = true;
    },
  });
  return !hasVariable;
}
