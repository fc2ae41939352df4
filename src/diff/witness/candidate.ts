import type { InputValueDefinitionNode, TypeNode, ValueNode } from 'graphql';
import type { OperationKind } from '../../schema/model.js';
import { printType } from '../../schema/nodes.js';
import { printValue } from '../../schema/values.js';

/** The arguments of a field or directive, or the fields of an input object. */
export type Inputs = readonly InputValueDefinitionNode[];
export type InputValues = ReadonlyMap<string, ValueNode>;

export type Step = { field: string; given: InputValues } | { on: string };

export interface DirectiveUse {
  name: string;
  given: InputValues;
  location: string;
  times: number;
}

/** An operation that may become a witness: one chain of selections, with at most one variable and one directive. */
export interface Candidate {
  root: OperationKind;
  steps: readonly Step[];
  variableType?: TypeNode;
  directive?: DirectiveUse;
}

export const VARIABLE_NAME = 'value';

export const TYPENAME: Step = { field: '__typename', given: new Map() };

export function extend(candidate: Candidate, step: Step): Candidate {
  return { ...candidate, steps: [...candidate.steps, step] };
}

function printInputs(given: InputValues): string {
  if (given.size === 0) return '';
  return `(${[...given].map(([name, value]) => `${name}: ${printValue(value)}`).join(', ')})`;
}

function printSteps(steps: readonly Step[]): string {
  const heads = steps.map((step) =>
    'on' in step ? `... on ${step.on}` : step.field + printInputs(step.given),
  );
  return heads.join(' { ') + ' }'.repeat(heads.length - 1);
}

/** `rootType` is what a named fragment is on, where the directive needs one to stand on. */
export function printCandidate(
  { root, steps, variableType, directive }: Candidate,
  rootType: string,
): string {
  const head = variableType ? `${root} ($${VARIABLE_NAME}: ${printType(variableType)})` : root;
  const body = printSteps(steps);
  if (!directive) return `${head} { ${body} }`;

  const use = ` @${directive.name}${printInputs(directive.given)}`.repeat(directive.times);
  switch (directive.location) {
    case 'FIELD':
      return `${head} { ${body}${use} }`;
    case 'INLINE_FRAGMENT':
      return `${head} { ...${use} { ${body} } }`;
    case 'FRAGMENT_SPREAD':
      return `${head} { ...Part${use} } fragment Part on ${rootType} { ${body} }`;
    case 'FRAGMENT_DEFINITION':
      return `${head} { ...Part } fragment Part on ${rootType}${use} { ${body} }`;
    case 'VARIABLE_DEFINITION':
      return `${root} ($flag: Boolean!${use}) { ${body} @include(if: $flag) }`;
    default:
      return `${head}${use} { ${body} }`;
  }
}
