import type { FieldDefinitionNode } from 'graphql';
import { append, cached } from '../core/collections.js';
import { memberCoordinate } from '../schema/coordinates.js';
import { fieldOf, fieldsOf, isComposite, overlappingTypes, typeNameOf } from '../schema/lookup.js';
import type { Schema } from '../schema/model.js';
import { nameOf, printType } from '../schema/nodes.js';
import type { Reachability } from './reachability.js';

/** How many fields above the conflicting pair the two fragments may stand. */
const MAX_LEVELS = 2;

interface OwnedField {
  owner: string;
  field: FieldDefinitionNode;
}

/** The fields that one changed field would conflict with, seen from some levels above them. */
interface Conflicts {
  /** For each type whose selection set can reach a conflicting field: that field's coordinate. */
  parents: Map<string, string>;
  /** The same one level further up, by the name and shape of the field that leads here. */
  above: Map<string, Conflicts>;
  /** The answer for each type that was asked about. */
  answers: Map<string, string | undefined>;
}

/**
 * Finds the field that a newly non-null one no longer merges with. Two fields under one response name must
 * have the same shape even in fragments on different types.
 * https://spec.graphql.org/October2021/#SameResponseShape()
 */
export class SiblingConflicts {
  readonly #before: Schema;
  readonly #after: Schema;
  readonly #byName = new Map<string, OwnedField[]>();
  readonly #byReturnType = new Map<string, OwnedField[]>();
  readonly #conflicts = new Map<string, Conflicts>();
  readonly #overlaps = new Map<string, Set<string>>();

  constructor(before: Schema, after: Schema, reachable: Reachability) {
    this.#before = before;
    this.#after = after;
    for (const owner of reachable.output) {
      for (const field of fieldsOf(before.types.get(owner))) {
        append(this.#byName, nameOf(field), { owner, field });
        append(this.#byReturnType, typeNameOf(field), { owner, field });
      }
    }
  }

  /** The coordinate of a field of the same name that merged with this one and no longer does. */
  find(owner: string, before: FieldDefinitionNode, after: FieldDefinitionNode): string | undefined {
    const newShape = shapeOf(this.#after, after);
    const conflicts = cached(this.#conflicts, `${this.#keyOf(before)} ${newShape}`, () =>
      this.#gather(before, (other) => {
        const current = fieldOf(this.#after, other.owner, nameOf(before));
        const clashes = current && shapeOf(this.#after, current) !== newShape;
        return clashes ? memberCoordinate(other.owner, nameOf(before)) : undefined;
      }),
    );
    return this.#findFrom(owner, conflicts, 0);
  }

  #findFrom(type: string, conflicts: Conflicts, level: number): string | undefined {
    if (conflicts.parents.size === 0) return undefined;
    return cached(conflicts.answers, type, () => {
      const parents = [...this.#overlapping(type)];
      const shared = parents.find((parent) => conflicts.parents.has(parent));
      if (shared !== undefined) return conflicts.parents.get(shared);
      if (level === MAX_LEVELS) return undefined;
      for (const { owner, field } of parents.flatMap((parent) => this.#byReturnType.get(parent) ?? [])) {
        const above = cached(conflicts.above, this.#keyOf(field), () =>
          this.#gather(field, (other) => conflicts.parents.get(typeNameOf(other.field))),
        );
        const conflict = this.#findFrom(owner, above, level + 1);
        if (conflict !== undefined) return conflict;
      }
      return undefined;
    });
  }

  /** Looks at every field that has the name and the old shape of this one. */
  #gather(like: FieldDefinitionNode, conflictOf: (other: OwnedField) => string | undefined): Conflicts {
    const parents = new Map<string, string>();
    const shape = shapeOf(this.#before, like);
    for (const other of this.#byName.get(nameOf(like)) ?? []) {
      const conflict = conflictOf(other);
      if (conflict === undefined || shapeOf(this.#before, other.field) !== shape) continue;
      for (const parent of this.#overlapping(other.owner))
        if (!parents.has(parent)) parents.set(parent, conflict);
    }
    return { parents, above: new Map(), answers: new Map() };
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
