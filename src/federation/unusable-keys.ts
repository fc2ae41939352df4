// A subgraph cannot send a key that has an `@external` or overridden field. The composer overlooks this where an
// `@interfaceObject` or a `@requires` needs the key. Whatever is in doubt here is taken to be answerable.

import { Kind } from 'graphql';
import { cached, groupBy, uniqueBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { memberCoordinate } from '../schema/coordinates.js';
import { federationLinkOf } from '../schema/federation.js';
import { typeNameOf } from '../schema/lookup.js';
import { DEFAULT_ROOT_NAMES } from '../schema/model.js';
import { interfacesOf, membersOf, nameOf } from '../schema/nodes.js';
import { compositionFinding } from './codes.js';
import { isOverridden, isResolvable, selectedBy, topFieldsOf, usesOf } from './field-sets.js';
import { isExternalOrigin, type Origin, type Origins, placeIn, siteOf } from './origins.js';
import type { SubgraphDocument } from './subgraph.js';

const TYPENAME = '__typename';

/** Where a field leaves a query: at a type, in one of some subgraphs, with fields that it may select next. */
interface Arrival {
  type: string;
  subgraphs: readonly SubgraphDocument[];
  fields: readonly string[];
}

const has = (origin: Origin, directive: string): boolean => usesOf(origin, directive).length > 0;

const isExtension = (part: Origin): boolean =>
  part.node.kind === Kind.OBJECT_TYPE_EXTENSION || has(part, 'extends') || !federationLinkOf(part.links);

class KeyCheck {
  readonly #origins: Origins;
  readonly #resolvers = new Map<string, Origin[]>();
  readonly #visibleFields = new Map<string, string[]>();
  /** The fields that some `@provides` selects. */
  readonly #provided = new Set<Origin>();
  /** By the custom of Federation 1, an extension marks its key fields `@external`, and resolves them all the same. */
  readonly #extensionKeyFields = new Set<Origin>();

  constructor(origins: Origins) {
    this.#origins = origins;
    for (const origin of origins.all) {
      const { node, coordinate } = origin;
      if (node.kind === Kind.FIELD_DEFINITION) {
        for (const field of this.#selections(origin, 'provides', typeNameOf(node)).flat())
          this.#provided.add(field);
      } else if (isExtension(origin)) {
        for (const field of this.#selections(origin, 'key', coordinate).flat())
          this.#extensionKeyFields.add(field);
      }
    }
  }

  /** Follows the fields that a client can select, from the roots. */
  findAll(): Finding[] {
    const lacksKeyField = (part: Origin): boolean =>
      this.#selections(part, 'key', part.coordinate)
        .flat()
        .some((field) => !this.#resolves(field));
    if (!this.#origins.all.some(lacksKeyField)) return [];

    const findings: Finding[] = [];
    const paths = new Map<string, string[]>(Object.values(DEFAULT_ROOT_NAMES).map((root) => [root, []]));
    for (const [owner, pathToOwner] of paths) {
      for (const name of this.#visibleFieldsOf(owner)) {
        const coordinate = memberCoordinate(owner, name);
        const path = [...pathToOwner, coordinate];
        const resolvers = this.#resolversOf(coordinate);
        for (const type of this.#visibleTypesOf(resolvers)) {
          if (!paths.has(type)) paths.set(type, path);
          for (const arrival of this.#arrivalsAt(type, resolvers))
            findings.push(...this.#findDeadEnd(arrival, path));
        }
      }
    }
    return uniqueBy(findings, ({ file, line, coordinate }) => `${file}:${line} ${coordinate}`);
  }

  #arrivalsAt(type: string, resolvers: readonly Origin[]): Arrival[] {
    if (resolvers.some((each) => has(each, 'provides') || this.#provided.has(each))) return [];
    const subgraphs = resolvers.map(({ subgraph }) => subgraph);
    const fields = this.#visibleFieldsOf(type);
    const direct = { type, subgraphs, fields: [TYPENAME, ...fields] };
    if (!subgraphs.every((subgraph) => this.#isInterfaceObject(subgraph, type)))
      return [direct, ...this.#arrivalsToRequire(type)];

    // For what only an implementation has, a query goes on to the subgraphs that define the interface.
    const implementers = this.#origins
      .implementersOf(type)
      .filter(({ coordinate }) => this.#isVisible(coordinate));
    const onward = [...groupBy(implementers, ({ coordinate }) => coordinate)].map(([name, parts]) => ({
      type: name,
      subgraphs: parts.map(({ subgraph }) => subgraph),
      fields: this.#visibleFieldsOf(name).filter((field) => !fields.includes(field)),
    }));
    return [direct, ...onward];
  }

  /** An `@interfaceObject` adds its fields to each implementation, and must be left to fetch what they require. */
  #arrivalsToRequire(type: string): Arrival[] {
    return this.#interfacePartsOf(type)
      .filter((part) => has(part, 'interfaceObject') && !this.#mayLeave(part.subgraph, part.coordinate))
      .map(({ coordinate, subgraph }) => {
        const isOnlyThere = (field: string): boolean =>
          this.#origins.of(memberCoordinate(type, field)).length === 0 &&
          this.#resolversOf(memberCoordinate(coordinate, field)).every((each) => each.subgraph === subgraph);
        return {
          type: coordinate,
          subgraphs: [subgraph],
          fields: this.#visibleFieldsOf(coordinate).filter(isOnlyThere),
        };
      });
  }

  /** What any subgraph defines of the interfaces of a type. */
  #interfacePartsOf(type: string): Origin[] {
    const names = this.#origins
      .of(type)
      .flatMap((part) => (part.type ? interfacesOf(part.type) : []))
      .map(nameOf);
    return [...new Set(names)].flatMap((name) => this.#origins.of(name));
  }

  #findDeadEnd({ type, subgraphs, fields }: Arrival, path: readonly string[]): Finding[] {
    const [cause] = subgraphs.flatMap((subgraph) => this.#missingKeyFields(subgraph, type).flat());
    if (!cause) return [];
    const field = fields.find((name) => !subgraphs.some((subgraph) => this.#mayAnswer(subgraph, type, name)));
    if (field === undefined) return [];

    const { coordinate, subgraph, node } = cause;
    const target = memberCoordinate(type, field);
    const state = isExternalOrigin(cause) ? '@external' : 'overridden';
    const sites = [...this.#resolversOf(target), ...this.#resolversOf(coordinate)];
    return [
      compositionFinding('SATISFIABILITY_ERROR', {
        message:
          `A router cannot answer a query along ${[...path, target].join(' > ')}. ` +
          `It needs a key of ${type} from the subgraph ${subgraph.name}, where ${coordinate} is ${state}.`,
        help: `Let ${subgraph.name} resolve ${coordinate} itself, or give ${type} a @key whose fields it resolves.`,
        coordinate,
        ...placeIn(subgraph, node),
        related: [...new Set(sites)].map(siteOf),
      }),
    ];
  }

  /** Whether a query that has come to a type in one subgraph can go on to a field. */
  #mayAnswer(subgraph: SubgraphDocument, type: string, field: string): boolean {
    if (field === TYPENAME) return !this.#isInterfaceObject(subgraph, type) || this.#mayLeave(subgraph, type);
    const resolvers = this.#resolversOf(memberCoordinate(type, field));
    const own = resolvers.find((each) => each.subgraph === subgraph);
    if (!own) return this.#mayLeave(subgraph, type);
    if (!has(own, 'requires') || resolvers.length > 1) return true;
    // The router fetches what is required elsewhere, and needs a key to come back.
    const keys = this.#missingKeyFields(subgraph, type);
    return keys.length === 0 || keys.some((missing) => missing.length === 0);
  }

  /** Whether a subgraph resolves the fields of a key that another has for the type, or for one of its interfaces. */
  #mayLeave(subgraph: SubgraphDocument, type: string): boolean {
    const resolves = (field: string): boolean =>
      this.#resolversOf(memberCoordinate(type, field)).some((each) => each.subgraph === subgraph);
    return [...this.#origins.of(type), ...this.#interfacePartsOf(type)]
      .filter((part) => part.subgraph !== subgraph)
      .flatMap((part) => usesOf(part, 'key').filter(isResolvable))
      .some((key) => topFieldsOf(key).every((field) => field === TYPENAME || resolves(field)));
  }

  #isInterfaceObject(subgraph: SubgraphDocument, type: string): boolean {
    return this.#origins.allIn(subgraph, type).some((part) => has(part, 'interfaceObject'));
  }

  /** The fields that each use of a directive selects of a type. */
  #selections(owner: Origin, directive: string, type: string): Origin[][] {
    return usesOf(owner, directive).map((use) =>
      selectedBy(this.#origins, owner.subgraph, type, use).map(({ origin }) => origin),
    );
  }

  /** For each key that a subgraph has for a type, the fields of it that the subgraph does not resolve. */
  #missingKeyFields(subgraph: SubgraphDocument, type: string): Origin[][] {
    return this.#origins
      .allIn(subgraph, type)
      .flatMap((part) => this.#selections(part, 'key', type))
      .map((fields) => fields.filter((field) => !this.#resolves(field)));
  }

  #resolversOf(coordinate: string): Origin[] {
    return cached(this.#resolvers, coordinate, () =>
      this.#origins.of(coordinate).filter((field) => this.#resolves(field)),
    );
  }

  #resolves(field: Origin): boolean {
    return isExternalOrigin(field)
      ? this.#extensionKeyFields.has(field)
      : !isOverridden(field, this.#origins);
  }

  #isVisible(coordinate: string): boolean {
    return !this.#origins.of(coordinate).some((origin) => has(origin, 'inaccessible'));
  }

  #visibleFieldsOf(type: string): string[] {
    return cached(this.#visibleFields, type, () => {
      const names = this.#origins
        .of(type)
        .flatMap((part) => (part.type ? membersOf(part.type) : []))
        .filter(({ kind }) => kind === Kind.FIELD_DEFINITION)
        .map(nameOf);
      return [...new Set(names)].filter((name) => this.#isVisible(memberCoordinate(type, name)));
    });
  }

  /** The types that a field's value can have, whichever subgraph resolves it. */
  #visibleTypesOf(resolvers: readonly Origin[]): string[] {
    const [first = [], ...others] = resolvers.map(
      (field) => this.#origins.objectTypesOf(field) ?? ('type' in field.node ? [typeNameOf(field.node)] : []),
    );
    return first.filter((type) => others.every((types) => types.includes(type)) && this.#isVisible(type));
  }
}

export function findUnusableKeys(origins: Origins): Finding[] {
  return new KeyCheck(origins).findAll();
}
