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
import { type Definition, Documents, type Fragment } from '../model.js';
import { inDependencyOrder } from '../spreads.js';
import { argumentsPassedBy, definesParameters, parametersOf } from './fragment-arguments.js';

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
 * Does what the compilers of Relay and Houdini do with fragment arguments: each set of values gets its own copy of
 * the fragment, with the values filled in. A definition that leads to no such fragment is not copied.
 */
export class ArgumentApplier {
  readonly #documents: Documents;
  /** The fragments that take arguments, and those that lead to one. */
  readonly #affected = new Set<Fragment | undefined>();
  readonly #instances = new Map<Fragment, Map<string, Instance>>();
  readonly #targets = new Map<NameNode, Instance>();
  readonly #copies = new Map<Definition, Definition>();
  readonly #originals = new Map<Definition, Definition>();
  #unfilled: Instance[] = [];
  #budget = 0;

  /** `fragments` must hold all that the definitions to be copied reach. */
  constructor(documents: Documents, fragments = documents.fragments) {
    this.#documents = documents;
    for (const fragment of inDependencyOrder(documents, fragments)) {
      if (parametersOf(fragment.node).size > 0 || this.#leadsToAffected(fragment))
        this.#affected.add(fragment);
    }
  }

  /** It serves the spreads of the copies, and of the definitions that needed none. */
  readonly fragmentOf = (spread: FragmentSpreadNode): Fragment | undefined =>
    this.#targets.get(spread.name)?.filled ?? this.#documents.fragmentOf(spread);

  /** A fragment's own arguments stay variables here, since no spread gives them values. */
  copyOf<Root extends Definition>(root: Root): Root {
    if (!this.#leadsToAffected(root)) return root;
    return cached(this.#copies, root, () => {
      this.#budget = MAX_CHARACTERS;
      this.#unfilled = [];
      const copy = this.#fill(root, root, root.node, new Map());
      for (const instance of this.#unfilled) {
        const { node } = instance.fragment;
        const directives = node.directives?.filter((directive) => !definesParameters(directive));
        const renamed = { ...node, directives, name: { ...node.name, value: instance.name } };
        instance.filled = this.#fill(root, instance.fragment, renamed, instance.values) as Fragment;
      }
      return copy;
    }) as Root;
  }

  originalOf(definition: Definition): Definition {
    return this.#originals.get(definition) ?? definition;
  }

  /** The copies of some definitions, then all the fragments that those reach. */
  definitionsFrom(roots: readonly Definition[]): Definition[] {
    const copies = roots.map((root) => this.copyOf(root));
    const reached = new Documents([], { fragmentOf: this.fragmentOf }).reachedFrom(copies);
    return [...new Set([...copies, ...reached])];
  }

  #leadsToAffected({ spreads }: Definition): boolean {
    return spreads.some((spread) => this.#affected.has(this.#documents.fragmentOf(spread)));
  }

  #fill(root: Definition, original: Definition, node: ExecutableDefinitionNode, values: Values): Definition {
    const filled = fill(node, values, (spread) => this.#instantiate(root, spread));
    const copy = definitionOf(filled, original.generated);
    this.#originals.set(copy, original);
    return copy;
  }

  #instantiate(root: Definition, spread: FragmentSpreadNode): FragmentSpreadNode | undefined {
    const fragment = this.#documents.fragmentOf(spread);
    if (!fragment || !this.#affected.has(fragment)) return undefined;
    const values = valuesFor(fragment, spread);
    const key = [...values.values()].map((value) => value && printValue(value)).join(' ');
    const own = cached(this.#instances, fragment, () => new Map());
    const instance = cached(own, key, () => {
      const { start = 0, end = 0 } = fragment.node.loc ?? {};
      this.#budget -= key.length + (own.size > 0 ? end - start : 0);
      if (this.#budget < 0) throw tooMany(root);
      const fresh = {
        fragment,
        values,
        name: own.size > 0 ? `${fragment.name}__${own.size + 1}` : fragment.name,
      };
      this.#unfilled.push(fresh);
      return fresh;
    });
    const name = { ...spread.name, value: instance.name };
    this.#targets.set(name, instance);
    return { ...spread, name };
  }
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

function tooMany({ name, place }: Definition): GqltError {
  const message = `The fragment arguments of ${name ?? 'an operation'} grow past the limit of ${MAX_CHARACTERS} characters.`;
  return new GqltError(message, { place, help: 'Look for a generator that ran away.' });
}
