import { defineCode } from '../core/codes.js';
import type { Finding } from '../core/finding.js';
import { parametersOf } from '../documents/clients/fragment-arguments.js';
import { type Definition, Documents, type Fragment } from '../documents/model.js';
import { inDependencyOrder } from '../documents/spreads.js';
import type { Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import { findErrors } from '../validation/index.js';

export const fragmentLeftOut = defineCode(
  'fragment-left-out',
  'warning',
  'A fragment that no operation reaches has an error, so it gets no types and no document.',
);

/** The fragments that no operation reaches. An error in one of those stops nothing else, so it is left out. */
export function chooseUnreachedFragments(
  schema: Schema,
  documents: Documents,
  clientSchema: Schema | undefined,
): { fragments: Fragment[]; findings: Finding[] } {
  const unreached = [...documents.unreached];
  if (unreached.length === 0) return { fragments: [], findings: [] };
  const alone = new Documents(unreached, { fragmentOf: documents.fragmentOf });
  const reasons = new Map<Definition | undefined, string>();
  for (const { definition, finding } of [
    ...documents.problems,
    ...findErrors(schema, alone, { clientSchema }),
  ]) {
    if (finding.severity === 'error' && !reasons.has(definition)) reasons.set(definition, finding.message);
  }

  const fragments: Fragment[] = [];
  const findings: Finding[] = [];
  for (const fragment of inDependencyOrder(documents, unreached)) {
    if (!documents.unreached.has(fragment)) continue;
    const reason =
      reasons.get(fragment) ?? findObstacle(fragment, clientSchema ?? schema, documents, reasons);
    if (reason === undefined) {
      fragments.push(fragment);
      continue;
    }
    reasons.set(fragment, reason);
    const message = `The fragment ${fragment.name} is not generated. ${reason}`;
    findings.push(fragmentLeftOut({ message, ...fragment.place }));
  }
  return { fragments, findings };
}

function findObstacle(
  { node, spreads }: Fragment,
  schema: Schema,
  documents: Documents,
  leftOut: ReadonlyMap<Definition | undefined, string>,
): string | undefined {
  const type = nameOf(node.typeCondition);
  if (!schema.types.has(type)) return `The schema does not have ${type}.`;
  if (parametersOf(node).size > 0) return "It has arguments, which only Relay's compiler can apply.";
  const lacking = spreads.find((spread) => {
    const target = documents.fragmentOf(spread);
    return !target || (documents.unreached.has(target) && leftOut.has(target));
  });
  return lacking && `It spreads ${nameOf(lacking)}, which is not generated.`;
}
