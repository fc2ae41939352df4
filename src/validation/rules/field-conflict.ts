import type { GraphQLSchema } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { cached, groupBy, uniqueBy } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { ArgumentApplier } from '../../documents/clients/apply-arguments.js';
import { type Definition, Documents } from '../../documents/model.js';
import { toGraphQLSchema } from '../../schema/build.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { nameOf } from '../../schema/nodes.js';
import {
  byCommonParent,
  callKeyOf,
  isStreamed,
  rootSetOf,
  setsOf,
  shapeOf,
  type TypedField,
} from '../field-groups.js';
import { defineRule, MAX_CONFLICTING, type RuleInput, type Violation } from '../rule.js';
import { SharedSelections, type SplitFields } from '../selection-sharing.js';
import { mergesNothing } from '../unmerged.js';

/** Selection sets that end up in one object of the response. */
interface Merge {
  /** Called once. */
  fields(): SplitFields;
  /** Their parents can never apply to one object, so only the shapes of their values must agree. */
  isExclusive: boolean;
  /** The merges that lead to this one; a definition's own selection set has none. */
  callers: Merge[];
  root?: Definition;
}

/** One respect in which the fields of a response key must agree. */
interface Criterion {
  /** Equal for two fields that agree. */
  keyOf(field: TypedField): string;
  reason(first: TypedField, other: TypedField): string;
}

const SAME_CALL: Criterion = {
  keyOf: callKeyOf,
  reason: ({ node: first }, { node: other }) =>
    nameOf(first) === nameOf(other)
      ? 'they have differing arguments'
      : `"${nameOf(first)}" and "${nameOf(other)}" are different fields`,
};

const SAME_SHAPE: Criterion = {
  keyOf: ({ type }) => (type ? shapeOf(type) : ''),
  reason: (first, other) => `they return conflicting types "${first.type}" and "${other.type}"`,
};

/** Fragments can be built to merge in exponentially many ways. Real operations stay under a hundredth of this. */
const MAX_FIELDS = 2_000_000;

/**
 * https://spec.graphql.org/October2021/#sec-Field-Selection-Merging
 * The specification compares fields pair by pair. Having the same name, arguments and shape is transitive, so
 * comparing each with the first of its group is enough, and each combination of selection sets is checked once.
 */
class MergeCheck {
  readonly #schema: GraphQLSchema;
  readonly #selections: SharedSelections;
  readonly #merges = new Map<string, Merge>();
  readonly #checksStreams: boolean;
  readonly #pending: Merge[] = [];
  readonly conflicts: { violation: Violation; merge: Merge }[] = [];

  constructor(input: RuleInput) {
    this.#schema = toGraphQLSchema(input.schema);
    this.#selections = new SharedSelections(input, this.#schema);
    // Relay's compiler rewrites a streamed field and those that repeat it.
    this.#checksStreams = input.documents.clients.evidence.usual !== 'relay';
  }

  check(root: Definition): void {
    if (mergesNothing(root.node.selectionSet)) return;
    let budget = MAX_FIELDS;
    const top = [rootSetOf(this.#schema, root)];
    this.#pending.push({ fields: () => this.#selections.split(top), isExclusive: false, callers: [], root });
    for (let merge = this.#pending.pop(); merge; merge = this.#pending.pop()) {
      const { groups, shared } = merge.fields();
      if (shared) this.#enqueue(merge, `shared ${shared.key}`, merge.isExclusive, () => shared);
      for (const [key, fields] of groups) {
        budget -= fields.length;
        if (this.#checksStreams) this.#checkStreams(merge, key, fields);
        if (fields.length === 1) this.#descend(merge, fields, merge.isExclusive);
        else this.#checkGroup(merge, key, fields);
      }
      if (budget < 0) throw tooComplex(root);
    }
  }

  #checkStreams(merge: Merge, key: string, fields: readonly TypedField[]): void {
    const streamed = fields.find(isStreamed);
    if (!streamed) return;
    const others = written(fields).filter(({ node }) => node !== streamed.node);
    if (others.length === 0) return;
    const message = `Fields "${key}" conflict because a field with @stream can be selected only once.`;
    this.conflicts.push({ violation: conflict(message, streamed, others, []), merge });
  }

  #checkGroup(merge: Merge, key: string, fields: readonly TypedField[]): void {
    const lists = merge.isExclusive ? [] : byCommonParent(fields);
    const reported = new Set(lists.filter((list) => !this.#agree(merge, key, list, SAME_CALL)).flat());
    // Different fields mostly differ in shape too, so shapes are compared only if some field is not reported yet.
    const typed = fields.filter(({ type }) => type);
    const isSameShape = reported.size < fields.length && this.#agree(merge, key, typed, SAME_SHAPE);
    if (reported.size === 0 && isSameShape) {
      if (lists.length !== 1) this.#descend(merge, fields, true);
      for (const list of lists) this.#descend(merge, list, false);
      return;
    }
    // The fields that agree with each other still merge, and may conflict further down.
    if (reported.size === 0 && lists.length !== 1) {
      for (const alike of groupBy(fields, SAME_SHAPE.keyOf).values()) this.#descend(merge, alike, true);
    }
    const fullKeyOf = (field: TypedField): string => `${SAME_CALL.keyOf(field)} ${SAME_SHAPE.keyOf(field)}`;
    for (const list of lists) {
      for (const alike of groupBy(list, fullKeyOf).values()) this.#descend(merge, alike, false);
    }
  }

  /** Records a conflict if the fields do not all agree. */
  #agree(merge: Merge, key: string, fields: readonly TypedField[], { keyOf, reason }: Criterion): boolean {
    const [first] = fields;
    const expected = first && keyOf(first);
    const differing = fields.filter((field) => keyOf(field) !== expected);
    const [other] = differing;
    if (!first || !other) return true;
    const message = `Fields "${key}" conflict because ${reason(first, other)}.`;
    this.conflicts.push({ violation: conflict(message, first, written(differing), written(fields)), merge });
    return false;
  }

  #descend(caller: Merge, fields: readonly TypedField[], isExclusive: boolean): void {
    const sets = setsOf(fields);
    // A set by itself is checked in full wherever it is reached without an exclusive parent.
    const only = sets.length === 1 && !sets[0]?.alike ? sets[0] : undefined;
    if (sets.length === 0 || (only && (isExclusive || mergesNothing(only.set)))) return;
    this.#enqueue(caller, this.#selections.keyOf(sets), isExclusive, () => this.#selections.split(sets));
  }

  #enqueue(caller: Merge, key: string, isExclusive: boolean, fields: Merge['fields']): void {
    const merge = cached(this.#merges, `${isExclusive} ${key}`, () => {
      const fresh = { fields, isExclusive, callers: [] };
      this.#pending.push(fresh);
      return fresh;
    });
    merge.callers.push(caller);
  }
}

interface Conflict {
  violation: Violation;
  /** Those that lead to it. */
  roots: Definition[];
}

function search(input: RuleInput): Conflict[] {
  const check = new MergeCheck(input);
  for (const root of input.roots) check.check(root);
  return check.conflicts.map(({ violation, merge }) => {
    const leading = new Set([merge]);
    for (const { callers } of leading) for (const caller of callers) leading.add(caller);
    return { violation, roots: [...leading].flatMap(({ root }) => root ?? []) };
  });
}

/** The shortcuts of a large search can change which field of a conflict is first, so valid roots must not count. */
function findConflicts(input: RuleInput): Conflict[] {
  const conflicts = search(input);
  const faulty = new Set(conflicts.flatMap(({ roots }) => roots));
  if (faulty.size === 0 || faulty.size === input.roots.length) return conflicts;
  return search({ ...input, roots: input.roots.filter((root) => faulty.has(root)) });
}

/** Kept, since `diff` knows an error against two schemas by its node, which may be a copy. */
const appliers = new WeakMap<Documents, ArgumentApplier>();

export const fieldConflict = defineRule(
  defineCode('field-conflict', 'error', 'Fields with the same response key cannot be merged.'),
  {
    checkAll(context) {
      const { documents, schema } = context;
      // A client fills in the arguments of fragments before it sends them, so the values are what must agree.
      const applier = documents.clients.implies('arguments', schema)
        ? cached(appliers, documents, () => new ArgumentApplier(documents))
        : undefined;
      const applied = applier
        ? new Documents([], { ...documents, fragmentOf: applier.fragmentOf })
        : documents;
      const originalOf = (definition: Definition): Definition =>
        applier?.originalOf(definition) ?? definition;
      const starts = context.roots.map((root) => applier?.copyOf(root) ?? root);
      for (const { violation, roots } of findConflicts({ ...context, documents: applied, roots: starts })) {
        const operations = roots.map(originalOf).filter((root) => root.kind === 'operation');
        context.report({ ...violation, definition: originalOf(violation.definition), operations });
      }
    },
  },
);

/** The fields that some entries stand for. More than a finding can list are left out. */
function written(fields: readonly TypedField[]): TypedField[] {
  const all = fields.flatMap((field) => field.alike?.slice(0, MAX_CONFLICTING) ?? field);
  return uniqueBy(all, ({ node }) => node);
}

/** One finding for a response key, however many pairs of its fields disagree. It names every field of those pairs. */
function conflict(
  message: string,
  first: TypedField,
  differing: TypedField[],
  all: readonly TypedField[],
): Violation {
  const named = [first, ...differing];
  const namedNodes = new Set(named.map(({ node }) => node));
  const agreeing = all.filter(({ node }) => !namedNodes.has(node));
  return {
    message,
    help:
      agreeing.length > 0 || differing.length > 1
        ? 'Give those that differ another alias.'
        : 'Give one of them another alias.',
    node: first.node,
    definition: first.definition,
    related: [
      ...differing.map(({ node }) => ({ message: 'Conflicts with this one.', node })),
      ...agreeing.map(({ node }) => ({
        message: 'This one is like the first, and has the same conflict.',
        node,
      })),
    ],
    coordinates: [...named, ...agreeing].flatMap(({ parent, node }) =>
      parent ? [memberCoordinate(parent.name, nameOf(node))] : [],
    ),
  };
}

function tooComplex({ name, place }: Definition): GqltError {
  return new GqltError(`${name ?? 'An operation'} merges more than the limit of ${MAX_FIELDS} fields.`, {
    place,
    help: 'Look for a generator that ran away. A server could not validate it either.',
  });
}
