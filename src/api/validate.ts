import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { plural } from '../core/text.js';
import type { Documents } from '../documents/model.js';
import type { ReadingMemory } from '../documents/resolve/input.js';
import { pickOperation } from '../documents/single.js';
import type { ProjectConfig } from '../load/config/project.js';
import type { DocumentOptions, DocumentSource } from '../load/documents/index.js';
import { loadDocumentsByProject } from '../load/documents-projects.js';
import { namedFile } from '../load/files/input-file.js';
import { readStdin } from '../load/files/stdin.js';
import { Reloads } from '../load/reloads.js';
import { loadClientSchema } from '../load/schema/client-schema.js';
import { loadSchema, type SchemaSource } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import { summarize, type ValidateResult } from '../validation/result.js';
import { type Checks, type Schemas, validateDocuments } from '../validation/validate.js';

export interface ValidateOptions extends CommonOptions, DocumentOptions, Checks {
  /** Default: the project's. */
  schema?: SchemaSource;
  /** The local types and fields that `@client` selections use. Without it they are not checked. */
  clientSchema?: SchemaSource;
  /** A JSON file of values to check against an operation's variables, or `-` for standard input. */
  variables?: string;
  /** The operation that `variables` is for, where there are several. */
  operation?: string;
  /** Fail when there are more warnings than this. */
  maxWarnings?: number;
}

/** What one run leaves for the next. */
interface Memory {
  files: ReadingMemory;
  schemas: Reloads<Schemas>;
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
  const memory: Memory = { files: new Map(), schemas: new Reloads() };
  return (options, changed) => {
    memory.schemas.forget(changed);
    return run(paths, options, memory);
  };
}

async function run(
  paths: DocumentSource | undefined,
  options: ValidateOptions,
  memory: Memory | undefined,
): Promise<ValidateResult> {
  const { tags, ignore, variables, operation } = options;
  if (operation !== undefined && variables === undefined) {
    throw new GqltError('--operation says which operation --variables is for, and there is no --variables.', {
      help: 'Add --variables FILE, or leave --operation out.',
    });
  }
  const workspace = new Workspace(options);
  const isSchemaNamed = Boolean(options.schema?.length);
  const projects = await loadDocumentsByProject(workspace, paths, {
    tags,
    ignore,
    isSchemaNamed,
    memory: memory?.files,
  });

  const checked: Checked[] = [];
  const findings: Finding[][] = [];
  for (const { project, documents } of projects) {
    const load = (through: Workspace): Promise<Schemas> => loadSchemas(through, options, project);
    const key = JSON.stringify(isSchemaNamed ? [] : (project?.schema() ?? []));
    const schemas = await (memory ? memory.schemas.get(workspace, key, load) : load(workspace));
    await workspace.progress(`Checking ${plural(documents.operations.length, 'operation')}`);
    findings.push(validateDocuments(schemas, documents, options));
    checked.push({ ...schemas, documents });
  }
  if (variables !== undefined) findings.push(await checkValues(workspace, checked, variables, operation));
  return summarize(
    findings.flat(),
    checked.map(({ documents }) => documents),
    options.maxWarnings,
  );
}

async function loadSchemas(
  workspace: Workspace,
  options: ValidateOptions,
  project: ProjectConfig | undefined,
): Promise<Schemas> {
  const schema = await loadSchema(workspace, options.schema, { project });
  return { schema, clientSchema: await loadClientSchema(workspace, schema, options.clientSchema) };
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
