import { type ConstDirectiveNode, Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { ACCESS_DIRECTIVES, type AccessDirective, implies } from '../../federation/access.js';
import { federationUsesOf } from '../../schema/federation.js';
import { fieldOf, fieldsOf, objectTypesOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { type Described, nameOf } from '../../schema/nodes.js';
import { describeDifference, reportHarmlessDifference } from './applied-directives.js';
import type { Comparison } from './comparison.js';

export const accessRestricted = defineCode(
  'access-restricted',
  'dangerous',
  'In a subgraph or a supergraph, something gained `@authenticated`, `@requiresScopes` or `@policy`, or a stricter one.',
);

/** A type, or one of its fields. */
interface Subject {
  type: string;
  member?: string;
}

const nodeAt = (schema: Schema, { type, member }: Subject): Described | undefined =>
  member === undefined ? schema.types.get(type) : fieldOf(schema, type, member);

/** Compares one access directive, on schemas that still have their applied directives. */
class AccessComparison {
  readonly #comparison: Comparison;
  readonly #before: Schema;
  readonly #after: Schema;
  readonly #directive: AccessDirective;

  constructor(comparison: Comparison, directive: AccessDirective) {
    this.#comparison = comparison;
    this.#before = comparison.before.supergraph ?? comparison.before;
    this.#after = comparison.after.supergraph ?? comparison.after;
    this.#directive = directive;
  }

  compare(subject: Subject): void {
    const [old, current] = [this.#usesAt(this.#before, subject), this.#usesAt(this.#after, subject)];
    const unmatched = (uses: ConstDirectiveNode[], others: ConstDirectiveNode[]): ConstDirectiveNode[] =>
      uses.filter((use) => !others.some((other) => implies(use, other) && implies(other, use)));
    const [lost, gained] = [unmatched(old, current), unmatched(current, old)];
    const [before, after] = [
      nodeAt(this.#comparison.before, subject),
      nodeAt(this.#comparison.after, subject),
    ];
    if (!before || !after || lost.length + gained.length === 0 || this.#isInherited(subject)) return;

    const { reachable } = this.#comparison;
    const inUse = (reachable.has(subject.type) && reachable.isVisible(before)) || reachable.isShared(subject);
    const pair = { subject, inUse, before, after };
    if (gained.every((use) => this.#wasAskedAlready(subject, use))) {
      reportHarmlessDifference(this.#comparison, pair, lost, gained);
      return;
    }
    this.#comparison.report(accessRestricted, pair, {
      ...describeDifference(pair, lost, gained),
      effect: 'The router may now refuse it to clients that had it.',
      help: 'Check that every client that uses it has those rights.',
    });
  }

  #usesAt(schema: Schema, subject: Subject): ConstDirectiveNode[] {
    return federationUsesOf(schema, nodeAt(schema, subject), this.#directive);
  }

  /** The router asks of a field what its own directives, its parent's and its type's ask. */
  #wasAskedAlready(subject: Subject, asked: ConstDirectiveNode): boolean {
    const asks = (each: Subject): boolean =>
      this.#usesAt(this.#before, each).some((met) => implies(met, asked));
    const { type, member } = subject;
    if (asks(subject) || asks({ type })) return true;
    if (member !== undefined) {
      const field = fieldOf(this.#before, type, member);
      return field !== undefined && asks({ type: typeNameOf(field) });
    }
    const fields = fieldsOf(this.#before.types.get(type));
    return fields.length > 0 && fields.every((field) => asks({ type, member: nameOf(field) }));
  }

  /** A composer copies to an interface what its object types ask, and that is no second change. */
  #isInherited({ type, member }: Subject): boolean {
    if (this.#after.types.get(type)?.kind !== Kind.INTERFACE_TYPE_DEFINITION) return false;
    return objectTypesOf(this.#comparison.after, type).some((object) => {
      const subject = { type: object, member };
      const [old, current] = [this.#usesAt(this.#before, subject), this.#usesAt(this.#after, subject)];
      const isNew = (use: ConstDirectiveNode): boolean => !old.some((met) => implies(met, use));
      return nodeAt(this.#comparison.before, subject) !== undefined && current.some(isNew);
    });
  }
}

/** Who may select what. An API schema holds no directives of the router's, so this reads the supergraphs behind. */
export function compareAccess(comparison: Comparison): void {
  if (!comparison.comparesAccess) return;
  const comparisons = ACCESS_DIRECTIVES.map((directive) => new AccessComparison(comparison, directive));
  for (const [type, definition] of comparison.after.types) {
    const members = fieldsOf(definition).map((field) => ({ type, member: nameOf(field) }));
    for (const subject of [{ type }, ...members]) for (const each of comparisons) each.compare(subject);
  }
}
