import { type ASTNode, Kind } from 'graphql';
import { append, cached } from '../core/collections.js';
import { spreadersIn } from '../documents/affected.js';
import type { Definition, Documents } from '../documents/model.js';
import { type MemberUse, UseFinder } from '../documents/selections/uses.js';
import { onType } from '../schema/coordinates.js';
import { inputFieldsOf, typeNameOf } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { interfacesOf, nameOf } from '../schema/nodes.js';

/** What documents use of a schema. */
export class Usage {
  readonly types = new Set<string>();
  /** The input types that a variable's value can hold. Any of their fields may be in use. */
  readonly variableTypes = new Set<string>();
  /** By coordinate. */
  readonly #places = new Map<string, ASTNode[]>();
  readonly #schema: Schema;
  readonly #implementers = new Map<string, string[]>();
  readonly #subtypes = new Map<string, ReadonlySet<string>>();

  constructor(schema: Schema, documents: Documents) {
    this.#schema = schema;
    for (const [name, type] of schema.types) {
      for (const implemented of interfacesOf(type)) append(this.#implementers, nameOf(implemented), name);
    }
    const pending = new Set<Definition>(entryPointsOf(documents));
    const finder = new UseFinder(schema, {
      member: (use) => this.#count(use),
      type: (name) => this.types.add(name),
      variable: (name) => this.variableTypes.add(name),
      spread(node) {
        const fragment = documents.fragmentOf(node);
        if (fragment) pending.add(fragment);
      },
    });
    for (const definition of pending) finder.search(definition);
    for (const name of this.variableTypes) this.#addVariableType(name);
  }

  /** The nodes that name a member. */
  usesOf(coordinate: string): readonly ASTNode[] {
    return this.#places.get(coordinate) ?? [];
  }

  /** A field that is read through an interface is answered by whatever implements it. */
  #count({ owner, coordinate, member, node }: MemberUse): void {
    if (member.kind !== Kind.ENUM_VALUE_DEFINITION) this.types.add(typeNameOf(member));
    for (const name of this.#subtypesOf(owner)) {
      this.types.add(name);
      append(this.#places, onType(coordinate, name), node);
    }
  }

  #subtypesOf(owner: string): ReadonlySet<string> {
    return cached(this.#subtypes, owner, () => {
      const subtypes = new Set([owner]);
      for (const name of subtypes)
        for (const subtype of this.#implementers.get(name) ?? []) subtypes.add(subtype);
      return subtypes;
    });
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
