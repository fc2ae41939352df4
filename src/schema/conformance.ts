import {
  type DocumentNode,
  GraphQLError,
  GraphQLNonNull,
  type GraphQLSchema,
  GraphQLString,
  type GraphQLType,
  isInputType,
  Kind,
  type Source,
  typeFromAST,
  type ValueNode,
  validateSchema,
  visit,
} from 'graphql';
import { GqltError } from '../core/errors.js';
import type { Finding, Severity } from '../core/finding.js';
import { withoutCountingLines } from '../core/graphql-js/error-lines.js';
import { validateSDL } from '../core/graphql-js/validate-sdl.js';
import { MAX_NESTING } from '../core/limits.js';
import { placeOfName } from '../core/source.js';
import { oneLine } from '../core/text.js';
import { buildGraphQLSchema, toDocument } from './build.js';
import { isBuiltInDirective } from './built-ins.js';
import { argumentCoordinate, directiveCoordinate } from './coordinates.js';
import { summarizeExcessGaps } from './interface-gaps.js';
import { hasUnknownField, valueOfLiteral } from './literal-value.js';
import type { Dialect, Schema } from './model.js';
import { findNewerViolations } from './newer-rules.js';
import { nameOf } from './nodes.js';
import { printValue } from './values.js';
import { invalidSchema } from './violations.js';

/**
 * Every violation of the specification in an assembled schema. What graphql-js 16 refuses is an error. What it lets
 * pass is a warning: a value that does not fit its type, and what only the September 2025 edition forbids.
 */
export function findSpecViolations(schema: Schema): Finding[] {
  const document = toDocument(schema);
  // A directive with no definition was already reported, once, or belongs to the schema's platform.
  const isKnown = (name: string): boolean => schema.directives.has(name) || isBuiltInDirective(name);
  const sources = new Set<Source>();
  const known = visit(document, {
    Directive: (node) => (isKnown(nameOf(node)) ? undefined : null),
    Name: ({ loc }) => void (loc && sources.add(loc.source)),
  });
  const built = buildGraphQLSchema(schema, { assumeValid: false });
  const summaries = summarizeExcessGaps(built);
  const { errors, invalid } = withoutCountingLines(sources, () => ({
    errors: [
      ...validateSDL(known),
      ...schemaErrorsOf(built).filter((error) => !isAboutGeneratedRoot(schema, error)),
    ],
    invalid: invalidValues(document, built),
  }));
  return [
    ...errors.map((error) => toFinding(schema, error)),
    ...summaries.map((summary) => ({ ...schema.place, ...summary })),
    ...invalid.map(({ error, severity }): Finding => ({ ...toFinding(schema, error), severity })),
    ...findNewerViolations(schema),
  ];
}

/** graphql-js follows required input fields by recursion, with no limit of its own. */
function schemaErrorsOf(built: GraphQLSchema): readonly GraphQLError[] {
  try {
    return validateSchema(built);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    const message = `Input types require each other in a chain far past the nesting limit of ${MAX_NESTING} levels.`;
    throw new GqltError(message, { help: 'Make a field in that chain optional.', cause });
  }
}

/** These platforms generate the query root for a schema that has none. */
const GENERATE_ROOTS: readonly Dialect[] = ['federation', 'amplify', 'neo4j', 'dgraph'];

function isAboutGeneratedRoot({ dialects }: Schema, error: GraphQLError): boolean {
  return (
    error.message.startsWith('Query root type must be provided') &&
    GENERATE_ROOTS.some((dialect) => dialects.has(dialect))
  );
}

const READ_WHEN_BUILT = ['@deprecated(reason:)', '@specifiedBy(url:)'];

interface InvalidValue {
  error: GraphQLError;
  severity: Severity;
}

/**
 * graphql-js 16 does not check defaults or the arguments of applied directives against their types. It does read the
 * built-in directives, and cannot build a schema in which one has a wrong value.
 */
function invalidValues(document: DocumentNode, built: GraphQLSchema): InvalidValue[] {
  const errors: InvalidValue[] = [];
  const check = (
    subject: string,
    value: ValueNode,
    type?: GraphQLType,
    severity: Severity = 'warning',
  ): void => {
    if (!isInputType(type)) return;
    if (valueOfLiteral(value, type) !== undefined && !hasUnknownField(value, type)) return;
    const message = `${subject} is ${oneLine(printValue(value), 80)}, which is not a value of ${type}.`;
    errors.push({ error: new GraphQLError(message, { nodes: value }), severity });
  };
  visit(document, {
    InputValueDefinition({ name, defaultValue, type }) {
      if (defaultValue) check(`The default of ${name.value}`, defaultValue, typeFromAST(built, type));
    },
    Directive(directive) {
      const parameters = built.getDirective(nameOf(directive))?.args;
      for (const argument of directive.arguments ?? []) {
        const type = parameters?.find(({ name }) => name === nameOf(argument))?.type;
        const subject = `Argument ${nameOf(argument)} of @${nameOf(directive)}`;
        const coordinate = argumentCoordinate(directiveCoordinate(nameOf(directive)), nameOf(argument));
        // The reason could be null until September 2025.
        if (coordinate === '@deprecated(reason:)' && argument.value.kind === Kind.NULL) {
          check(subject, argument.value, new GraphQLNonNull(GraphQLString));
        } else
          check(subject, argument.value, type, READ_WHEN_BUILT.includes(coordinate) ? 'error' : 'warning');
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
  return invalidSchema({
    severity: 'error',
    message: error.message,
    ...place,
    ...(related.length > 0 && { related }),
  });
}
