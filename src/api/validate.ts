import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { plural } from '../core/text.js';
import type { Documents } from '../documents/model.js';
import { pickOperation } from '../documents/single.js';
import type { DocumentSource } from '../load/documents/files.js';
import { namedFile } from '../load/files/input-file.js';
import { readStdin } from '../load/files/stdin.js';
import { Workspace } from '../load/workspace.js';
import { loadProjects } from '../project/index.js';
import { type Inventory, summaryOf } from '../project/inventory.js';
import { Reloads } from '../project/reloads.js';
import type { ClientSchemaOption, ProjectMemory, ProjectOptions } from '../project/request.js';
import { summarize, type ValidateResult } from '../validation/result.js';
import { type Checks, type Schemas, validateDocuments } from '../validation/validate.js';

export interface ValidateOptions extends ProjectOptions, ClientSchemaOption, Checks {
  /** A JSON file of values to check against an operation's variables, or `-` for standard input. */
  variables?: string;
  /** The operation that `variables` is for, where there are several. */
  operation?: string;
  /** Fail when there are more warnings than this. */
  maxWarnings?: number;
}

type Checked = Schemas & { documents: Documents };

/** Checks operations and fragments against a schema. With no paths, the documents of every project. */
export function validate(paths?: DocumentSource, options: ValidateOptions = {}): Promise<ValidateResult> {
  return run(paths, options, undefined);
}

/** `validate` for a watch: each call loads and parses again only what the changed paths touch. */
export function repeatedValidate(
  paths: DocumentSource,
): (options: ValidateOptions, changed: ReadonlySet<string>) => Promise<ValidateResult> {
  const memory: ProjectMemory = { files: new Map(), schemas: new Reloads() };
  return (options, changed) => {
    memory.schemas.forget(changed);
    return run(paths, options, memory);
  };
}

async function run(
  paths: DocumentSource | undefined,
  options: ValidateOptions,
  memory: ProjectMemory | undefined,
): Promise<ValidateResult> {
  const { variables, operation } = options;
  if (operation !== undefined && variables === undefined) {
    throw new GqltError('--operation says which operation --variables is for, and there is no --variables.', {
      help: 'Add --variables FILE, or leave --operation out.',
    });
  }
  const workspace = new Workspace(options);
  const checked: Checked[] = [];
  const findings: Finding[][] = [];
  const inventories: Inventory[] = [];
  for (const project of await loadProjects(workspace, { ...options, paths, memory })) {
    const documents = await project.documents();
    const schemas = { schema: await project.schema(), clientSchema: await project.clientSchema() };
    await workspace.progress(`Checking ${plural(documents.operations.length, 'operation')}`);
    findings.push(validateDocuments(schemas, documents, options));
    checked.push({ ...schemas, documents });
    inventories.push(await project.inventory());
  }
  if (variables !== undefined) findings.push(await checkValues(workspace, checked, variables, operation));
  const result = summarize(
    findings.flat(),
    checked.map(({ documents }) => documents),
    options.maxWarnings,
  );
  return { ...result, projects: inventories.map(summaryOf) };
}

async function checkValues(
  workspace: Workspace,
  checked: readonly Checked[],
  path: string,
  name: string | undefined,
): Promise<Finding[]> {
  const file = (path === '-' ? await readStdin(workspace) : namedFile(workspace, path)).readText();
  const operations = checked.flatMap(({ documents }) => documents.operations);
  // The operation may be in a document that does not parse, and that finding says more than its absence.
  const isUnreadable = checked.some(({ documents }) =>
    documents.findings.some(({ code }) => code === 'syntax-error'),
  );
  if (isUnreadable && !operations.some((each) => name === undefined || each.name === name)) return [];

  const operation = pickOperation({ operations, problems: [] }, name);
  const { checkVariablesFile } = await import('../validation/variables-file.js');
  return checked
    .filter(({ documents }) => documents.operations.includes(operation))
    .flatMap(({ schema, clientSchema, documents }) =>
      checkVariablesFile(clientSchema ?? schema, documents, operation, file),
    );
}
