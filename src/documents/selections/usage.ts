import { type ASTNode, Kind } from 'graphql';

import { append, cached } from '../../core/collections.js';
import { onType, parseCoordinate } from '../../schema/coordinates.js';
import { inputFieldsOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { interfacesOf, nameOf } from '../../schema/nodes.js';
import { operationsReaching, spreadersIn } from '../affected.js';
import { sentDocuments } from '../clients/compiled.js';
import { RequestCount } from '../log/requests.js';
import type { Definition, Documents } from '../model.js';
import { type MemberUse, UseFinder } from './uses.js';

/** What documents use of a schema, as their clients send them. */
export class Usage {
  readonly types = new Set<string>();
  /** The input types that a variable's value can hold. Any of their fields may be in use. */
  readonly variableTypes = new Set<string>();
  /** By coordinate. */
  readonly #places = new Map<string, ASTNode[]>();
  /** The definition that each of those nodes lies in, where that comes from a request log. */
  readonly #logged = new Map<ASTNode, Definition>();
  readonly #counted = new Map<string, Set<object>>();
  readonly #schema: Schema;
  readonly #documents: Documents;
  /** The types whose members are used, and all that implement them. */
  readonly #owners = new Set<string>();
  /** For each of those, the ones among them that it implements. */
  readonly #interfaces = new Map<string, string[]>();

  constructor(schema: Schema, written: Documents) {
    const documents = sentDocuments(schema, written);
    this.#schema = schema;
    this.#documents = documents;
    let logged: Definition | undefined;
    const pending = new Set<Definition>(entryPointsOf(documents));
    const finder = new UseFinder(schema, {
      member: (use) => this.#count(use, logged),
      type: (name) => this.types.add(name),
      variable: (name) => this.variableTypes.add(name),
      spread(node) {
        const fragment = documents.fragmentOf(node);
        if (fragment) pending.add(fragment);
      },
    });
    for (const definition of pending) {
      logged = documents.traffic.has(definition) ? definition : undefined;
      finder.search(definition);
    }
    this.#addOwners();
    for (const name of this.variableTypes) this.#addVariableType(name);
  }

  /** The nodes that name a member, in a list for its type and for each interface through which it is read. */
  usesOf(coordinate: string): (readonly ASTNode[])[] {
    const owners = new Set([parseCoordinate(coordinate).type ?? '']);
    for (const name of owners) for (const parent of this.#interfaces.get(name) ?? []) owners.add(parent);
    return [...owners].map((owner) => this.#places.get(onType(coordinate, owner)) ?? []);
  }

  /** How many logged requests name a member, each counted once. Nothing if there is no log. */
  requestsOf(coordinate: string): number | undefined {
    const documents = this.#documents;
    if (documents.traffic.size === 0) return undefined;
    const count = new RequestCount();
    for (const node of this.usesOf(coordinate).flat()) {
      const definition = this.#logged.get(node);
      if (definition) count.addRunning(documents, operationsReaching(documents, definition));
    }
    return count.total ?? 0;
  }

  /** A field that is read through an interface is answered by whatever implements it. */
  #count({ owner, coordinate, member, node }: MemberUse, logged: Definition | undefined): void {
    if (logged) this.#logged.set(node, logged);
    if (member.kind !== Kind.ENUM_VALUE_DEFINITION) this.types.add(typeNameOf(member));
    // A fragment is copied for each set of its arguments, and each place in it counts once.
    const counted = cached(this.#counted, coordinate, () => new Set());
    if (!counted.has(node.loc ?? node)) append(this.#places, coordinate, node);
    counted.add(node.loc ?? node);
    this.#owners.add(owner);
  }

  #addOwners(): void {
    const implementers = new Map<string, string[]>();
    for (const [name, type] of this.#schema.types) {
      for (const implemented of interfacesOf(type)) append(implementers, nameOf(implemented), name);
    }
    for (const owner of this.#owners) {
      this.types.add(owner);
      for (const subtype of implementers.get(owner) ?? []) {
        this.#owners.add(subtype);
        append(this.#interfaces, subtype, owner);
      }
    }
  }

  #addVariableType(name: string): void {
    this.types.add(name);
    for (const field of inputFieldsOf(this.#schema.types.get(name)))
      this.variableTypes.add(typeNameOf(field));
  }
}

/** The operations, and the fragments that the app uses without a spread, as Relay does to refetch one. */
function entryPointsOf(documents: Documents): Definition[] {
  const unused = new Set(documents.unused);
  const spreaders = spreadersIn(documents);
  const standalone = documents.fragments.filter(
    (each) => !each.generated && !unused.has(each) && !spreaders.has(each),
  );
  return [...documents.operations, ...standalone];
}
