import type { FieldNode, NamedTypeNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { append, type NonEmpty } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { compareText, listWords } from '../../core/text.js';
import { isObjectType, objectTypesOf } from '../../schema/lookup.js';
import { nameOf } from '../../schema/nodes.js';
import { printProperty, printSpecifier, typeSnippet } from '../advice/snippets.js';
import { type DroppedFragment, isQuery, type Variant } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { codeList, operationsOf, relatedAtOthers } from './wording.js';

export const fragmentDropped = defineCode(
  'fragment-dropped',
  'error',
  'The cache ignores a fragment, because `possibleTypes` lacks its type or the cache calls that root `Query`.',
);

interface Drop {
  variant: Variant;
  field: FieldNode;
  /** The fragment's type condition. */
  node: NamedTypeNode;
  typename: string;
}

const MAX_MEMBERS = 12;

/** A fragment that does not match in the cache is neither written nor read, and the result counts as complete. */
export function findDroppedFragments(policies: Policies, variants: readonly Variant[]): Finding[] {
  const drops = new Map<string, NonEmpty<Drop>>();
  for (const variant of variants) {
    const seen = new Set<DroppedFragment>();
    for (const { field, fragment: innermost } of variant.unwritten) {
      for (let fragment: DroppedFragment | undefined = innermost; fragment; fragment = fragment.outer) {
        if (seen.has(fragment) && fragment !== innermost) break;
        seen.add(fragment);
        const { condition: node, typename } = fragment;
        append(drops, nameOf(node), { variant, field, node, typename });
      }
    }
  }

  return [...drops].map(([type, all]) => {
    const [{ variant, node }] = all;
    const lost = all.filter((drop) => drop.node === node);
    const members = [...new Set(all.map(({ typename }) => typename))].sort(compareText);
    const { label } = variant.operation;
    const fields = codeList(lost.map(({ field }) => nameOf(field)));
    const effect = isQuery(variant)
      ? `${label} comes back without ${fields}, and with no error.`
      : `What ${label} returns for ${fields} never reaches the queries on screen.`;
    const { cause, help } = explain(policies, type, members, variant);
    return fragmentDropped({
      message: `The cache drops this fragment on ${type}, because ${cause}. ${effect}`,
      help,
      coordinate: type,
      ...placeOf(node),
      related: relatedAtOthers(
        all,
        [node],
        (drop) => `${drop.variant.operation.label} loses this fragment too`,
      ),
      operations: operationsOf(all.map((drop) => drop.variant)),
    });
  });
}

function explain(
  { schema, config }: Policies,
  type: string,
  members: string[],
  variant: Variant,
): { cause: string; help: string } {
  if (isObjectType(schema, type)) {
    const setting = `${variant.operation.node.operation}Type: true`;
    return {
      cause: `it calls that root ${listWords(members)}`,
      help: `Add ${typeSnippet(type, setting)} to typePolicies.`,
    };
  }
  const hasEntry = typeof config.possibleTypes === 'object' && config.possibleTypes.has(type);
  const cause = hasEntry
    ? `its entry in possibleTypes lacks ${listWords(members, 'and', 3)}`
    : 'possibleTypes has no entry for it';
  const all = objectTypesOf(schema, type);
  const generate = 'Generate possibleTypes with `gqlt possible-types`';
  if (all.length > MAX_MEMBERS) return { cause, help: `${generate}.` };
  return { cause, help: `${generate}, or write \`${printProperty(type)}: ${printSpecifier(all)}\` in it.` };
}
