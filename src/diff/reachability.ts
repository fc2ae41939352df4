import { type DirectiveDefinitionNode, type InputValueDefinitionNode, Kind } from 'graphql';
import { cached } from '../core/collections.js';
import type { CoordinateParts } from '../schema/coordinates.js';
import { platformEntriesOf } from '../schema/entry-points.js';
import { federationNamesOf, hasFederationDirective, isExternal } from '../schema/federation.js';
import { linksOf } from '../schema/links.js';
import { fieldsOf, inputFieldsOf, memberOf, relativesOf, typeNameOf } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { type Annotated, argumentsOf, deprecationOf, directiveOn, nameOf } from '../schema/nodes.js';

/** In the order in which a witness would rather use them. */
const OPERATION_LOCATIONS = [
  'FIELD',
  'QUERY',
  'INLINE_FRAGMENT',
  'FRAGMENT_SPREAD',
  'FRAGMENT_DEFINITION',
  'MUTATION',
  'SUBSCRIPTION',
  'VARIABLE_DEFINITION',
];

/** The places in an operation where a directive may stand. */
export function operationLocationsOf(schema: Schema, directive: DirectiveDefinitionNode): string[] {
  return OPERATION_LOCATIONS.filter((location) => {
    if (location === 'MUTATION' && !schema.roots.mutation) return false;
    if (location === 'SUBSCRIPTION' && !schema.roots.subscription) return false;
    return directive.locations.some(({ value }) => value === location);
  });
}

/** The part of a schema that operations can name or reach. No change outside it can break a client. */
export class Reachability {
  /** The types that a field can return or a fragment can name. */
  readonly output = new Set<string>();
  /** The types that an argument can take, at any depth. */
  readonly input = new Set<string>();
  readonly #schema: Schema;
  readonly #hidingDirectives: string[];
  readonly #withoutDeprecated: boolean;
  readonly #withoutExternal: boolean;

  constructor(schema: Schema, { withoutDeprecated = false, withoutExternal = false } = {}) {
    this.#schema = schema;
    this.#withoutDeprecated = withoutDeprecated;
    this.#withoutExternal = withoutExternal;
    this.#hidingDirectives = federationNamesOf(schema, 'inaccessible');
    this.#addEntries();
    // A set's iterator also visits what is added on the way.
    for (const name of this.output) this.#addReachedFrom(name);
    for (const name of this.input) this.#addInputs(inputFieldsOf(schema.types.get(name)));
  }

  has(typeName: string): boolean {
    return this.output.has(typeName) || this.input.has(typeName);
  }

  /** Whether clients see a type or member, given that they can get to it. */
  isVisible(node: Annotated): boolean {
    if (!node.directives?.length) return true;
    if (this.#withoutDeprecated && deprecationOf(node) !== undefined) return false;
    return !this.#hidingDirectives.some((name) => directiveOn(node, name));
  }

  /** Whether clients may get to it through another subgraph, which defines the same type. */
  isShared({ type: name = '', member = '' }: CoordinateParts): boolean {
    const schema = this.#schema;
    const type = schema.types.get(name);
    const field = memberOf(schema, name, member);
    if (!type || schema.supergraph || !this.isVisible(type) || (field && !this.isVisible(field)))
      return false;
    // Only the object types of Federation 2 have to say that they are shared.
    const isFederation2 = linksOf(schema).some(({ specification }) => specification === 'federation');
    if (!isFederation2 || type.kind !== Kind.OBJECT_TYPE_DEFINITION) return true;
    return [type, ...fieldsOf(type)].some((node) => hasFederationDirective(schema, node, 'shareable'));
  }

  #addEntries(): void {
    const schema = this.#schema;
    const entries = [...Object.values(schema.roots).map(nameOf), ...platformEntriesOf(schema)];
    for (const name of entries) this.#add(this.output, name);
    for (const directive of schema.directives.values()) {
      if (operationLocationsOf(schema, directive).length > 0) this.#addInputs(directive.arguments ?? []);
    }
    if (entries.length > 0) return;
    // With no root it is one part of a larger schema, whose other parts may use any of it.
    for (const [name, { kind }] of schema.types) {
      if (kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION) this.#add(this.output, name);
      if (kind === Kind.INPUT_OBJECT_TYPE_DEFINITION || kind === Kind.ENUM_TYPE_DEFINITION) {
        this.#add(this.input, name);
      }
    }
  }

  #addReachedFrom(name: string): void {
    const type = this.#schema.types.get(name);
    for (const field of fieldsOf(type)) {
      if (!this.isVisible(field)) continue;
      if (this.#withoutExternal && type && isExternal(this.#schema, type, field)) continue;
      this.#add(this.output, typeNameOf(field));
      this.#addInputs(argumentsOf(field));
    }
    for (const relative of relativesOf(this.#schema, name)) this.#add(this.output, relative);
  }

  #addInputs(inputs: readonly InputValueDefinitionNode[]): void {
    for (const input of inputs) if (this.isVisible(input)) this.#add(this.input, typeNameOf(input));
  }

  #add(names: Set<string>, name: string): void {
    if (names.has(name)) return;
    const type = this.#schema.types.get(name);
    if (type && this.isVisible(type)) names.add(name);
  }
}

const known = new WeakMap<Schema, Reachability>();

export function reachabilityOf(schema: Schema): Reachability {
  return cached(known, schema, () => new Reachability(schema));
}
