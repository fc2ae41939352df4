import {
  type ASTNode,
  type ExecutableDefinitionNode,
  type FragmentSpreadNode,
  Kind,
  type NameNode,
  type ValueNode,
  visit,
} from 'graphql';
import { cached } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { printValue } from '../../schema/values.js';
import { definitionOf } from '../extract/document.js';
import { Documents, type Fragment, type Operation } from '../model.js';
import { argumentsPassedBy, parametersOf } from './fragment-arguments.js';

/** `undefined` for an argument that is neither passed nor has a default. */
type Values = ReadonlyMap<string, ValueNode | undefined>;

/** A fragment with one set of values for its arguments. */
interface Instance {
  fragment: Fragment;
  name: string;
  values: Values;
  /** The copy of the fragment, once it is made. */
  filled?: Fragment;
}

/** Arguments that wrap each other can double the instances, or the size of their values, at each level. */
const MAX_CHARACTERS = 1_000_000;

/**
 * Does what Relay's compiler does with `@arguments`: each set of values gets its own copy of the fragment, with
 * the values filled in. Nothing if the operation reaches no fragment that takes arguments.
 */
export function withArgumentsApplied(
  documents: Documents,
  original: Operation,
): { documents: Documents; operation: Operation } | undefined {
  if (documents.reachedBy(original).every(({ node }) => parametersOf(node).size === 0)) return undefined;
  const instances = new Map<string, Instance>();
  const counts = new Map<string, number>();
  const targets = new Map<NameNode, Instance>();
  let budget = MAX_CHARACTERS;

  const instantiate = (spread: FragmentSpreadNode): FragmentSpreadNode | undefined => {
    const fragment = documents.fragmentOf(spread);
    if (!fragment) return undefined;
    const values = valuesFor(fragment, spread);
    const key = [fragment.name, ...[...values.values()].map((value) => value && printValue(value))].join(' ');
    const instance = cached(instances, key, () => {
      budget -= key.length;
      if (budget < 0) throw tooMany(original);
      const count = (counts.get(fragment.name) ?? 0) + 1;
      counts.set(fragment.name, count);
      return { fragment, values, name: count > 1 ? `${fragment.name}__${count}` : fragment.name };
    });
    const name = { ...spread.name, value: instance.name };
    targets.set(name, instance);
    return { ...spread, name };
  };

  const operation = definitionOf(fill(original.node, new Map(), instantiate), original.generated);
  const definitions = [operation];
  for (const instance of instances.values()) {
    const { node, generated } = instance.fragment;
    const directives = node.directives?.filter((directive) => nameOf(directive) !== 'argumentDefinitions');
    const renamed = { ...node, directives, name: { ...node.name, value: instance.name } };
    instance.filled = definitionOf(fill(renamed, instance.values, instantiate), generated) as Fragment;
    definitions.push(instance.filled);
  }
  const applied = new Documents(definitions, { fragmentOf: ({ name }) => targets.get(name)?.filled });
  return { documents: applied, operation: operation as Operation };
}

function valuesFor(fragment: Fragment, spread: FragmentSpreadNode): Values {
  const passed = argumentsPassedBy(spread);
  const entries = [...parametersOf(fragment.node)].map(
    ([name, { defaultValue }]) => [name, findNamed(passed, name)?.value ?? defaultValue] as const,
  );
  return new Map(entries);
}

function fill<Node extends ExecutableDefinitionNode>(
  node: Node,
  values: Values,
  instantiate: (spread: FragmentSpreadNode) => FragmentSpreadNode | undefined,
): Node {
  const isUnset = (value: ValueNode): boolean =>
    value.kind === Kind.VARIABLE && values.has(nameOf(value)) && !values.get(nameOf(value));
  const dropIfUnset = ({ value }: { value: ValueNode }): null | undefined =>
    isUnset(value) ? null : undefined;
  return visit(node, {
    Argument: dropIfUnset,
    ObjectField: dropIfUnset,
    // On leaving, so that a value that is filled in is not itself searched for variables.
    Variable: {
      leave: (variable): ASTNode | undefined =>
        isUnset(variable) ? { kind: Kind.NULL } : values.get(nameOf(variable)),
    },
    FragmentSpread: { leave: instantiate },
  });
}

function tooMany({ name, place }: Operation): GqltError {
  const message = `The fragment arguments of ${name ?? 'an operation'} grow past the limit of ${MAX_CHARACTERS} characters.`;
  return new GqltError(message, { place, help: 'Look for a generator that ran away.' });
}
