import type { FragmentSpreadNode } from 'graphql';
import { cached, groupBy } from '../core/collections.js';
import type { Definition, Documents } from '../documents/model.js';
import { nameOf } from '../schema/nodes.js';
import type { Usage, VariableUse } from './rule.js';

/** What the walk saw in one definition, without following its spreads. */
export interface OwnUsage extends Usage {
  spreads: FragmentSpreadNode[];
}

/** After this many operations have reached a fragment, the total for it is kept. */
const MIN_VISITS = 8;

/** Adds up the usage of a definition and of all that it reaches. */
export class UsageTotals {
  readonly #documents: Documents;
  readonly #ownUsage: (definition: Definition) => OwnUsage;
  readonly #visits = new Map<Definition, number>();
  readonly #kept = new Map<Definition, Usage>();

  constructor(documents: Documents, ownUsage: (definition: Definition) => OwnUsage) {
    this.#documents = documents;
    this.#ownUsage = ownUsage;
  }

  of(root: Definition): Usage {
    const parts: Usage[] = [];
    this.#documents.reachedFrom([root], (definition) => {
      const visits = (this.#visits.get(definition) ?? 0) + 1;
      this.#visits.set(definition, visits);
      if (visits > MIN_VISITS) {
        parts.push(cached(this.#kept, definition, () => this.#condensed(definition)));
        return [];
      }
      const own = this.#ownUsage(definition);
      parts.push(own);
      return own.spreads;
    });
    return sum(parts);
  }

  /** The total, with one entry for the uses of a variable that every rule judges alike. */
  #condensed(fragment: Definition): Usage {
    const reached = this.#documents.reachedFrom([fragment], (each) => this.#ownUsage(each).spreads);
    const total = sum([fragment, ...reached].map(this.#ownUsage));
    const groups = [...groupBy(total.variables, kindOf).values()];
    return { ...total, variables: groups.map((alike) => ({ ...alike[0], alike })) };
  }
}

function kindOf({ node, type, hasDefault, oneOf, isRemoved }: VariableUse): string {
  return [nameOf(node), type, hasDefault, oneOf, isRemoved].join();
}

function sum(parts: readonly Usage[]): Usage {
  return {
    variables: parts.flatMap(({ variables }) => variables),
    hasLocal: parts.some(({ hasLocal }) => hasLocal),
    hasIncremental: parts.some(({ hasIncremental }) => hasIncremental),
    labels: parts.flatMap(({ labels }) => labels),
    isPartial: parts.some(({ isPartial }) => isPartial),
  };
}
