import type { Documents } from '../documents/model.js';
import type { ProjectConfig } from './config/project.js';
import {
  type DocumentFiles,
  type DocumentSource,
  explainNoDocuments,
  findDocumentFiles,
  type LoadDocumentsOptions,
  loadDocuments,
  readDocumentFiles,
} from './documents/index.js';
import type { Workspace } from './workspace.js';

export interface ProjectDocuments {
  /** Nothing where the workspace's one project is meant, or none. */
  project: ProjectConfig | undefined;
  documents: Documents;
}

/**
 * Loads documents project by project, for a graphql-config with several. With no path that is every project.
 * Paths are dealt out to the projects that list them, unless a schema is named for them all.
 */
export async function loadDocumentsByProject(
  workspace: Workspace,
  source: DocumentSource | undefined,
  options: LoadDocumentsOptions & { isSchemaNamed: boolean },
): Promise<ProjectDocuments[]> {
  const arePathsNamed = Boolean(source?.length);
  const projects = arePathsNamed && options.isSchemaNamed ? [] : await workspace.projects();
  const listing = projects.filter((project) => projects.length > 1 && project.documents().length > 0);
  if (listing.length === 0)
    return [{ project: undefined, documents: await loadDocuments(workspace, source, options) }];

  const named = arePathsNamed ? await findDocumentFiles(workspace, source, options) : undefined;
  const shares = new Map<ProjectConfig | undefined, DocumentFiles>();
  for (const project of listing) {
    const own = await findDocumentFiles(workspace, undefined, { ...options, project });
    const paths = new Set(own.files.map(({ path }) => path));
    shares.set(project, named ? { ...named, files: named.files.filter(({ path }) => paths.has(path)) } : own);
  }
  const dealt = new Set([...shares.values()].flatMap(({ files }) => files));
  if (named) shares.set(undefined, { ...named, files: named.files.filter((file) => !dealt.has(file)) });

  const loaded: ProjectDocuments[] = [];
  for (const [project, files] of shares) {
    const documents = await readDocumentFiles(workspace, files, { ...options, project });
    if (documents.fileCount > 0) loaded.push({ project, documents });
    else if (project && !named) warnOfEmpty(workspace, project);
  }
  if (loaded.length > 0) return loaded;
  throw explainNoDocuments(
    named ?? { files: [...dealt], patterns: listing.flatMap((project) => project.documents()) },
  );
}

function warnOfEmpty(workspace: Workspace, { name, file }: ProjectConfig): void {
  const message = `The project ${name} has no documents.`;
  workspace.warn({
    code: 'empty-project',
    severity: 'warning',
    message,
    help: 'Check its `documents`.',
    file,
  });
}
