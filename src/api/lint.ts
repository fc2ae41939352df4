import { identitiesOf } from '../core/accepted.js';
import { compareByPlace, resultOf } from '../core/check-result.js';
import { uniqueBy } from '../core/collections.js';
import { type Finding, formatPlace } from '../core/finding.js';
import { syntaxError } from '../documents/extract/document.js';
import { markedOnly } from '../documents/unmarked.js';
import { type LintFinding, runRules } from '../lint/index.js';
import { LINT_RULES, type RuleRow, rowOf } from '../lint/list.js';
import type { LintResult } from '../lint/result.js';
import type { LintRule } from '../lint/rule.js';
import { countScopes, type LintScope, scopeOf } from '../lint/scope.js';
import { type AcceptOptions, applyAcceptFile } from '../load/accept.js';
import type { DocumentSource } from '../load/documents/files.js';
import { httpOptionsFor } from '../load/origins.js';
import { pathsOf, type SchemaSource, sourcesOf } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import { checkEach } from '../project/each.js';
import { type Inventory, summaryOf, uncheckedWarnings } from '../project/inventory.js';
import { LoadedProject } from '../project/loaded.js';
import type { ClientSchemaOption, ProjectOptions } from '../project/request.js';
import { applyRules, choicesOf, joinFindings, type RuleChoices } from '../project/rules/index.js';
import type { Suppressed } from '../project/rules/suppress.js';
import { textsOfProject } from '../project/rules/texts.js';
import type { RulesOption } from '../project/rules/written.js';
import type { Schema } from '../schema/model.js';
import { factsOf, projectsToLint } from './lint-projects.js';

interface LintChecks extends RulesOption, AcceptOptions {
  /** Fail when more warnings than this are not accepted. */
  maxWarnings?: number;
}

export interface LintOptions extends ProjectOptions, ClientSchemaOption, LintChecks {
  /** An older schema. The schema rules then report only on what it lacks. */
  since?: SchemaSource;
}

/** A project, and the older schema whose elements are released. */
export interface LintTarget {
  project: LoadedProject;
  since?: Schema | undefined;
}

/** Checks a schema and its operations against design rules. With no paths, those of every project. */
export async function lint(
  paths?: DocumentSource | SchemaSource,
  options: LintOptions = {},
): Promise<LintResult> {
  const workspace = new Workspace(options);
  const projects = await projectsToLint(workspace, options, paths);
  const targets = await targetsOf(workspace, projects, options.since);
  // An accept file that was written from some of the projects would lose the entries of the others.
  if (options.updateAccepted) return lintLoaded(workspace, targets, options);
  const load = async (project: LoadedProject): Promise<LoadedProject> => {
    await project.schema();
    await project.documentsIfAny();
    return project;
  };
  const lintAll = (loaded: LoadedProject[]): Promise<LintResult> =>
    lintLoaded(
      workspace,
      targets.filter(({ project }) => loaded.includes(project)),
      options,
    );
  return checkEach(
    targets.map(({ project }) => project),
    load,
    lintAll,
  );
}

/** `lint` for projects that are loaded already. They share one accept file, so they are linted together. */
export async function lintLoaded(
  workspace: Workspace,
  targets: readonly LintTarget[],
  options: LintChecks = {},
): Promise<LintResult> {
  const linted: Linted[] = [];
  for (const target of targets) linted.push(await lintOne(target, options));
  const joined = joinFindings(linted.map(({ ruled }) => ruled));
  const all: LintFinding[] = uniqueBy(
    joined.findings,
    (each) => `${formatPlace(each)} ${each.code} ${each.message}`,
  );
  // A run without `since` needs the entries for released names, so they must not count as unused here.
  const marked: LintFinding[] = await accept(workspace, targets, all.sort(compareByPlace), options);
  const findings = marked
    .filter(({ isReleased }) => !isReleased)
    .map(({ isReleased: _, ...finding }) => finding);

  const { maxWarnings } = options;
  const { summary, failed } = resultOf(findings);
  const open = findings.filter((each) => each.severity === 'warning' && !each.accepted);
  const { skippedTypes, skippedDefinitions, ...counts } = countScopes(linted.map(({ scope }) => scope));
  const leftOut = Object.entries({
    skippedTypes,
    skippedDefinitions,
    released: marked.length - findings.length,
    accepted: findings.filter((each) => each.accepted).length,
  });
  return {
    findings,
    summary: {
      ...summary,
      ...counts,
      ...Object.fromEntries(leftOut.filter(([, count]) => count > 0)),
      ...joined.counts,
      ...(maxWarnings !== undefined && { maxWarnings }),
    },
    failed: failed || open.length > (maxWarnings ?? Number.POSITIVE_INFINITY),
    projects: linted.map(({ inventory }) => summaryOf(inventory)),
  };
}

/** Each rule, with the level that the settings and the options give it. */
export async function listRules(options: CommonOptions & RulesOption): Promise<RuleRow[]> {
  const choices = await choicesOf(new LoadedProject(new Workspace(options)), options);
  return LINT_RULES.map((rule) => rowOf(rule, levelOf(rule, choices)));
}

function levelOf({ code, isOff, severity }: LintRule, choices: RuleChoices): string {
  return choices.get(code)?.level ?? (isOff ? 'off' : severity);
}

interface Linted {
  ruled: Suppressed<LintFinding>;
  scope: LintScope;
  inventory: Inventory;
}

async function lintOne({ project, since }: LintTarget, options: RulesOption): Promise<Linted> {
  const choices = await choicesOf(project, options);
  const documents = markedOnly(await project.documentsIfAny());
  const hasDocuments = documents.fileCount > 0;
  const schema = await project.schema();
  const clientSchema = hasDocuments ? await project.clientSchema() : undefined;
  const inventory = await project.inventory();
  await project.workspace.progress('Linting');

  const rules = LINT_RULES.filter((rule) => levelOf(rule, choices) !== 'off');
  const input = { clientSchema, documents, since, now: new Date() };
  const scope = scopeOf(schema, documents, await factsOf(project, documents));
  const findings = runRules(
    input,
    scope,
    new Map(rules.map((rule) => [rule, choices.get(rule.code)?.options])),
  );
  const unreadable = documents.findings.filter(({ code }) => code === syntaxError.code);
  const unchecked = [...unreadable, ...uncheckedWarnings([inventory], unreadable)];

  // What a comment is there for may lie in a file that a run on single files does not read.
  const { files, patterns } = await project.documentFiles();
  const isPart = !hasDocuments || files.some(({ path }) => patterns.includes(path));
  const ruled = await applyRules<LintFinding>([...findings, ...unchecked], {
    check: 'lint',
    choices,
    texts: await textsOfProject(project),
    wasChecked: (code) => rules.some((rule) => rule.code === code && !(rule.spansFiles && isPart)),
  });
  return { ruled, scope, inventory };
}

async function targetsOf(
  workspace: Workspace,
  projects: readonly LoadedProject[],
  older: SchemaSource | undefined,
): Promise<LintTarget[]> {
  if (sourcesOf(older).length === 0) return projects.map((project) => ({ project }));
  // `GQLT_TOKEN` is for one server, so the sources of both schemas count as those of one run.
  const sources = pathsOf(older);
  for (const project of projects) sources.push(...(await project.inventory()).schema);
  const http = httpOptionsFor(workspace, sources);
  const since = await new LoadedProject(workspace, {
    schema: older,
    loading: { strict: false, isBaseline: true, http },
  }).schema();
  const isWithheld = http !== workspace.options;
  return projects.map((project) => ({
    project: isWithheld ? project.with({ loading: { http } }) : project,
    since,
  }));
}

async function accept(
  workspace: Workspace,
  targets: readonly LintTarget[],
  findings: readonly LintFinding[],
  options: LintChecks,
): Promise<Finding[]> {
  const identities = identitiesOf(findings);
  const configured = new Set<string>();
  for (const { project } of targets) {
    for (const path of (await project.settings()).accept ?? []) configured.add(path);
  }
  return applyAcceptFile(workspace, [...identities.keys()], options, {
    check: 'lint',
    configured: [...configured],
    identify: (finding) => identities.get(finding),
    needsEntry: ({ severity, isReleased }: LintFinding) =>
      !isReleased && (severity === 'error' || options.maxWarnings !== undefined),
  });
}
