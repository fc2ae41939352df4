import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { plural } from '../core/text.js';
import type { Documents } from '../documents/model.js';
import { pickOperation } from '../documents/single.js';
import type { DocumentSource } from '../load/documents/files.js';
import { namedFile } from '../load/files/input-file.js';
import { readStdin } from '../load/files/stdin.js';
import { Workspace } from '../load/workspace.js';
import { checkEach } from '../project/each.js';
import { loadProjects } from '../project/index.js';
import { type Inventory, type InventoryOptions, summaryOf } from '../project/inventory.js';
import type { LoadedProject } from '../project/loaded.js';
import { type ProjectMemory, withMemory } from '../project/memory.js';
import type { ClientSchemaOption, ProjectOptions } from '../project/request.js';
import { applyRules, choicesOf, joinFindings, type RuleChoices } from '../project/rules/index.js';
import type { Suppressed } from '../project/rules/suppress.js';
import { textsOfProject } from '../project/rules/texts.js';
import type { RulesOption } from '../project/rules/written.js';
import { concludeValidation, summarize, type ValidateResult } from '../validation/result.js';
import { deprecated } from '../validation/rules/deprecated.js';
import { depthOptions, tooDeep } from '../validation/rules/too-deep.js';
import { type Checks, validateDocuments } from '../validation/validate.js';

export interface ValidateOptions
  extends ProjectOptions,
    ClientSchemaOption,
    Checks,
    RulesOption,
    InventoryOptions {
  /** A JSON file of values to check against an operation's variables, or `-` for standard input. */
  variables?: string;
  /** The operation that `variables` is for, where there are several. */
  operation?: string;
  /** Fail when there are more warnings than this. */
  maxWarnings?: number;
}

type Checked = {
  project: LoadedProject;
  documents: Documents;
  found: Suppressed<Finding>;
  inventory: Inventory;
};

/** Checks operations and fragments against a schema. With no paths, the documents of every project. */
export function validate(paths?: DocumentSource, options: ValidateOptions = {}): Promise<ValidateResult> {
  return run(paths, options, undefined);
}

/** `validate` for a watch. */
export function repeatedValidate(
  paths: DocumentSource,
): (options: ValidateOptions, changed: ReadonlySet<string>) => Promise<ValidateResult> {
  return withMemory((options, memory) => run(paths, options, memory));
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
  const projects = await loadProjects(workspace, { ...options, paths, memory });
  const check = async (project: LoadedProject): Promise<Checked> => ({
    project,
    found: await validateLoaded(project, options),
    documents: await project.allDocuments(),
    inventory: await project.inventory(),
  });
  return checkEach(projects, check, (checked) => resultFor(workspace, checked, options), concludeValidation);
}

async function resultFor(
  workspace: Workspace,
  checked: Checked[],
  options: ValidateOptions,
): Promise<ValidateResult> {
  const { variables } = options;
  const parts = checked.map(({ found }) => found);
  if (variables !== undefined) parts.push(...(await checkValues(workspace, checked, variables, options)));
  const { findings, counts } = joinFindings(parts);
  const result = summarize(
    findings,
    checked.map(({ documents }) => documents),
    options.maxWarnings,
  );
  return {
    ...result,
    summary: { ...result.summary, ...counts },
    projects: checked.map(({ inventory }) => summaryOf(inventory)),
  };
}

/** The findings of one loaded project, under its rules and comments. `joinFindings` makes one list of several. */
export async function validateLoaded(
  project: LoadedProject,
  options: Checks & RulesOption = {},
): Promise<Suppressed<Finding>> {
  const { checks, choices } = await checksOf(project, options);
  const documents = await project.allDocuments();
  const schemas = { schema: await project.schema(), clientSchema: await project.clientSchema() };
  await project.workspace.progress(`Checking ${plural(documents.operations.length, 'operation')}`);
  const isOff = { [deprecated.code]: checks.deprecated === 'allow', [tooDeep.code]: !checks.maxDepth };
  const findings = validateDocuments(schemas, documents, checks, project.memory?.validRoots);
  return applyRules([...findings, ...project.leftOut], {
    check: 'validate',
    choices,
    texts: await textsOfProject(project),
    wasChecked: (code) => !isOff[code],
  });
}

/** Two rules have a flag of their own, which beats the settings. */
async function checksOf(
  project: LoadedProject,
  options: Checks & RulesOption,
): Promise<{ checks: Checks; choices: RuleChoices }> {
  const choices = new Map(await choicesOf(project, options));
  if (options.deprecated !== undefined) choices.delete(deprecated.code);
  const chosen = choices.get(tooDeep.code);
  const maxDepth = options.maxDepth ?? depthOptions.read(chosen?.options ?? {}, []).depth;
  if (chosen?.level === 'off' && options.maxDepth !== undefined) choices.delete(tooDeep.code);
  if (chosen && chosen.level !== 'off' && maxDepth === undefined) {
    throw new GqltError('The rule `too-deep` has no depth to compare with.', {
      help: `Set it to \`[${chosen.level}, { depth: 8 }]\`, or add --max-depth.`,
    });
  }
  return { checks: { deprecated: options.deprecated, maxDepth }, choices };
}

async function checkValues(
  workspace: Workspace,
  checked: readonly Checked[],
  path: string,
  options: ValidateOptions,
): Promise<Suppressed<Finding>[]> {
  const { operation: name } = options;
  const file = (path === '-' ? await readStdin(workspace) : namedFile(workspace, path)).readText();
  const operations = checked.flatMap(({ documents }) => documents.operations);
  // The operation may be in a document that does not parse, and that finding says more than its absence.
  const isUnreadable = checked.some(({ documents }) =>
    documents.findings.some(({ code }) => code === 'syntax-error'),
  );
  if (isUnreadable && !operations.some((each) => name === undefined || each.name === name)) return [];

  const operation = pickOperation({ operations, problems: [] }, name);
  const { checkVariablesFile } = await import('../validation/variables-file.js');
  const parts: Suppressed<Finding>[] = [];
  for (const { project, documents } of checked.filter((each) =>
    each.documents.operations.includes(operation),
  )) {
    const schema = (await project.clientSchema()) ?? (await project.schema());
    const findings = checkVariablesFile(schema, documents, operation, file);
    const { choices } = await checksOf(project, options);
    const texts = await textsOfProject(project);
    parts.push(await applyRules(findings, { check: 'validate', choices, texts, wasChecked: () => false }));
  }
  return parts;
}
