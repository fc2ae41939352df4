import {
  type GraphQLObjectType,
  isRequiredArgument,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  parseType,
} from 'graphql';
import { CheckFailure, GqltError } from '../../../core/errors.js';
import { MAX_NESTING } from '../../../core/limits.js';
import { placeOfName } from '../../../core/source.js';
import { capitalize } from '../../../core/text.js';
import { toGraphQLSchema } from '../../../schema/build.js';
import { memberCoordinate } from '../../../schema/coordinates.js';
import type { Schema } from '../../../schema/model.js';
import { nameNode } from '../../../schema/nodes.js';
import { validateRequest } from '../../../validation/request.js';
import { deprecated, deprecationMessage } from '../../../validation/rules/deprecated.js';
import type { FieldDefinition } from '../../model/prepare.js';
import type { Documented, Input } from '../../model/types.js';
import type { UsedTypes } from '../../model/used-types.js';
import type { CppOptions } from '../../options.js';
import { type Plan, Planner, variableNode } from './plan.js';

/** The request for one root field. */
export interface RootRequest extends Documented {
  readonly kind: OperationTypeNode;
  readonly field: FieldDefinition;
  readonly name: string;
  readonly node: OperationDefinitionNode;
  readonly variables: readonly Input[];
  readonly plan: Plan;
}

export interface Root {
  readonly type: GraphQLObjectType;
  readonly requests: readonly RootRequest[];
}

const MAX_FIELDS = 20_000;

/** With a cycle, a selection could grow without end, so it is kept to a size that servers accept. */
const MAX_FIELDS_WITH_CYCLES = 300;

export function planRoots(usedTypes: UsedTypes, options: CppOptions): Root[] {
  const { schema } = usedTypes;
  const planner = new Planner(schema, options.deprecated === 'deny');
  const wanted = options.operations?.length ? new Set(options.operations) : undefined;
  return Object.values(OperationTypeNode).flatMap((kind) => {
    const type = schema.getRootType(kind);
    if (!type) return [];
    const fields = Object.values(type.getFields()).filter(({ name }) => !wanted || wanted.has(name));
    if (wanted) refuseDenied(type, fields.filter(planner.isDenied));
    const requests = fields
      .filter((field) => !planner.isDenied(field))
      .map((field) =>
        requestOf(kind, field, choosePlan(planner, type, field, options.depth), usedTypes, options),
      );
    return [{ type, requests }];
  });
}

/** A deprecated field that the user asked for by name is an error, instead of being skipped silently. */
function refuseDenied(root: GraphQLObjectType, denied: readonly FieldDefinition[]): void {
  const findings = denied.flatMap(({ name, astNode: member }) => {
    const coordinate = memberCoordinate(root.name, name);
    const message = member && deprecationMessage(member, coordinate);
    return message ? [deprecated({ severity: 'error', message, coordinate, ...placeOfName(member) })] : [];
  });
  if (findings.length > 0)
    throw new CheckFailure('--operation names what --deprecated deny forbids.', findings);
}

/** A field that leads to no cycle is selected whole, as CaffQL does it. Any other is selected as deep as fits. */
function choosePlan(planner: Planner, root: GraphQLObjectType, field: FieldDefinition, depth?: number): Plan {
  // Two levels of nesting go to each level of fields: one to the field and one to an inline fragment.
  const deepest = MAX_NESTING / 2 - 1;
  const limits = { depth: Math.min(depth ?? deepest, deepest), fields: MAX_FIELDS };
  const whole = planner.plan(root, field, { ...limits, refusesCycles: depth === undefined });
  if (whole) return whole;

  let chosen = depth === undefined ? planner.plan(root, field, { depth: 1, fields: MAX_FIELDS }) : undefined;
  for (let level = 2; chosen?.reachedDepthLimit && level <= deepest; level++) {
    const deeper = planner.plan(root, field, { depth: level, fields: MAX_FIELDS_WITH_CYCLES });
    if (!deeper) break;
    chosen = deeper;
  }
  if (chosen) return chosen;
  throw new GqltError(
    `The request for ${memberCoordinate(root.name, field.name)} would select more than ${MAX_FIELDS} fields.`,
    {
      place: placeOfName(field.astNode),
      help: 'Give a lower --depth, or write documents that select what you need.',
    },
  );
}

function requestOf(
  kind: OperationTypeNode,
  field: FieldDefinition,
  plan: Plan,
  usedTypes: UsedTypes,
  { nullableInputs }: CppOptions,
): RootRequest {
  const variables = plan.parameters.map(({ name, argument }) =>
    usedTypes.input(name, argument.type, argument.astNode?.defaultValue, {}),
  );
  const name = capitalize(field.name);
  const node: OperationDefinitionNode = {
    kind: Kind.OPERATION_DEFINITION,
    operation: kind,
    name: nameNode(name),
    variableDefinitions: plan.parameters.map(({ name: variable, argument }) => {
      // A non-null argument with a default takes a nullable variable, which can then be left out.
      const mayOmit = nullableInputs === 'tristate' && !isRequiredArgument(argument);
      const type = parseType(mayOmit ? String(argument.type).replace(/!$/, '') : String(argument.type));
      return { kind: Kind.VARIABLE_DEFINITION, variable: variableNode(variable), type };
    }),
    selectionSet: { kind: Kind.SELECTION_SET, selections: [plan.node] },
  };
  return { kind, field, name, node, variables, plan, ...usedTypes.docs(field) };
}

/** An invalid schema can lead to an invalid request, so each one is validated. */
export function checkValidity(schema: Schema, { node, field }: RootRequest): void {
  const document = { kind: Kind.DOCUMENT, definitions: [node] } as const;
  const [error] = validateRequest(schema, toGraphQLSchema(schema), document);
  if (!error) return;
  throw new GqltError(`No valid request could be made for ${field.name}: ${error.message}`, {
    place: placeOfName(field.astNode),
    help: 'Write a document for this field.',
  });
}
