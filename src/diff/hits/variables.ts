import { Kind } from 'graphql';
import type { FindingCode } from '../../core/codes.js';
import { cached, groupBy } from '../../core/collections.js';
import type { Documents } from '../../documents/model.js';
import { type MemberUse, UseFinder } from '../../documents/selections/uses.js';
import { inputFieldsOf, memberOf, typeNameOf } from '../../schema/lookup.js';
import { nameOf } from '../../schema/nodes.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';
import { takesSameValues } from './coercion.js';
import type { Hit, HitSearch } from './hit.js';

/** The changes after which an input type refuses a value, with the words for that value. */
const REFUSED_VALUES = new Map<FindingCode, (coordinate: string) => string>([
  [codes.enumValueRemoved, (coordinate) => coordinate],
  [codes.becameInaccessible, (coordinate) => coordinate],
  [codes.inputFieldRemoved, (coordinate) => `a value that has ${coordinate}`],
  [codes.requiredInputFieldAdded, (coordinate) => `a value without ${coordinate}`],
  [codes.inputFieldBecameRequired, (coordinate) => `a value without ${coordinate}`],
  [codes.inputFieldTypeChanged, (coordinate) => `all that it did for ${coordinate}`],
  [codes.typeKindChanged, (coordinate) => `all that it did for ${coordinate}`],
  [codes.oneOfAdded, (coordinate) => `a value of ${coordinate} with more or fewer fields than one`],
]);

/** What changed in one input type, and the types that its values can hold in both schemas. */
interface Narrowing {
  changes: Change[];
  inner: Set<string>;
}

/** Finds the changes after which an input type refuses a value that it took, at any depth of that value. */
export class RefusedValues {
  readonly #search: HitSearch;
  readonly #byType: ReadonlyMap<string | undefined, Change[]>;
  readonly #narrowings = new Map<string, Narrowing>();
  readonly #found = new Map<string, Change[]>();

  constructor(search: HitSearch) {
    this.#search = search;
    this.#byType = groupBy(
      search.index.all.filter(({ kind }) => REFUSED_VALUES.has(kind)),
      ({ subject }) => subject.type,
    );
  }

  /** The changes in this type and in the types inside it, the least nested first. */
  within(start: string): readonly Change[] {
    if (this.#byType.size === 0) return [];
    return cached(this.#found, start, () => {
      const types = new Set([start]);
      for (const type of types) for (const inner of this.#narrowing(type).inner) types.add(inner);
      return [...types].flatMap((type) => this.#narrowing(type).changes);
    });
  }

  #narrowing(type: string): Narrowing {
    return cached(this.#narrowings, type, () =>
      narrowingOf(this.#search, type, this.#byType.get(type) ?? []),
    );
  }
}

/** A document does not show what its variables hold, so each is taken to hold anything that its type allowed. */
export function findVariableHits(documents: Documents, refusedValues: RefusedValues): Hit[] {
  return documents.operations.flatMap((operation) =>
    (operation.node.variableDefinitions ?? []).flatMap((node) =>
      refusedValues.within(typeNameOf(node)).map((cause): Hit => {
        const refused = REFUSED_VALUES.get(cause.kind)?.(cause.finding.coordinate);
        const message = `Variable "$${nameOf(node.variable)}" no longer accepts ${refused}.`;
        return {
          code: codes.hitVariable,
          message,
          node,
          definition: operation,
          operations: [operation],
          cause,
        };
      }),
    ),
  );
}

const RETYPED_INPUTS = [
  codes.argumentTypeChanged,
  codes.argumentBecameRequired,
  codes.inputFieldTypeChanged,
  codes.inputFieldBecameRequired,
];

/** Nothing declares the variables of a fragment that no operation spreads, so each is taken to have the type of its place. */
export function findUndeclaredVariableHits(
  { before, documents, index }: HitSearch,
  refusedValues: RefusedValues,
): Hit[] {
  const hits: Hit[] = [];
  for (const definition of documents.unreached) {
    const member = ({ coordinate, member, node }: MemberUse): void => {
      const value = node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD ? node.value : undefined;
      if (value?.kind !== Kind.VARIABLE || member.kind !== Kind.INPUT_VALUE_DEFINITION) return;
      const message = `Variable "$${nameOf(value)}" no longer accepts all that it did.`;
      for (const cause of [
        ...index.at(coordinate, RETYPED_INPUTS),
        ...refusedValues.within(typeNameOf(member)),
      ]) {
        hits.push({ code: codes.hitVariable, message, node, definition, operations: [], cause });
      }
    };
    new UseFinder(before, { member }).search(definition);
  }
  return hits;
}

function narrowingOf({ before, after }: HitSearch, type: string, changes: readonly Change[]): Narrowing {
  const inner = new Set<string>();
  const harmless = new Set<string | undefined>();
  for (const field of inputFieldsOf(before.types.get(type))) {
    const current = memberOf(after, type, nameOf(field));
    if (current?.kind !== Kind.INPUT_VALUE_DEFINITION) continue;
    if (typeNameOf(field) === typeNameOf(current)) inner.add(typeNameOf(field));
    if (takesSameValues(before, after, field.type, current.type, inner)) harmless.add(nameOf(field));
  }
  const isHarmless = ({ kind, subject }: Change): boolean =>
    kind === codes.inputFieldTypeChanged && harmless.has(subject.member);
  return { changes: changes.filter((change) => !isHarmless(change)), inner };
}
