import { type FieldNode, Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { append, uniqueBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { compareText, listWords } from '../../core/text.js';
import { nameOf } from '../../schema/nodes.js';
import { printProperty, printSpecifier, typeSnippet } from '../advice/snippets.js';
import { objectTypesOf } from '../store/catalog.js';
import { type DroppedFragment, isQuery, type Run } from '../store/model.js';
import type { Policies } from '../store/policies.js';
import { codeList, MAX_RELATED, operationsOf, relatedAt } from './wording.js';

export const fragmentDropped = defineCode(
  'fragment-dropped',
  'error',
  'The cache ignores a fragment, because `possibleTypes` lacks its type or the cache calls that root `Query`.',
);

interface Drop {
  run: Run;
  field: FieldNode;
  fragment: DroppedFragment;
}

const MAX_MEMBERS = 12;

/** A fragment that does not match in the cache is neither written nor read, and the result counts as complete. */
export function findDroppedFragments(policies: Policies, runs: readonly Run[]): Finding[] {
  const drops = new Map<string, Drop[]>();
  for (const run of runs) {
    const seen = new Set<DroppedFragment>();
    for (const { field, fragment: innermost } of run.unwritten) {
      for (let fragment: DroppedFragment | undefined = innermost; fragment; fragment = fragment.outer) {
        if (seen.has(fragment) && fragment !== innermost) break;
        seen.add(fragment);
        append(drops, nameOf(fragment.condition), { run, field, fragment });
      }
    }
  }

  return [...drops].flatMap(([type, all]): Finding[] => {
    const [first, ...others] = uniqueBy(all, ({ fragment }) => fragment.condition);
    if (!first) return [];
    const { run, fragment } = first;
    const lost = all.filter((drop) => drop.fragment.condition === fragment.condition);
    const members = [...new Set(all.map((drop) => drop.fragment.typename))].sort(compareText);
    const { label } = run.operation;
    const fields = codeList(lost.map(({ field }) => nameOf(field)));
    const effect = isQuery(run)
      ? `${label} comes back without ${fields}, and with no error.`
      : `What ${label} returns for ${fields} never reaches the queries on screen.`;
    const { cause, help } = explain(policies, type, members, run);
    return [
      fragmentDropped({
        message: `The cache drops this fragment on ${type}, because ${cause}. ${effect}`,
        help,
        coordinate: type,
        ...placeOf(fragment.condition),
        related: others
          .slice(0, MAX_RELATED)
          .map((other) =>
            relatedAt(other.fragment.condition, `${other.run.operation.label} loses this fragment too`),
          ),
        operations: operationsOf(all.map((drop) => drop.run)),
      }),
    ];
  });
}

function explain(
  { schema, config }: Policies,
  type: string,
  members: string[],
  run: Run,
): { cause: string; help: string } {
  if (schema.types.get(type)?.kind === Kind.OBJECT_TYPE_DEFINITION) {
    const setting = `${run.operation.node.operation}Type: true`;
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
