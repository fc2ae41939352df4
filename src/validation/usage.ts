import type { FragmentSpreadNode } from 'graphql';
import { groupBy } from '../core/collections.js';
import { Gatherer } from '../core/gatherer.js';
import type { Definition, Documents } from '../documents/model.js';
import { nameOf } from '../schema/nodes.js';
import type { Usage, VariableUse } from './rule.js';

/** What the walk saw in one definition, without following its spreads. */
export interface OwnUsage extends Usage {
  spreads: FragmentSpreadNode[];
}

const FLAGS = ['hasLocal', 'hasIncremental', 'isPartial'] as const;

/** Adds up the usage of a definition and of all that it reaches. */
export class UsageTotals {
  readonly #variables: Gatherer<Definition, VariableUse>;
  readonly #flags: Gatherer<Definition, (typeof FLAGS)[number]>;

  constructor(documents: Documents, ownUsage: (definition: Definition) => OwnUsage) {
    const variablesOf = (definition: Definition) => {
      const own = ownUsage(definition);
      return { items: own.variables, next: documents.fragmentsOf(own.spreads) };
    };
    this.#variables = new Gatherer<Definition, VariableUse>(variablesOf, { condense: joinAlike });
    this.#flags = new Gatherer((definition) => {
      const own = ownUsage(definition);
      return { items: FLAGS.filter((flag) => own[flag]), next: documents.fragmentsOf(own.spreads) };
    });
  }

  of(root: Definition): Usage {
    const flags = this.#flags.from(root);
    return {
      variables: this.#variables.from(root),
      hasLocal: flags.includes('hasLocal'),
      hasIncremental: flags.includes('hasIncremental'),
      isPartial: flags.includes('isPartial'),
    };
  }
}

/** One entry for the uses of a variable that every rule judges alike. */
function joinAlike(uses: readonly VariableUse[]): VariableUse[] {
  const groups = [...groupBy(uses, kindOf).values()];
  return groups.map((alike) => (alike.length === 1 ? alike[0] : { ...alike[0], alike }));
}

function kindOf({ node, type, hasDefault, oneOf, isRemoved }: VariableUse): string {
  return [nameOf(node), type, hasDefault, oneOf, isRemoved].join();
}

/** The uses in the documents that an entry stands for. */
export function writtenUses(entry: VariableUse): VariableUse[] {
  const all = new Set([entry]);
  for (const { alike = [] } of all) for (const use of alike) all.add(use);
  return [...all].filter(({ alike }) => !alike);
}
