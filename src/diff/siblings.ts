import type { FieldDefinitionNode } from 'graphql';
import { append, cached } from '../core/collections.js';
import { fieldOf, fieldsOf, isComposite, overlappingTypes, typeNameOf } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { nameOf, printType } from '../schema/nodes.js';
import type { Surface } from './surface.js';

/** How many fields above the clashing pair the two fragments may stand. */
const MAX_LEVELS = 2;

interface OwnedField {
  owner: string;
  field: FieldDefinitionNode;
}

/** The fields that one changed field would clash with, seen from some levels above them. */
interface Rivals {
  /** For each type whose selection set can lead to a rival: that rival's coordinate. */
  hosts: Map<string, string>;
  /** The same one level further up, by the name and shape of the field that leads here. */
  above: Map<string, Rivals>;
  /** The answer for each type that was asked about. */
  answers: Map<string, string | undefined>;
}

/**
 * Finds the field that a newly non-null one no longer merges with. Two fields under one response name must
 * have the same shape even in fragments on different types.
 * https://spec.graphql.org/October2021/#SameResponseShape()
 */
export class SiblingClashes {
  readonly #before: Schema;
  readonly #after: Schema;
  readonly #byName = new Map<string, OwnedField[]>();
  readonly #byReturnType = new Map<string, OwnedField[]>();
  readonly #rivals = new Map<string, Rivals>();
  readonly #overlaps = new Map<string, Set<string>>();

  constructor(before: Schema, after: Schema, surface: Surface) {
    this.#before = before;
    this.#after = after;
    for (const owner of surface.output) {
      for (const field of fieldsOf(before.types.get(owner))) {
        append(this.#byName, nameOf(field), { owner, field });
        append(this.#byReturnType, typeNameOf(field), { owner, field });
      }
    }
  }

  /** The coordinate of a field of the same name that merged with this one and no longer does. */
  find(owner: string, before: FieldDefinitionNode, after: FieldDefinitionNode): string | undefined {
    const newShape = shapeOf(this.#after, after);
    const rivals = cached(this.#rivals, `${this.#keyOf(before)} ${newShape}`, () =>
      this.#gather(before, (other) => {
        const current = fieldOf(this.#after, other.owner, nameOf(before));
        const clashes = current && shapeOf(this.#after, current) !== newShape;
        return clashes ? `${other.owner}.${nameOf(before)}` : undefined;
      }),
    );
    return this.#meet(owner, rivals, 0);
  }

  #meet(type: string, rivals: Rivals, level: number): string | undefined {
    if (rivals.hosts.size === 0) return undefined;
    return cached(rivals.answers, type, () => {
      const hosts = [...this.#overlapping(type)];
      const shared = hosts.find((host) => rivals.hosts.has(host));
      if (shared !== undefined) return rivals.hosts.get(shared);
      if (level === MAX_LEVELS) return undefined;
      for (const { owner, field } of hosts.flatMap((host) => this.#byReturnType.get(host) ?? [])) {
        const above = cached(rivals.above, this.#keyOf(field), () =>
          this.#gather(field, (other) => rivals.hosts.get(typeNameOf(other.field))),
        );
        const rival = this.#meet(owner, above, level + 1);
        if (rival !== undefined) return rival;
      }
      return undefined;
    });
  }

  /** Looks at every field that has the name and the old shape of this one. */
  #gather(like: FieldDefinitionNode, rivalOf: (other: OwnedField) => string | undefined): Rivals {
    const hosts = new Map<string, string>();
    const shape = shapeOf(this.#before, like);
    for (const other of this.#byName.get(nameOf(like)) ?? []) {
      const rival = rivalOf(other);
      if (rival === undefined || shapeOf(this.#before, other.field) !== shape) continue;
      for (const host of this.#overlapping(other.owner)) if (!hosts.has(host)) hosts.set(host, rival);
    }
    return { hosts, above: new Map(), answers: new Map() };
  }

  #keyOf(field: FieldDefinitionNode): string {
    return `${nameOf(field)} ${shapeOf(this.#before, field)}`;
  }

  #overlapping(type: string): Set<string> {
    return cached(this.#overlaps, type, () => overlappingTypes(this.#before, type));
  }
}

/** A field's type, with all composite types alike. */
function shapeOf(schema: Schema, field: FieldDefinitionNode): string {
  const printed = printType(field.type);
  return isComposite(schema, typeNameOf(field)) ? printed.replace(/\w+/, '{}') : printed;
}
