import type { FragmentDefinitionNode, FragmentSpreadNode, OperationDefinitionNode } from 'graphql';
import { cached } from '../core/collections.js';
import type { Finding, Place } from '../core/finding.js';
import { Gatherer } from '../core/gatherer.js';
import { Clients } from './clients/clients.js';
import { leavesUnchecked, type Unchecked } from './unchecked.js';

interface Common {
  /** Where its name stands, or its start if it has none. */
  readonly place: Place;
  /** Its own spreads at any depth, in order. */
  readonly spreads: readonly FragmentSpreadNode[];
  /** It lies in a file that a generator wrote. */
  readonly generated: boolean;
}

export interface Operation extends Common {
  readonly kind: 'operation';
  readonly name: string | undefined;
  readonly node: OperationDefinitionNode;
}

export interface Fragment extends Common {
  readonly kind: 'fragment';
  readonly name: string;
  readonly node: FragmentDefinitionNode;
}

export type Definition = Operation | Fragment;

/** Finds the definition that a spread stands for. */
export type FragmentLookup = (spread: FragmentSpreadNode) => FragmentDefinitionNode | undefined;

/** Something wrong that shows without a schema. */
export interface ReadingProblem extends Unchecked {
  /** The definition that it lies in. A syntax error or a bad import has none. */
  definition?: Definition;
}

/** How many requests of a log sent one text. */
export interface Traffic {
  total: number;
  /** Those that name one of its operations, by that name, and those that do not. */
  byName: ReadonlyMap<string | undefined, number>;
  unnamed: number;
}

type DocumentsContent = Pick<Documents, 'fragmentOf'> &
  Partial<
    Pick<
      Documents,
      | 'problems'
      | 'fixtures'
      | 'unused'
      | 'fileCount'
      | 'holders'
      | 'traffic'
      | 'clients'
      | 'lacksImport'
      | 'assemblyOf'
    >
  >;

/** A project's operations and fragments, each spread tied to its fragment. Names need not be unique. */
export class Documents {
  /** In order of file and position. */
  readonly operations: readonly Operation[];
  readonly fragments: readonly Fragment[];
  readonly problems: readonly ReadingProblem[];
  /** The unmarked strings of tests that are completed at run time. They get no warning, and `diff` searches them. */
  readonly fixtures: readonly Unchecked[];
  /** The fragments that people wrote and that nothing spreads or hands to a cache. */
  readonly unused: readonly Fragment[];
  /** How many files hold documents. */
  readonly fileCount: number;
  /** The labels of those files. */
  readonly holders: ReadonlySet<string>;
  /** For each definition from a request log, the requests that sent its text. */
  readonly traffic: ReadonlyMap<Definition, Traffic>;
  /** The libraries that send them. */
  readonly clients: Clients;
  /** Nothing for a spread that is unknown or ambiguous, or that closes a cycle: following spreads always ends. */
  readonly fragmentOf: (spread: FragmentSpreadNode) => Fragment | undefined;
  /** Whether a definition's file neither has a fragment of this name nor imports it from a file that has. */
  readonly lacksImport: (definition: Definition, fragmentName: string) => boolean;
  /** What the template or file of a definition holds with its interpolations and imports: see `assemble`. */
  readonly assemblyOf: (definition: Definition, isOwnFirst: boolean) => readonly Definition[];
  readonly #content: DocumentsContent;
  readonly #reached = new WeakMap<Definition, readonly Fragment[]>();
  readonly #unresolved = new Gatherer<Definition, boolean>((definition) => {
    const next = this.fragmentsOf(definition.spreads);
    return { items: next.length < definition.spreads.length ? [true] : [], next };
  });
  #unreached: ReadonlySet<Fragment> | undefined;

  constructor(definitions: readonly Definition[], content: DocumentsContent) {
    this.operations = definitions.filter((definition) => definition.kind === 'operation');
    this.fragments = definitions.filter((definition) => definition.kind === 'fragment');
    this.problems = content.problems ?? [];
    this.fixtures = content.fixtures ?? [];
    this.unused = content.unused ?? [];
    this.fileCount = content.fileCount ?? content.holders?.size ?? 1;
    this.holders = content.holders ?? new Set();
    this.traffic = content.traffic ?? new Map();
    this.clients = content.clients ?? new Clients();
    this.fragmentOf = content.fragmentOf;
    this.lacksImport = content.lacksImport ?? (() => false);
    this.assemblyOf = content.assemblyOf ?? ((definition) => [definition]);
    this.#content = content;
  }

  /** These with documents that were read apart, whose spreads stay their own, and with more that is unchecked. */
  plus(others: readonly Documents[], unchecked: readonly Unchecked[]): Documents {
    if (others.length + unchecked.length === 0) return this;
    const all = [this, ...others];
    const holders = new Set(all.flatMap((each) => [...each.holders]));
    const definitions = all.flatMap(({ operations, fragments }) => [...operations, ...fragments]);
    const targets = new Map(
      others.flatMap(({ operations, fragments, fragmentOf }) =>
        [...operations, ...fragments].flatMap(({ spreads }) =>
          spreads.map((each) => [each.name, fragmentOf(each)] as const),
        ),
      ),
    );
    return new Documents(definitions, {
      ...this.#content,
      fragmentOf: (spread) => targets.get(spread.name) ?? this.fragmentOf(spread),
      problems: [...all.flatMap(({ problems }) => problems), ...unchecked],
      fileCount: holders.size,
      holders,
      traffic: new Map(all.flatMap(({ traffic }) => [...traffic])),
    });
  }

  /** The findings of reading: syntax errors, bad imports, spreads that lead nowhere, cycles. */
  get findings(): Finding[] {
    return this.problems.map(({ finding }) => finding);
  }

  /** The problems that kept something from being read in full. */
  get unchecked(): Unchecked[] {
    return this.problems.filter(({ finding }) => leavesUnchecked(finding));
  }

  /** The findings of reading, less those that lie in a fragment that no operation reaches. */
  get reachedFindings(): Finding[] {
    return this.problems
      .filter(({ definition }) => definition?.kind !== 'fragment' || !this.unreached.has(definition))
      .map(({ finding }) => finding);
  }

  /** The fragments that no operation reaches. */
  get unreached(): ReadonlySet<Fragment> {
    if (!this.#unreached) {
      const reached = this.reachedFrom(this.operations);
      this.#unreached = new Set(this.fragments.filter((fragment) => !reached.has(fragment)));
    }
    return this.#unreached;
  }

  readonly lookup: FragmentLookup = (spread) => this.fragmentOf(spread)?.node;

  /** The fragments of those spreads that have one. */
  fragmentsOf(spreads: readonly FragmentSpreadNode[]): Fragment[] {
    return spreads.map(this.fragmentOf).filter((fragment) => fragment !== undefined);
  }

  /** The fragments that a definition spreads, directly or not, nearest first. */
  reachedBy(definition: Definition): readonly Fragment[] {
    return cached(this.#reached, definition, () => [...this.reachedFrom([definition])]);
  }

  /** The fragments that any of these definitions reach, through all of their spreads or only some. */
  reachedFrom(
    starts: readonly Definition[],
    spreadsOf = (definition: Definition): readonly FragmentSpreadNode[] => definition.spreads,
  ): Set<Fragment> {
    const reached = new Set<Fragment>();
    const follow = (definition: Definition): void => {
      for (const spread of spreadsOf(definition)) {
        const fragment = this.fragmentOf(spread);
        if (fragment) reached.add(fragment);
      }
    };
    for (const start of starts) follow(start);
    for (const fragment of reached) follow(fragment);
    return reached;
  }

  /** Whether every spread that an operation reaches has its fragment. */
  isComplete(operation: Operation): boolean {
    return this.#unresolved.from(operation).length === 0;
  }
}

/** What reports call an operation. */
export function labelOf({ name, node }: Operation): string {
  return name ?? `(anonymous ${node.operation})`;
}
