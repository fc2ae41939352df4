import { defineCode } from '../../core/codes.js';
import type { Finding, Place } from '../../core/finding.js';
import { type Documents, labelOf } from '../../documents/model.js';
import type { Variant } from './model.js';
import type { Policies } from './policies.js';
import { variantsOf } from './variants.js';

export const documentNotChecked = defineCode(
  'document-not-checked',
  'warning',
  'A document could not be read in full, so its effect on the cache is not checked.',
);

export interface Simulation {
  variants: Variant[];
  /** How many operations the variants are of. */
  operationCount: number;
  /** A warning for each document that had to be left out. */
  skipped: Finding[];
}

/** What an app's operations write. An operation with an unknown fragment could select anything, so it is skipped. */
export function simulateOperations(documents: Documents, policies: Policies): Simulation {
  const simulation: Simulation = { variants: [], operationCount: 0, skipped: [] };
  const skip = (message: string, place: Place): void => {
    const help = 'Run `gqlt validate` to see what is wrong with it.';
    simulation.skipped.push(documentNotChecked({ ...place, message, help }));
  };
  for (const { finding, definition } of documents.problems) {
    const { code: _code, severity: _severity, message, ...place } = finding;
    if (!definition) skip(`A document is not checked in full: ${message}`, place);
  }
  for (const operation of documents.operations) {
    const label = labelOf(operation);
    if (!documents.isComplete(operation)) {
      skip(`${label} is not checked, since one of its fragments is not known.`, operation.place);
      continue;
    }
    simulation.operationCount += 1;
    simulation.variants.push(
      ...variantsOf({ label, node: operation.node, fragmentOf: documents.lookup }, policies),
    );
  }
  return simulation;
}
