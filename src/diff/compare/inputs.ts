import type { InputValueDefinitionNode } from 'graphql';
import { oneLine } from '../../core/text.js';
import { isRequired, printType } from '../../schema/nodes.js';
import { canonicalValue, printValue } from '../../schema/values.js';
import { relateTypes } from '../type-relation.js';
import { type Comparison, matchByName, type Pair, type Site } from './comparison.js';
import { compareMembers } from './members.js';

type Input = InputValueDefinitionNode;

/** Arguments and input fields follow the same rules, under codes of their own. */
type InputKind = 'argument' | 'input-field';

const LONGEST_VALUE = 80;

export function compareInputs(
  comparison: Comparison,
  kind: InputKind,
  owner: Site,
  before: readonly Input[],
  after: readonly Input[],
): void {
  if (before.length === 0 && after.length === 0) return;
  compareMembers(comparison, owner, matchByName(before, after), {
    removed: (site, account) => comparison.report(`${kind}-removed`, site, account),
    added(site, node) {
      if (!isRequired(node)) return comparison.report(`${kind}-added`, site, { node, says: 'was added' });
      const help = 'Give it a default, or make it nullable.';
      comparison.report(`required-${kind}-added`, site, { node, says: 'was added and is required', help });
    },
    kept(pair) {
      compareInputTypes(comparison, kind, pair);
      compareDefaults(comparison, kind, pair);
    },
  });
}

/** Even `Int` to `Float` breaks: a variable declared as `Int` no longer fits. */
function compareInputTypes(comparison: Comparison, kind: InputKind, pair: Pair<Input>): void {
  const relation = relateTypes(pair.before.type, pair.after.type);
  if (relation === 'same') return;
  const [from, to] = [printType(pair.before.type), printType(pair.after.type)];
  const account = {
    node: pair.after,
    says: `changed type from ${from} to ${to}`,
    detail: `${from} -> ${to}`,
  };
  if (relation === 'looser') {
    comparison.report(`${kind}-became-nullable`, pair, account);
    return;
  }
  const help =
    relation === 'other'
      ? 'Offer the new type under another name, and deprecate this one.'
      : 'Keep it nullable until every client always sends a value.';
  comparison.report(`${kind}-type-changed`, pair, { ...account, help });
}

function compareDefaults(comparison: Comparison, kind: InputKind, pair: Pair<Input>): void {
  const { before, after } = pair;
  if (!before.defaultValue && !after.defaultValue) return;
  // Both are read by the new types, so that a change inside those is not told again here.
  const [from, to] = [before, after].map(
    ({ defaultValue }) => defaultValue && canonicalValue(defaultValue, after.type, comparison.after.types),
  );
  if (from === to) return;

  const [was, is] = [before, after].map(
    ({ defaultValue }) => defaultValue && oneLine(printValue(defaultValue), LONGEST_VALUE),
  );
  if (isRequired(after)) {
    const says = `lost its default ${was} and is now required`;
    comparison.report(`${kind}-became-required`, pair, { node: after, says, help: 'Keep the default.' });
    return;
  }
  let says = `changed its default from ${was} to ${is}`;
  if (was === undefined) says = `gained the default ${is}`;
  if (is === undefined) says = `lost its default ${was}`;
  comparison.report(`${kind}-default-changed`, pair, {
    node: after,
    says,
    detail: `${from ?? '(none)'} -> ${to ?? '(none)'}`,
    // No old operation leaves out what was required.
    ...(isRequired(before)
      ? { verdict: 'safe' }
      : { effect: 'Clients that leave it out may get other results.' }),
  });
}
