import { Kind } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { oneLine } from '../../core/text.js';
import { type MemberUse, UseFinder } from '../../documents/selections/uses.js';
import { parseCoordinate } from '../../schema/coordinates.js';
import type { Member } from '../../schema/model.js';
import { deprecationOf } from '../../schema/nodes.js';
import { defineRule } from '../rule.js';

export const deprecated = defineRule(
  defineCode('deprecated', 'warning', 'A deprecated field, argument, input field or enum value is used.'),
  {
    isAdvisory: true,
    checkAll({ schema, documents, roots, report }) {
      for (const definition of new Set([...roots, ...documents.reachedFrom(roots)])) {
        const member = (use: MemberUse): void => {
          const { coordinate } = use;
          const message = deprecationMessage(use.member, coordinate);
          if (message) report({ message, node: use.node, definition, coordinates: [coordinate] });
        };
        new UseFinder(schema, { member }).search(definition);
      }
    },
  },
);

/** Nothing if the member is not deprecated. */
export function deprecationMessage(member: Member, coordinate: string): string | undefined {
  const reason = deprecationOf(member);
  if (reason === undefined) return undefined;
  const why = oneLine(reason, 500);
  return `The ${kindOf(member, coordinate)} ${coordinate} is deprecated${why ? `: ${why}` : '.'}`;
}

function kindOf(member: Member, coordinate: string): string {
  if (member.kind === Kind.FIELD_DEFINITION) return 'field';
  if (member.kind === Kind.ENUM_VALUE_DEFINITION) return 'enum value';
  return parseCoordinate(coordinate).argument ? 'argument' : 'input field';
}
