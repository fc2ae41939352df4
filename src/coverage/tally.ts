import { type ASTNode, Kind } from 'graphql';
import { append, cached } from '../core/collections.js';
import { spreadersIn } from '../documents/affected.js';
import type { Definition, Documents } from '../documents/model.js';
import { type MemberUse, UseFinder } from '../documents/selections/uses.js';
import type { Schema } from '../schema/model.js';
import { interfacesOf, membersOf, namedTypeOf, nameOf } from '../schema/nodes.js';

/** What documents use of a schema. */
export class Tally {
  readonly types = new Set<string>();
  /** The input types that a variable's value can hold. Any of their fields may be in use. */
  readonly openTypes = new Set<string>();
  /** By coordinate. */
  readonly #places = new Map<string, ASTNode[]>();
  readonly #schema: Schema;
  readonly #implementers = new Map<string, string[]>();
  readonly #heirs = new Map<string, ReadonlySet<string>>();

  constructor(schema: Schema, documents: Documents) {
    this.#schema = schema;
    for (const [name, type] of schema.types) {
      for (const implemented of interfacesOf(type)) append(this.#implementers, nameOf(implemented), name);
    }
    const pending = new Set<Definition>(startsOf(documents));
    const finder = new UseFinder(schema, {
      member: (use) => this.#count(use),
      type: (name) => this.types.add(name),
      variable: (name) => this.openTypes.add(name),
      spread(node) {
        const fragment = documents.fragmentOf(node);
        if (fragment) pending.add(fragment);
      },
    });
    for (const definition of pending) finder.search(definition);
    for (const name of this.openTypes) this.#open(name);
  }

  /** The nodes that name a member. */
  usesOf(coordinate: string): readonly ASTNode[] {
    return this.#places.get(coordinate) ?? [];
  }

  /** A field that is read through an interface is answered by whatever implements it. */
  #count({ owner, path, member, node }: MemberUse): void {
    if (member.kind !== Kind.ENUM_VALUE_DEFINITION) this.types.add(nameOf(namedTypeOf(member.type)));
    for (const name of this.#heirsOf(owner)) {
      this.types.add(name);
      append(this.#places, name + path, node);
    }
  }

  #heirsOf(owner: string): ReadonlySet<string> {
    return cached(this.#heirs, owner, () => {
      const heirs = new Set([owner]);
      for (const name of heirs) for (const heir of this.#implementers.get(name) ?? []) heirs.add(heir);
      return heirs;
    });
  }

  #open(name: string): void {
    this.types.add(name);
    const type = this.#schema.types.get(name);
    for (const member of type ? membersOf(type) : []) {
      if (member.kind === Kind.INPUT_VALUE_DEFINITION) this.openTypes.add(nameOf(namedTypeOf(member.type)));
    }
  }
}

/** The operations, and the fragments that the app uses without a spread, as Relay does to refetch one. */
function startsOf(documents: Documents): Definition[] {
  const unused = new Set(documents.unused);
  const spreaders = spreadersIn(documents);
  const standalone = documents.fragments.filter(
    (each) => !each.generated && !unused.has(each) && !spreaders.has(each),
  );
  return [...documents.operations, ...standalone];
}
