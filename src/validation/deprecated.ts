import { Kind } from 'graphql';
import { uniqueBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { placeOf } from '../core/source.js';
import { oneLine } from '../core/text.js';
import { operationNames, operationsReaching } from '../documents/affected.js';
import type { Definition, Documents } from '../documents/model.js';
import { type MemberUse, UseFinder } from '../documents/selections/uses.js';
import type { Schema } from '../schema/model.js';
import { deprecationOf } from '../schema/nodes.js';

export const DEPRECATION_POLICIES = ['allow', 'warn', 'deny'] as const;

/** Whether using what is deprecated is no finding, a warning or an error. */
export type DeprecationPolicy = (typeof DEPRECATION_POLICIES)[number];

export function kindOfMember({ member, path }: Pick<MemberUse, 'member' | 'path'>): string {
  if (member.kind === Kind.FIELD_DEFINITION) return 'field';
  if (member.kind === Kind.ENUM_VALUE_DEFINITION) return 'enum value';
  return path.endsWith(')') ? 'argument' : 'input field';
}

/** The finding for a use of a member, without a place; nothing if the member is not deprecated. */
export function deprecationFinding(
  use: Omit<MemberUse, 'node'>,
  policy: DeprecationPolicy,
): Finding | undefined {
  const reason = deprecationOf(use.member);
  if (reason === undefined || policy === 'allow') return undefined;
  const coordinate = use.owner + use.path;
  const why = oneLine(reason, 500);
  return {
    code: 'deprecated',
    severity: policy === 'deny' ? 'error' : 'warning',
    message: `The ${kindOfMember(use)} ${coordinate} is deprecated${why ? `: ${why}` : '.'}`,
    coordinate,
  };
}

/** One finding for each place that uses a deprecated field, argument, input field or enum value. */
export function findDeprecatedUses(
  schema: Schema,
  documents: Documents,
  { policy = 'warn', reachedOnly = false }: { policy?: DeprecationPolicy; reachedOnly?: boolean } = {},
): Finding[] {
  if (policy === 'allow') return [];
  const fragments = documents.fragments.filter((each) => !reachedOnly || !documents.unreached.has(each));
  const uses: { use: MemberUse; finding: Finding; definition: Definition }[] = [];
  for (const definition of [...documents.operations, ...fragments]) {
    const finder = new UseFinder(schema, {
      member(use) {
        const finding = deprecationFinding(use, policy);
        if (finding) uses.push({ use, finding, definition });
      },
    });
    finder.search(definition);
  }
  return uniqueBy(uses, ({ use }) => use.node.loc).map(({ use, finding, definition }) => {
    const operations = operationNames(operationsReaching(documents, definition));
    return { ...finding, ...placeOf(use.node), ...(operations.length > 0 && { operations }) };
  });
}
