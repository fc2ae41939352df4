import { Kind } from 'graphql';
import { cached, groupBy } from '../../core/collections.js';
import type { Documents } from '../../documents/model.js';
import { memberOf } from '../../schema/fields.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { Change } from '../change.js';
import type { ChangeCode } from '../codes.js';
import { inputFieldsOf, typeNameOf } from '../lookup.js';
import { takesSameValues } from './coercion.js';
import type { Hit } from './hit.js';

/** The changes after which an input type refuses a value, with the words for that value. */
const REFUSALS: Partial<Record<ChangeCode, (coordinate: string) => string>> = {
  'enum-value-removed': (coordinate) => coordinate,
  'became-inaccessible': (coordinate) => coordinate,
  'input-field-removed': (coordinate) => `a value that has ${coordinate}`,
  'required-input-field-added': (coordinate) => `a value without ${coordinate}`,
  'input-field-became-required': (coordinate) => `a value without ${coordinate}`,
  'input-field-type-changed': (coordinate) => `all that it did for ${coordinate}`,
  'type-kind-changed': (coordinate) => `all that it did for ${coordinate}`,
  'one-of-added': (coordinate) => `a value of ${coordinate} with more or fewer fields than one`,
};

/** What changed in one input type, and the types that its values can hold in both schemas. */
interface Narrowing {
  changes: Change[];
  inner: Set<string>;
}

/** A document does not show what its variables hold, so each is taken to hold anything that its type allowed. */
export function findVariableHits(
  before: Schema,
  after: Schema,
  documents: Documents,
  changes: readonly Change[],
): Hit[] {
  const byType = groupBy(
    changes.filter(({ finding }) => REFUSALS[finding.code]),
    ({ subject }) => subject.type,
  );
  if (byType.size === 0) return [];
  const narrowings = new Map<string, Narrowing>();
  const refusals = new Map<string, Change[]>();
  const refusalsWithin = (start: string): Change[] => {
    const types = new Set([start]);
    const found: Change[][] = [];
    for (const type of types) {
      const narrowing = cached(narrowings, type, () =>
        narrowingOf(before, after, type, byType.get(type) ?? []),
      );
      found.push(narrowing.changes);
      for (const inner of narrowing.inner) types.add(inner);
    }
    return found.flat();
  };

  return documents.operations.flatMap((operation) =>
    (operation.node.variableDefinitions ?? []).flatMap((node) =>
      cached(refusals, typeNameOf(node), () => refusalsWithin(typeNameOf(node))).map((cause): Hit => {
        const refused = REFUSALS[cause.finding.code]?.(cause.finding.coordinate);
        const message = `Variable "$${nameOf(node.variable)}" no longer accepts ${refused}.`;
        return { code: 'hit-variable', message, node, definition: operation, operations: [operation], cause };
      }),
    ),
  );
}

function narrowingOf(before: Schema, after: Schema, type: string, changes: readonly Change[]): Narrowing {
  const inner = new Set<string>();
  const harmless = new Set<string | undefined>();
  for (const field of inputFieldsOf(before.types.get(type))) {
    const current = memberOf(after, type, nameOf(field));
    if (current?.kind !== Kind.INPUT_VALUE_DEFINITION) continue;
    if (typeNameOf(field) === typeNameOf(current)) inner.add(typeNameOf(field));
    if (takesSameValues(before, after, field.type, current.type, inner)) harmless.add(nameOf(field));
  }
  const isHarmless = ({ finding, subject }: Change): boolean =>
    finding.code === 'input-field-type-changed' && harmless.has(subject.member);
  return { changes: changes.filter((change) => !isHarmless(change)), inner };
}
