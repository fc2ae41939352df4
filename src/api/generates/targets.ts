import { uniqueBy } from '../../core/collections.js';
import { CheckFailure, GqltError } from '../../core/errors.js';
import { type Finding, formatPlace, type Place } from '../../core/finding.js';
import { listWords } from '../../core/text.js';
import { type Output, writeOutput } from '../../load/files/output.js';
import { isEarlierResult } from '../../load/files/replacing.js';
import { checkFreshness, type FreshText, outputNotMade } from '../../load/files/staleness.js';
import type { Workspace } from '../../load/workspace.js';
import type { LoadedProject } from '../../project/loaded.js';

export interface MadeText extends FreshText, Output {
  /** The errors in a text that is a check's report. It is still written. */
  errors?: Finding[];
}

export interface MadeFile extends MadeText {
  /** Absolute. */
  path: string;
}

/** A file, or a folder of files, that a config asks for. */
export interface Target {
  /** Absolute. */
  path: string;
  /** Where the config names it. */
  place: Place;
  /** The project whose documents it must not replace. */
  project(): Promise<LoadedProject | undefined>;
  make(): Promise<MadeFile[]>;
}

/** What came of some targets. Paths are as findings show them. */
export interface Made {
  written: string[];
  unchanged: string[];
  /** What is stale, what is wrong in the documents, and why a target could not be made. */
  findings: Finding[];
  /** The targets that a check failed on, and those that could not be made at all. */
  failed: string[];
  notMade: string[];
}

/** Makes one target after another, so that each can read what those before it wrote. One that fails stops no other. */
export async function makeTargets(
  workspace: Workspace,
  targets: readonly Target[],
  check: boolean,
): Promise<Made> {
  const made: Made = { written: [], unchanged: [], findings: [], failed: [], notMade: [] };
  const attempt = async (path: string, place: Place, step: () => Promise<void>): Promise<void> => {
    const shown = workspace.display(path);
    try {
      await step();
    } catch (error) {
      if (!(error instanceof GqltError)) throw error;
      const isFailedCheck = error instanceof CheckFailure;
      (isFailedCheck ? made.failed : made.notMade).push(shown);
      if (!isFailedCheck) made.findings.push(notMade(shown, error, place));
      made.findings = made.findings.concat(error.findings.map(withOwnHelp));
    }
  };
  for (const target of targets) {
    await attempt(target.path, target.place, async () => {
      for (const file of await target.make()) {
        await attempt(file.path, target.place, () => deliver(workspace, target, file, check, made));
      }
    });
  }
  // Targets that share documents find the same errors in them.
  return { ...made, findings: uniqueBy(made.findings, (each) => `${formatPlace(each)} ${each.message}`) };
}

async function deliver(
  workspace: Workspace,
  target: Target,
  file: MadeFile,
  check: boolean,
  made: Made,
): Promise<void> {
  const shown = workspace.display(file.path);
  if (check) await checkFreshness(workspace, shown, file);
  const wrote = !check && (await write(workspace, target, file));
  (wrote ? made.written : made.unchanged).push(shown);
  if (file.errors?.length) throw new CheckFailure(`${shown} reports errors.`, file.errors);
}

async function write(workspace: Workspace, target: Target, file: MadeFile): Promise<boolean> {
  const { text, path } = file;
  workspace.dependsOn({ kind: 'output', path });
  if (workspace.files.kindOf(path) === 'file') await noteDocumentFiles(target);
  const mayReplace: Output['mayReplace'] = async (saved, use) =>
    (await file.mayReplace?.(saved, use)) || isEarlierResult(saved, use, text);
  return writeOutput(workspace, path, { text, mayReplace });
}

/** Listing them tells `writeOutput` which files are inputs, even if this target's own command reads no documents. */
async function noteDocumentFiles(target: Target): Promise<void> {
  try {
    await (await target.project())?.documentFiles();
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
  }
}

function notMade(shown: string, error: GqltError, place: Place): Finding {
  return outputNotMade({
    message: `${shown} was left as it is. ${error.message}`,
    help: error.help?.replace('with -o', 'in the config'),
    ...(error.place.file === undefined ? place : error.place),
  });
}

function withOwnHelp(finding: Finding): Finding {
  return finding.help?.includes('without --check') ? { ...finding, help: 'Run `gqlt codegen`.' } : finding;
}

/** The error that a run ends with, if anything went wrong. */
export function errorOf({ findings, failed, notMade: missing }: Made, check: boolean): GqltError | undefined {
  if (missing.length > 0) return new GqltError(`Could not generate ${listWords(missing)}.`, { findings });
  if (failed.length === 0) return undefined;
  const verdict = check ? 'Not up to date' : 'Stopped by errors';
  return new CheckFailure(`${verdict}: ${listWords(failed)}.`, findings);
}
