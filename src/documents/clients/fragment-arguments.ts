import {
  type ArgumentNode,
  type DirectiveNode,
  type EnumValueNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  GraphQLError,
  Kind,
  Source,
  type StringValueNode,
  TokenKind,
  type TypeNode,
  type ValueNode,
} from 'graphql';
import { BoundedParser } from '../../core/parser.js';
import { findNamed, nameOf } from '../../schema/nodes.js';

/** One entry of Relay's `@argumentDefinitions`, or of Houdini's `@arguments`: a variable that belongs to a fragment. */
export interface FragmentParameter {
  node: ArgumentNode;
  /** The string or the bare name that spells its type. */
  type: StringValueNode | EnumValueNode | undefined;
  defaultValue: ValueNode | undefined;
  /** A module supplies its value, so no spread does. */
  isProvided: boolean;
}

const NONE: ReadonlyMap<string, FragmentParameter> = new Map();

const PASSING = ['arguments', 'uncheckedArguments_DEPRECATED', 'with'];

/** Whether a directive on a fragment's definition lists its arguments. */
export function definesParameters(directive: DirectiveNode): boolean {
  return nameOf(directive) === 'argumentDefinitions' || nameOf(directive) === 'arguments';
}

export function parametersOf(fragment: FragmentDefinitionNode): ReadonlyMap<string, FragmentParameter> {
  const declared = fragment.directives?.find(definesParameters)?.arguments;
  if (!declared) return NONE;
  return new Map(
    declared.map((node) => {
      const settings = node.value.kind === Kind.OBJECT ? node.value.fields : [];
      const type = findNamed(settings, 'type')?.value;
      const parameter: FragmentParameter = {
        node,
        type: type?.kind === Kind.STRING || type?.kind === Kind.ENUM ? type : undefined,
        defaultValue: (findNamed(settings, 'defaultValue') ?? findNamed(settings, 'default'))?.value,
        isProvided: findNamed(settings, 'provider') !== undefined,
      };
      return [nameOf(node), parameter];
    }),
  );
}

/** Nothing if the parameter's type is missing or does not parse. */
export function typeNodeOf({ type }: FragmentParameter): TypeNode | undefined {
  try {
    const parser = new BoundedParser(new Source(type?.value ?? ''));
    parser.expectToken(TokenKind.SOF);
    const node = parser.parseTypeReference();
    parser.expectToken(TokenKind.EOF);
    return node;
  } catch (error) {
    if (error instanceof GraphQLError) return undefined;
    throw error;
  }
}

/** The directive with which a spread passes arguments: Relay's `@arguments` or Houdini's `@with`. */
export function passingDirectiveOf(spread: FragmentSpreadNode): DirectiveNode | undefined {
  return spread.directives?.find((directive) => PASSING.includes(nameOf(directive)));
}

export function argumentsPassedBy(spread: FragmentSpreadNode): readonly ArgumentNode[] {
  return passingDirectiveOf(spread)?.arguments ?? [];
}
