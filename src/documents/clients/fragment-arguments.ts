import {
  type ArgumentNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  Kind,
  type StringValueNode,
  type ValueNode,
} from 'graphql';
import { findNamed, nameOf } from '../../schema/nodes.js';

/** One entry of Relay's `@argumentDefinitions`: a variable that belongs to a fragment. */
export interface FragmentParameter {
  node: ArgumentNode;
  /** The string that spells its type. */
  type: StringValueNode | undefined;
  defaultValue: ValueNode | undefined;
  /** A module supplies its value, so no spread does. */
  isProvided: boolean;
}

const NONE: ReadonlyMap<string, FragmentParameter> = new Map();

export function parametersOf(fragment: FragmentDefinitionNode): ReadonlyMap<string, FragmentParameter> {
  const declared = findNamed(fragment.directives, 'argumentDefinitions')?.arguments;
  if (!declared) return NONE;
  return new Map(
    declared.map((node) => {
      const settings = node.value.kind === Kind.OBJECT ? node.value.fields : [];
      const type = findNamed(settings, 'type')?.value;
      const parameter: FragmentParameter = {
        node,
        type: type?.kind === Kind.STRING ? type : undefined,
        defaultValue: findNamed(settings, 'defaultValue')?.value,
        isProvided: findNamed(settings, 'provider') !== undefined,
      };
      return [nameOf(node), parameter];
    }),
  );
}

/** What a spread passes with Relay's `@arguments`. */
export function argumentsPassedBy(spread: FragmentSpreadNode): readonly ArgumentNode[] {
  const directive =
    findNamed(spread.directives, 'arguments') ??
    findNamed(spread.directives, 'uncheckedArguments_DEPRECATED');
  return directive?.arguments ?? [];
}
