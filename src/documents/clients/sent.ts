import {
  type ASTNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  visit,
} from 'graphql';
import { cached, uniqueBy } from '../../core/collections.js';
import type { Schema } from '../../schema/model.js';
import { nameNode, nameOf } from '../../schema/nodes.js';
import { Documents, type Fragment, type Operation } from '../model.js';
import { inDependencyOrder, spreadsIn } from '../spreads.js';
import { ArgumentApplier } from './apply-arguments.js';
import { type Directed, hasClientDirective } from './directives.js';
import { RELAY_ID } from './relay/dialect.js';

const TYPENAME: FieldNode = { kind: Kind.FIELD, name: nameNode('__typename') };

/** Builds the document that a server gets, without client-only fields and directives. Reuse it: it caches each fragment. */
export class ServerDocumentBuilder {
  readonly #documents: Documents;
  readonly #schema: Schema | undefined;
  readonly #removesLocal: boolean;
  /** `undefined` for a fragment of which nothing is left. */
  readonly #fragments = new Map<Fragment, FragmentDefinitionNode | undefined>();
  readonly #variables = new WeakMap<ASTNode, ReadonlySet<string>>();

  /** With a schema, the directives that it defines itself are kept. */
  constructor(documents: Documents, schema?: Schema) {
    this.#documents = documents;
    this.#schema = schema;
    this.#removesLocal = documents.clients.removes('client', schema);
  }

  /**
   * The operation, then just the fragments that it still reaches, each name once. Nothing if all of it is
   * local. Nodes keep their places. `__typename` is added only to a field that would be left empty.
   */
  documentOf(operation: Operation): DocumentNode | undefined {
    const documents = this.#documents;
    const applier = new ArgumentApplier(documents, documents.reachedBy(operation));
    const copy = documents.clients.removes('arguments', this.#schema) ? applier.copyOf(operation) : operation;
    if (copy !== operation) {
      const applied = new Documents([copy], { ...documents, fragmentOf: applier.fragmentOf });
      return new ServerDocumentBuilder(applied, this.#schema).documentOf(copy);
    }
    for (const fragment of inDependencyOrder(documents, documents.reachedBy(operation))) {
      cached(this.#fragments, fragment, () => this.#withoutLocal(fragment.node));
    }
    const node = this.#withoutLocal(operation.node);
    if (!node) return undefined;

    const reached = documents.reachedFrom([operation], (definition) => {
      const sent = definition.kind === 'operation' ? node : this.#fragments.get(definition);
      return sent ? spreadsIn(sent.selectionSet) : [];
    });
    const fragments = uniqueBy(reached, ({ name }) => name).flatMap(
      (each) => this.#fragments.get(each) ?? [],
    );
    const definition = this.#withoutUnusedVariables(operation, node, fragments);
    return { kind: Kind.DOCUMENT, definitions: [definition, ...fragments] };
  }

  #withoutUnusedVariables(
    operation: Operation,
    node: OperationDefinitionNode,
    fragments: readonly FragmentDefinitionNode[],
  ): OperationDefinitionNode {
    const isUntouched =
      node === operation.node &&
      this.#documents.reachedBy(operation).every((each) => this.#fragments.get(each) === each.node);
    if (isUntouched) return node;
    const used = new Set([node, ...fragments].flatMap((each) => [...this.#variablesIn(each)]));
    const variableDefinitions = node.variableDefinitions?.filter(({ variable }) =>
      used.has(nameOf(variable)),
    );
    return { ...node, variableDefinitions };
  }

  #variablesIn(node: ASTNode): ReadonlySet<string> {
    return cached(this.#variables, node, () => {
      const names = new Set<string>();
      visit(node, {
        VariableDefinition: () => false,
        Variable: (variable) => void names.add(nameOf(variable)),
      });
      return names;
    });
  }

  /** This and the methods below return the same node if nothing is taken out, so callers can compare by identity. */
  #withoutLocal<Node extends Directed & { selectionSet: SelectionSetNode }>(node: Node): Node | undefined {
    if (this.#removesLocal && hasClientDirective(node)) return undefined;
    const selectionSet = this.#selectionSet(node.selectionSet);
    if (selectionSet.selections.length === 0) return undefined;
    return this.#withoutDirectives(selectionSet === node.selectionSet ? node : { ...node, selectionSet });
  }

  #selectionSet(set: SelectionSetNode): SelectionSetNode {
    const selections = set.selections.flatMap((selection) => this.#selection(selection) ?? []);
    const isSame = set.selections.every((selection, index) => selection === selections[index]);
    return isSame ? set : { ...set, selections };
  }

  #selection(node: SelectionNode): SelectionNode | undefined {
    if (node.kind === Kind.INLINE_FRAGMENT) return this.#withoutLocal(node);
    if (this.#removesLocal && hasClientDirective(node)) return undefined;
    const { clients } = this.#documents;
    if (clients.isRest(node, this.#schema)) return undefined;
    if (node.kind === Kind.FRAGMENT_SPREAD) {
      const fragment = this.#documents.fragmentOf(node);
      if (!fragment && clients.listOf(nameOf(node))) return undefined;
      return fragment && !this.#fragments.get(fragment) ? undefined : this.#withoutDirectives(node);
    }
    if (nameOf(node) === RELAY_ID) return undefined;
    const inner = node.selectionSet && this.#selectionSet(node.selectionSet);
    if (!inner || inner === node.selectionSet) return this.#withoutDirectives(node);
    const selectionSet = inner.selections.length > 0 ? inner : { ...inner, selections: [TYPENAME] };
    return this.#withoutDirectives({ ...node, selectionSet });
  }

  #withoutDirectives<Node extends Directed>(node: Node): Node {
    const directives = node.directives?.filter(
      (each) => !this.#documents.clients.removes(nameOf(each), this.#schema),
    );
    return directives?.length === node.directives?.length ? node : { ...node, directives };
  }
}
