// An error across subgraphs stands in the first that it involves. That should be the one that the user edited.

import type { Subgraph } from '../../federation/subgraph.js';
import type { Workspace } from '../workspace.js';

/** The text of each subgraph on the old side of a run's comparison, which is read before the new side. */
const baselines = new WeakMap<Workspace, ReadonlyMap<string, string>>();

const textOf = ({ parts }: Subgraph): string =>
  parts.map(({ definitions }) => definitions[0]?.loc?.source.body ?? '').join('\n');

export function rememberBaseline(workspace: Workspace, subgraphs: readonly Subgraph[]): void {
  baselines.set(workspace, new Map(subgraphs.map((subgraph) => [subgraph.name, textOf(subgraph)])));
}

/** The subgraphs, starting with those that were replaced or that differ from the old side. */
export function editedFirst(workspace: Workspace, subgraphs: readonly Subgraph[]): Subgraph[] {
  const baseline = baselines.get(workspace);
  const isEdited = (subgraph: Subgraph): boolean =>
    Object.hasOwn(workspace.options.subgraphs ?? {}, subgraph.name) ||
    (baseline !== undefined && baseline.get(subgraph.name) !== textOf(subgraph));
  const edited = new Set(subgraphs.filter(isEdited));
  return [...edited, ...subgraphs.filter((subgraph) => !edited.has(subgraph))];
}
