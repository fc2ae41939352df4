import { type ASTNode, Kind } from 'graphql';
import { oneLine } from '../../core/text.js';
import { formatCoordinate } from '../../schema/coordinates.js';
import { isSuppliedToSubgraph } from '../../schema/federation.js';
import type { Member, Schema } from '../../schema/model.js';
import { deprecationOf, nameOf } from '../../schema/nodes.js';
import { findRenames } from '../renames.js';
import { compareAnnotations } from './annotations.js';
import { type ChangeDetails, type Comparison, matchByName, type Pair, type Site } from './comparison.js';

/** What to do about each way in which a field, argument, input field or enum value can differ. */
interface MemberRules<Node> {
  removed(site: Site, details: ChangeDetails, node: Node): void;
  added(site: Site, node: Node): void;
  kept?(pair: Pair<Node>): void;
}

/** Walks the members of a type, or the arguments of a field or directive. */
export function compareMembers<Node extends Member>(
  comparison: Comparison,
  owner: Pair<ASTNode>,
  oldMembers: readonly Node[],
  newMembers: readonly Node[],
  rules: MemberRules<Node>,
): void {
  const { type, member, directive } = owner.subject;
  const areArguments = member !== undefined || directive !== undefined;
  const siteOf = (node: Node, isShown = comparison.reachable.isVisible(node)): Site => ({
    subject: areArguments
      ? { type, member, directive, argument: nameOf(node) }
      : { type, member: nameOf(node) },
    inUse: owner.inUse && isShown,
  });

  const isReallyMissingFrom = (schema: Schema, node: Node): boolean => {
    if (isSuppliedToSubgraph(schema, nameOf(node))) return false;
    const mayBeHidden =
      node.kind === Kind.INPUT_VALUE_DEFINITION &&
      schema.notIntrospected?.has('deprecatedInputs') === true &&
      deprecationOf(node) !== undefined;
    if (mayBeHidden) comparison.uncompared.push(formatCoordinate(siteOf(node).subject));
    return !mayBeHidden;
  };

  const matched = matchByName(oldMembers, newMembers);
  const removed = matched.removed.filter((node) => isReallyMissingFrom(comparison.after, node));
  const added = matched.added.filter((node) => isReallyMissingFrom(comparison.before, node));
  const renames = findRenames(removed, added);
  for (const node of removed)
    rules.removed(siteOf(node), describeRemoval(node, renames.get(nameOf(node))), node);
  for (const node of added) rules.added(siteOf(node, true), node);
  // A type that was merged has no location, and then a member may hold more than its own text.
  const areAsWritten = !areArguments && owner.before.loc !== undefined && owner.after.loc !== undefined;
  for (const [before, after] of matched.kept) {
    if (areAsWritten && comparison.haveSameText(before, after)) continue;
    const { subject, inUse } = siteOf(before);
    const pair = { subject, inUse, before, after };
    rules.kept?.(pair);
    compareAnnotations(comparison, pair);
  }
}

/** For what a subgraph had only because of `@external`. */
export function describeForeignRemoval(node: ASTNode): ChangeDetails {
  const effect = 'Another subgraph resolves it, so clients keep it.';
  return { node, says: 'was removed', verdict: 'safe', effect };
}

function describeRemoval(node: Member, newName: string | undefined): ChangeDetails {
  const reason = deprecationOf(node);
  const wasDeprecated = reason !== undefined;
  let help = 'Keep it, marked @deprecated, until no client uses it.';
  if (wasDeprecated)
    help = `It was deprecated ("${oneLine(reason, 120)}"). Check that no client still uses it.`;
  if (newName !== undefined) help = `This looks like a rename to ${newName}. ${help}`;
  return { node, says: 'was removed', help, wasDeprecated };
}
