import {
  buildASTSchema,
  type ConstValueNode,
  GraphQLError,
  type GraphQLSchema,
  type InputValueDefinitionNode,
  isInputType,
  Kind,
  type TypeNode,
  typeFromAST,
  validateSchema,
  valueFromAST,
  visit,
} from 'graphql';
import { validateSDL } from 'graphql/validation/validate.js';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { oneLine } from '../core/text.js';
import { toDocument } from './build.js';
import { isBuiltInDirective } from './built-ins.js';
import type { Schema } from './model.js';
import { findNamed, nameOf, printType } from './nodes.js';
import { printValue } from './values.js';

/**
 * Every breach of the specification in an assembled schema. What graphql-js refuses is an error;
 * a value that does not fit its type, which it lets pass, is a warning.
 */
export function findBreaches(schema: Schema): Finding[] {
  const document = toDocument(schema);
  // A directive with no definition was already reported, once, or belongs to the schema's platform.
  const isKnown = (name: string): boolean => schema.directives.has(name) || isBuiltInDirective(name);
  const known = visit(document, { Directive: (node) => (isKnown(nameOf(node)) ? undefined : null) });
  const errors = [...validateSDL(known)];
  let unfit: GraphQLError[] = [];
  try {
    const built = buildASTSchema(document, { assumeValidSDL: true });
    errors.push(...validateSchema(built).filter((error) => !isExcused(schema, error)));
    unfit = unfitValues(schema, built);
  } catch (error) {
    // graphql-js gives up on a built-in directive with a bad argument.
    if (!(error instanceof GraphQLError)) throw error;
    if (errors.length === 0) errors.push(error);
  }
  return [
    ...errors.map((error) => toFinding(schema, error)),
    ...unfit.map((error): Finding => ({ ...toFinding(schema, error), severity: 'warning' })),
  ];
}

/** Federation and Amplify generate the query root for a schema that has none. */
function isExcused({ dialects }: Schema, error: GraphQLError): boolean {
  return (
    error.message.startsWith('Query root type must be provided') &&
    (dialects.has('federation') || dialects.has('amplify'))
  );
}

/** graphql-js 16 does not check defaults or the arguments of applied directives against their types. */
function unfitValues(schema: Schema, built: GraphQLSchema): GraphQLError[] {
  const errors: GraphQLError[] = [];
  const check = (subject: string, value: ConstValueNode, typeNode: TypeNode): void => {
    const type = typeFromAST(built, typeNode);
    if (!isInputType(type) || valueFromAST(value, type) !== undefined) return;
    const message = `${subject} is ${oneLine(printValue(value), 80)}, which is not a value of ${printType(typeNode)}.`;
    errors.push(new GraphQLError(message, { nodes: value }));
  };
  visit(toDocument(schema), {
    [Kind.INPUT_VALUE_DEFINITION](input: InputValueDefinitionNode) {
      if (input.defaultValue) check(`The default of ${nameOf(input)}`, input.defaultValue, input.type);
    },
    [Kind.DIRECTIVE](directive) {
      for (const argument of directive.arguments ?? []) {
        const declared = findNamed(schema.directives.get(nameOf(directive))?.arguments, nameOf(argument));
        // SDL holds no variables, so every value in it is constant.
        const value = argument.value as ConstValueNode;
        if (declared) check(`Argument ${nameOf(argument)} of @${nameOf(directive)}`, value, declared.type);
      }
    },
  });
  return errors;
}

function toFinding(schema: Schema, error: GraphQLError): Finding {
  const places = (error.nodes ?? []).map(placeOfName).filter((place) => place.line !== undefined);
  // graphql-js lists what makes a demand first, and what fails to meet it last.
  const place = places.pop() ?? schema.place;
  const related = places.map((other) => ({ message: 'Related definition.', ...other }));
  return {
    code: 'invalid-schema',
    severity: 'error',
    message: error.message,
    ...place,
    ...(related.length > 0 && { related }),
  };
}
