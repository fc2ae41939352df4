import { basename } from 'node:path';
import { groupBy } from '../core/collections.js';
import type { Documents } from '../documents/model.js';
import {
  type DocumentFiles,
  explainNoDocuments,
  uncheckedPath,
  withoutIgnored,
} from '../load/documents/files.js';
import { withSlashes } from '../load/files/paths.js';
import { splitNegations } from '../load/pointer.js';
import type { Inventory } from '../project/inventory.js';
import type { LoadedProject } from '../project/loaded.js';

/** The documents of one app or of one release of it. */
export interface ClientDocuments {
  documents: Documents;
  inventory: Inventory;
}

/** Releases have fragments of the same names, so each git revision, manifest and log is one, and the working tree another. */
function releaseOf(path: string): string | undefined {
  return /\.(?:json|jsonl|ndjson)$/i.test(path) ? path : /^git:[^:]+/.exec(path)?.[0];
}

/** Reads the paths of `--documents`. One that gives no document is unchecked, and it is an error if none gives any. */
export async function loadClients(
  project: LoadedProject,
  paths: readonly string[],
  ignored: readonly string[] = [],
): Promise<ClientDocuments[]> {
  if (paths.length === 0) return [];
  const { wanted, unwanted } = splitNegations(paths);
  const clients: ClientDocuments[] = [];
  const searched: DocumentFiles[] = [];
  const ignore = [...ignored, ...unwanted];
  const releases = new Map<string | undefined, string[]>(groupBy(wanted, releaseOf));
  for (const [release, group] of releases) {
    const client = project.with({ paths: group, ignore, pathsMayBeEmpty: true, readsManifestsApart: true });
    const found = await client.documentFiles();
    const manifests = found.matches?.flatMap((match) => match.manifests ?? []) ?? [];
    // The loop comes to these too.
    for (const { label } of await withoutIgnored(project.workspace, manifests, ignore))
      releases.set(label, [label]);
    const documents = await client.documentsIfAny();
    const { name, unchecked, ...counts } = await client.inventory();
    // Of a client with nothing that can be checked, too little is known to let a change pass.
    const isUnseen = counts.operations + counts.fragments === 0;
    const unread = isUnseen ? unchecked.map((each) => ({ ...each, hidesAnything: true })) : unchecked;
    const empty = emptyPathsOf(found, documents).map((path) => uncheckedPath(path));
    clients.push({
      documents,
      inventory: { name: release ?? name, ...counts, unchecked: [...unread, ...empty] },
    });
    searched.push(found);
  }
  if (clients.some(({ documents }) => documents.fileCount > 0)) return clients;
  throw explainNoDocuments({
    patterns: paths,
    files: searched.flatMap(({ files }) => files),
    unchecked: searched.flatMap(({ unchecked = [] }) => unchecked),
  });
}

function emptyPathsOf({ matches = [] }: DocumentFiles, { holders }: Documents): string[] {
  const empty = matches.flatMap(({ pattern, kind, files, manifests = [] }) => {
    const paths = [...files.filter(({ label }) => holders.has(label)), ...manifests].map(({ absolutePath }) =>
      withSlashes(absolutePath),
    );
    if (paths.length === 0) return [pattern];
    return kind === 'glob' ? emptyChoicesOf(pattern, paths) : [];
  });
  return [...new Set(empty)];
}

/** `{web,mobile}/src` names two clients, and one of them may be misspelt. */
function emptyChoicesOf(glob: string, found: readonly string[]): string[] {
  const [, before, choices, after] = /^([^*?[{]*)\{([\w./,-]+)\}(\/.*)$/s.exec(glob) ?? [];
  if (!choices?.includes(',')) return [];
  const isEmpty = (choice: string): boolean => {
    const folder = basename(choice);
    return !/^\.*$/.test(folder) && !found.some((path) => path.includes(`${folder}/`));
  };
  return choices
    .split(',')
    .filter(isEmpty)
    .map((choice) => `${before}${choice}${after}`);
}
