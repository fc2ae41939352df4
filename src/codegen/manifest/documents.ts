import { type ExecutableDefinitionNode, visit } from 'graphql';
import { cached, uniqueBy } from '../../core/collections.js';
import { TADA } from '../../documents/clients/tada.js';
import type { Definition, Documents, Operation } from '../../documents/model.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import { Preparer } from '../model/prepare.js';
import type { DocumentOrigin } from './options.js';

type Node = ExecutableDefinitionNode;

/** Each name once, as every tag and loader leaves it. */
const distinct = (definitions: readonly Definition[]): Definition[] =>
  uniqueBy(definitions, ({ kind, name }) => `${kind} ${name}`);

/** Builds the document that an app hands to its client for an operation. */
export class AppDocuments {
  readonly #documents: Documents;
  readonly #preparer: Preparer;
  readonly #nodes = {
    source: new Map<Node, Node>(),
    ts: new Map<Node, Node>(),
    plugins: new Map<Node, Node>(),
  };

  constructor(schema: Schema, documents: Documents) {
    this.#documents = documents;
    this.#preparer = new Preparer(schema);
  }

  /** Whether the operation's own template or file brings in every fragment that it needs. */
  isSelfContained(operation: Operation): boolean {
    const names = new Set(this.#documents.assemblyOf(operation, false).map(({ name }) => name));
    return this.#documents.reachedBy(operation).every(({ name }) => names.has(name));
  }

  definitionsOf(operation: Operation, origin: DocumentOrigin, isOwnFirst: boolean): Node[] {
    return distinct(this.#inOrder(operation, origin, isOwnFirst)).map(({ node }) =>
      cached(this.#nodes[origin], node, () => this.#nodeOf(node, origin)),
    );
  }

  #inOrder(operation: Operation, origin: DocumentOrigin, isOwnFirst: boolean): readonly Definition[] {
    if (origin === 'plugins') return this.#depthFirst(operation);
    const nearestFirst = [operation, ...this.#documents.reachedBy(operation)];
    if (origin === 'ts' || !this.isSelfContained(operation)) return nearestFirst;
    // A loader exports each operation of a file that has several with just the fragments that it reaches.
    const assembled = this.#documents.assemblyOf(operation, isOwnFirst);
    return assembled.filter(({ kind }) => kind === 'operation').length === 1 ? assembled : nearestFirst;
  }

  #depthFirst(operation: Operation): Definition[] {
    const found = new Set<Definition>();
    const pending: Definition[] = [operation];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (found.has(next)) continue;
      found.add(next);
      for (const spread of next.spreads.toReversed()) {
        const fragment = this.#documents.fragmentOf(spread);
        if (fragment) pending.push(fragment);
      }
    }
    return [...found];
  }

  /** Generated documents hold no descriptions and no block strings. gql.tada takes out its own directive. */
  #nodeOf(node: Node, origin: DocumentOrigin): Node {
    if (origin === 'source')
      return visit(node, { Directive: (each) => (TADA.directives.test(nameOf(each)) ? null : undefined) });
    return visit(
      { ...(origin === 'ts' ? this.#preparer.prepared(node) : node), description: undefined },
      {
        VariableDefinition: { leave: (variable) => ({ ...variable, description: undefined }) },
        StringValue: { leave: (string) => ({ ...string, block: false }) },
      },
    );
  }
}
