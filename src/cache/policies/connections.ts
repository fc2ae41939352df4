import { listWords } from '../../core/text.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import { fieldOf, isListType, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { argumentsOf, findNamed, nameOf } from '../../schema/nodes.js';
import type { KeySpecifier } from '../config/model.js';
import { findConflicts } from '../lint/conflicts.js';
import { variantOf } from '../lint/simulate-write.js';
import { labelOf, operationsOf } from '../lint/wording.js';
import { coordinateOf, type Shape, type Slot } from '../store/model.js';
import { configOf, type Suggestion } from './model.js';
import type { Usage, UsedField } from './usage.js';

const CURSOR_ARGUMENTS = ['first', 'last', 'after', 'before'];

/** `relayStylePagination` for each field that pages as https://relay.dev/graphql/connections.htm describes. */
export function suggestPagination(usage: Usage, earlier: readonly Suggestion[]): Suggestion[] {
  const suggestions = usage.fields
    .filter((field) => isConnection(usage.policies.schema, field))
    .map((field) => suggestionFor(field, usage));
  if (usage.variants.length === 0 || suggestions.length === 0) return suggestions;

  // The helper replaces the edges of a first page, as `merge: true` would. So simulating `merge: true` shows what the
  // operations would lose by sharing a slot.
  const { policies, variants } = usage.with(configOf([...earlier, ...suggestions], { merge: true }));
  const obstacles = new Map<string, string>();
  for (const { reader, writer } of findConflicts(policies, variants)) {
    if (!reader.outer || nameOf(reader.slot.node) === 'pageInfo') continue;
    const operations = listWords(operationsOf([variantOf(reader), variantOf(writer)]));
    const obstacle = `select the same ${nameOf(reader.slot.node)} every time in ${operations}`;
    obstacles.set(coordinateOf(reader.outer.slot), obstacle);
  }
  return suggestions.map((each) => ({
    ...each,
    obstacle: each.obstacle ?? obstacles.get(memberCoordinate(each.type, each.field ?? '')),
  }));
}

function isConnection(schema: Schema, { definition }: UsedField): boolean {
  const type = typeNameOf(definition);
  const edges = fieldOf(schema, type, 'edges');
  if (!edges || !isListType(edges.type) || isListType(definition.type)) return false;
  const takesCursor = ['after', 'before'].some((name) => findNamed(argumentsOf(definition), name));
  return (
    takesCursor && Boolean(fieldOf(schema, type, 'pageInfo') && fieldOf(schema, typeNameOf(edges), 'node'))
  );
}

function suggestionFor({ owner, definition }: UsedField, usage: Usage): Suggestion {
  const field = nameOf(definition);
  const slots = usage.slotsOf(owner, field);
  const names = argumentsOf(definition)
    .map(nameOf)
    .filter((name) => !CURSOR_ARGUMENTS.includes(name));
  // `keyArgs` switch @connection off unless they name it.
  const hasConnectionKey = slots.some(({ node }) => findNamed(node.directives, 'connection'));
  const keyArgs: KeySpecifier = hasConnectionKey ? [...names, '@connection', ['key']] : names;
  const lists = names.length === 0 ? 'one list' : `one list for each ${listWords(names, 'and', 4)}`;
  return {
    type: owner,
    field,
    setting: { kind: 'relay', keyArgs },
    reason: `A Relay connection: its pages are joined into ${lists}.`,
    isGuess: false,
    obstacle: obstacleIn(slots),
  };
}

/** The helper joins only `edges`, drops those with no `node`, and makes up an empty list if it was given none. */
function obstacleIn(slots: readonly Slot[]): string | undefined {
  const hasNodesInEdges = ({ slots: own }: Shape): boolean =>
    !own.has('nodes') && Boolean(own.get('edges')?.values.every((edge) => edge.slots.has('node')));
  const unfit = slots.flatMap(({ values }) => values).filter((connection) => !hasNodesInEdges(connection));
  if (unfit.length === 0) return undefined;
  return `select edges { node }, and no nodes, in ${listWords([...new Set(unfit.map(labelOf))], 'and', 3)}`;
}
