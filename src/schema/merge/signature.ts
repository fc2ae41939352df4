import { type DirectiveDefinitionNode, type InputValueDefinitionNode, Kind } from 'graphql';
import { compareText } from '../../core/text.js';
import type { Member } from '../model.js';
import {
  type Annotated,
  argumentsOf,
  interfacesOf,
  membersOf,
  nameOf,
  printType,
  type TypePart,
  unionMembersOf,
} from '../nodes.js';
import { canonicalDirective, canonicalValue } from '../values.js';
import type { MergeContext } from './context.js';

// A signature says what a definition means, whatever its order, layout and descriptions, and reads as SDL.

const sortedSet = (texts: readonly string[]): string[] => [...new Set(texts)].sort(compareText);

/** Only a plain stitch counts applied directives as a difference; `@oneOf` is one always. */
function directiveSignatures(context: MergeContext, node: Annotated): string[] {
  const counted = (node.directives ?? []).filter(
    (directive) => context.mode === 'stitch' || nameOf(directive) === 'oneOf',
  );
  return sortedSet(
    counted.map((directive) => canonicalDirective(directive, context.definitions).replace(/\(\)$/, '')),
  );
}

function argumentsSignature(context: MergeContext, inputs: readonly InputValueDefinitionNode[]): string {
  if (inputs.length === 0) return '';
  return `(${sortedSet(inputs.map((input) => memberSignature(context, input))).join(', ')})`;
}

export function memberSignature(context: MergeContext, member: Member, inputs = argumentsOf(member)): string {
  let signature = nameOf(member) + argumentsSignature(context, inputs);
  if (member.kind !== Kind.ENUM_VALUE_DEFINITION) signature += `: ${printType(member.type)}`;
  if (member.kind === Kind.INPUT_VALUE_DEFINITION && member.defaultValue) {
    signature += ` = ${canonicalValue(member.defaultValue, member.type, context.definitions.types)}`;
  }
  return [signature, ...directiveSignatures(context, member)].join(' ');
}

export function directiveDefinitionSignature(
  context: MergeContext,
  definition: DirectiveDefinitionNode,
): string {
  const head = `@${nameOf(definition)}${argumentsSignature(context, definition.arguments ?? [])}`;
  const locations = sortedSet(definition.locations.map((location) => location.value));
  return `${head}${definition.repeatable ? ' repeatable' : ''} on ${locations.join(' | ')}`;
}

/** Everything that one part of a type states, a phrase for each. */
export function typeSignatures(context: MergeContext, part: TypePart): string[] {
  return [
    ...membersOf(part).map((member) => memberSignature(context, member)),
    ...interfacesOf(part).map((type) => `implements ${nameOf(type)}`),
    ...unionMembersOf(part).map(nameOf),
    ...directiveSignatures(context, part),
  ];
}
