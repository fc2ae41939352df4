import { resolve } from 'node:path';
import { parseAcceptFile, printAcceptFile } from '../core/accept-format.js';
import { type AcceptEntry, type Identify, markAccepted, updateEntries } from '../core/accepted.js';
import { isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { parseJson } from '../core/json/text.js';
import { findFile } from './files/input-file.js';
import type { Workspace } from './workspace.js';

export interface AcceptOptions {
  /** A file of agreed findings. They are still reported, and no longer fail the check. */
  accept?: string;
  /** Rewrite that file to list what would fail now, keeping the reasons of the entries that still match. */
  updateAccepted?: boolean;
}

export interface AcceptRules {
  /** The command whose findings these are, such as `cache lint`. */
  check: string;
  /** The accept files of the project's settings, one for each check. */
  configured: readonly string[] | undefined;
  identify: Identify;
  /** Whether an update gives this finding an entry. */
  needsEntry(finding: Finding): boolean;
}

/** The file that says it is for this check, or else the first that says nothing yet. */
function fileFor(workspace: Workspace, check: string, paths: readonly string[]): string | undefined {
  const checks = paths.map((path) => {
    const file = findFile(workspace, path)?.readText();
    const json = file?.text.trim() ? parseJson(file) : undefined;
    return isRecord(json) ? json.check : undefined;
  });
  return paths[checks.indexOf(check)] ?? paths[checks.indexOf(undefined)];
}

/** Marks the findings that the accept file lists, after updating it if asked. With no file, nothing changes. */
export async function applyAcceptFile(
  workspace: Workspace,
  findings: Finding[],
  { accept, updateAccepted }: AcceptOptions,
  { check, configured = [], identify, needsEntry }: AcceptRules,
): Promise<Finding[]> {
  const path = accept ?? fileFor(workspace, check, configured);
  if (path === undefined) {
    if (!updateAccepted) return findings;
    throw new GqltError('--update-accepted needs the file to update.', { help: 'Name it with --accept.' });
  }
  const read = (): AcceptEntry[] | undefined => {
    const file = findFile(workspace, path);
    return file && parseAcceptFile(file.readText(), check);
  };

  if (updateAccepted) {
    const { writeOutput } = await import('./files/output.js');
    const updated = updateEntries(findings, read() ?? [], identify, needsEntry);
    // What is there was just read as an accept file.
    await writeOutput(workspace, path, { text: printAcceptFile(check, updated), mayReplace: () => true });
  }
  const entries = read();
  if (entries) return markAccepted(findings, entries, identify);
  throw new GqltError(`There is no accept file ${workspace.display(resolve(workspace.cwd, path))}.`, {
    help: 'Check the path, or add --update-accepted to write the file.',
  });
}
