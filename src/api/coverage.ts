import { type Coverage, measureCoverage } from '../coverage/index.js';
import type { Unchecked } from '../documents/unchecked.js';
import type { DocumentSource } from '../load/documents/files.js';
import { Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import {
  type InventoryOptions,
  summaryOf,
  uncheckedWarnings,
  warnOfUnchecked,
} from '../project/inventory.js';
import type { LoadedProject } from '../project/loaded.js';
import type { ProjectOptions } from '../project/request.js';
import { findErrors } from '../validation/index.js';
import { knownTypeNames, unknownField } from '../validation/rules/graphql-js.js';

export interface CoverageOptions extends ProjectOptions, InventoryOptions {}

/** Which types, fields and arguments of a schema the documents use. With no paths, the project's documents. */
export async function coverage(paths?: DocumentSource, options: CoverageOptions = {}): Promise<Coverage> {
  const workspace = new Workspace(options);
  const project = await loadProject(workspace, { ...options, paths });
  const documents = await project.allDocuments();
  const schema = await project.schema();
  await workspace.progress('Counting uses');
  const measured = measureCoverage(schema, documents);

  const read = await project.inventory();
  const unchecked = [...read.unchecked, ...(await unknownSelections(project))].map((each) => ({
    ...each,
    finding: {
      ...each.finding,
      help: 'What cannot be read is not counted, so more may be in use than is shown.',
    },
  }));
  const inventories = [{ ...read, unchecked }];
  warnOfUnchecked(inventories, options);
  return { ...measured, findings: uncheckedWarnings(inventories), projects: inventories.map(summaryOf) };
}

/** The fields and types that the schema lacks. Nothing below them is counted, and with the wrong schema that is all. */
async function unknownSelections(project: LoadedProject): Promise<Unchecked[]> {
  const rules = [unknownField, knownTypeNames];
  const options = { rules, clientSchema: await project.clientSchema() };
  return findErrors(await project.schema(), await project.allDocuments(), options).map(({ finding }) => ({
    finding,
  }));
}
