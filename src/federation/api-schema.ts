import { type DirectiveDefinitionNode, Kind, type NamedTypeNode, type TypeDefinitionNode } from 'graphql';
import { cached } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { plural } from '../core/text.js';
import { hasFederationDirective, isLinkedDirective } from '../schema/federation.js';
import { linksOf } from '../schema/links.js';
import { hasFields } from '../schema/lookup.js';
import { OPERATION_KINDS, type Schema } from '../schema/model.js';
import { type Annotated, interfacesOf, nameOf, unionMembersOf } from '../schema/nodes.js';
import { findingCodeOf } from './codes.js';
import { mapMembers } from './elements.js';
import { findHidingErrors } from './hiding.js';

/** Whether a type belongs to a linked specification, as `join__Graph` does, and so to the router. */
export function isLinkedType(schema: Schema, name: string): boolean {
  return linksOf(schema).some(
    ({ prefix, imports }) => name.startsWith(`${prefix}__`) || [...imports.values()].includes(name),
  );
}

/** Takes from a supergraph what is `@inaccessible`, and all that its `@link`s brought in. */
class ApiFilter {
  readonly #supergraph: Schema;
  readonly #linkedDirectives = new Map<string, boolean>();

  constructor(supergraph: Schema) {
    this.#supergraph = supergraph;
  }

  showsType(name: string): boolean {
    const type = this.#supergraph.types.get(name);
    return type !== undefined && !isLinkedType(this.#supergraph, name) && !this.#isHidden(type);
  }

  showsDirective(name: string): boolean {
    return !cached(this.#linkedDirectives, name, () => isLinkedDirective(this.#supergraph, name));
  }

  type(whole: TypeDefinitionNode): TypeDefinitionNode {
    const type = this.#withOwnDirectives(mapMembers(whole, (member) => this.#member(member)));
    const isShown = (named: NamedTypeNode): boolean => this.showsType(nameOf(named));
    if (hasFields(type)) return { ...type, interfaces: interfacesOf(type).filter(isShown) };
    if (type.kind !== Kind.UNION_TYPE_DEFINITION) return type;
    return { ...type, types: unionMembersOf(type).filter(isShown) };
  }

  directive(definition: DirectiveDefinitionNode): DirectiveDefinitionNode {
    const inputs = definition.arguments?.flatMap((input) => this.#member(input) ?? []);
    return { ...definition, arguments: inputs };
  }

  #member<Node extends Annotated>(node: Node): Node | undefined {
    return this.#isHidden(node) ? undefined : this.#withOwnDirectives(node);
  }

  #isHidden(node: Annotated): boolean {
    return hasFederationDirective(this.#supergraph, node, 'inaccessible');
  }

  #withOwnDirectives<Node extends Annotated>(node: Node): Node {
    if (!node.directives?.length) return node;
    return { ...node, directives: node.directives.filter((use) => this.showsDirective(nameOf(use))) };
  }
}

/** What the clients of a supergraph see. */
export function apiSchemaOf(supergraph: Schema): Schema {
  // The other faults of hiding leave a schema that is flawed, but that every job can read.
  const fatal = findingCodeOf('REFERENCED_INACCESSIBLE');
  const findings = findHidingErrors(supergraph).filter(({ code }) => code === fatal);
  if (findings.length > 0) {
    const message = `The supergraph has no API schema: it has ${plural(findings.length, 'error')}.`;
    throw new GqltError(message, { findings });
  }

  const filter = new ApiFilter(supergraph);
  const types = [...supergraph.types].filter(([name]) => filter.showsType(name));
  const directives = [...supergraph.directives].filter(([name]) => filter.showsDirective(name));
  const roots = OPERATION_KINDS.flatMap((operation) => {
    const root = supergraph.roots[operation];
    return root && filter.showsType(nameOf(root)) ? [[operation, root] as const] : [];
  });
  return {
    ...supergraph,
    appliedDirectives: supergraph.appliedDirectives.filter((use) => filter.showsDirective(nameOf(use))),
    roots: Object.fromEntries(roots),
    types: new Map(types.map(([name, type]) => [name, filter.type(type)])),
    directives: new Map(directives.map(([name, definition]) => [name, filter.directive(definition)])),
    supergraph,
  };
}
