import type { Finding } from '../core/finding.js';
import type { Documents } from '../documents/model.js';

/** How much of a project was read, with a place and a reason for each thing that could not be. */
export interface Inventory {
  /** The files that hold documents. */
  files: number;
  operations: number;
  fragments: number;
  unchecked: Finding[];
}

export function inventoryOf({ fileCount, operations, fragments, findings }: Documents): Inventory {
  // Reading gives an error for what is wrong, and a warning for what it could not see.
  const unchecked = findings.filter(({ severity }) => severity === 'warning');
  return { files: fileCount, operations: operations.length, fragments: fragments.length, unchecked };
}
