import { OPERATION_KINDS } from '../../schema/model.js';
import type { Comparison } from './comparison.js';

/** The new name of each root whose old name is gone. `root-changed` reports that, so nothing else needs to. */
export function renamedRoots({ before, after }: Comparison): Map<string, string> {
  const names = new Map<string, string>();
  for (const kind of OPERATION_KINDS) {
    const [from, to] = [before.roots[kind]?.name.value, after.roots[kind]?.name.value];
    if (from !== undefined && to !== undefined && !after.types.has(from)) names.set(from, to);
  }
  return names;
}
