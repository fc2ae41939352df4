import { generateManifest } from '../codegen/manifest/index.js';
import type { DocumentOrigin, ManifestSettings } from '../codegen/manifest/options.js';
import { versionIn } from '../codegen/plugins/versions.js';
import type { DocumentSource } from '../load/documents/files.js';
import { Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import type { LoadedProject, LoadedProjectOption } from '../project/loaded.js';
import type { ClientSchemaOption, ProjectOptions } from '../project/request.js';
import { packageRangesOf } from './package-ranges.js';

export type ManifestOptions = ProjectOptions & ClientSchemaOption & LoadedProjectOption & ManifestSettings;

const USUAL_GRAPHQL_MAJOR = 16;

const MAKES_DOCUMENTS =
  /^(?:@graphql-codegen\/)?(?:client(?:-preset)?|typed-document-node|typescript-react-apollo)$/;

/**
 * The text of a persisted-query manifest for some documents, or for the project's. Each body is what the project's
 * client sends, and its id is the SHA-256 of that. It throws a `CheckFailure` when the documents have errors.
 */
export async function persistedQueryManifest(
  documents?: DocumentSource,
  options: ManifestOptions = {},
): Promise<string> {
  const workspace = new Workspace(options);
  const project = options.loaded ?? (await loadProject(workspace, { ...options, paths: documents }));
  const schema = await project.schema();
  const clientSchema = await project.clientSchema();
  const { packages = [] } = await project.clientHint();
  const { graphql } = await packageRangesOf(workspace, workspace.cwd, 'graphql');
  const request = {
    ...options,
    from: options.from ?? (await generatedOrigin(project)),
    graphqlMajor: versionIn(graphql)?.[0] ?? USUAL_GRAPHQL_MAJOR,
    isSorted: packages.includes('@apollo/persisted-query-lists'),
  };
  const { text, warnings } = generateManifest(schema, await project.documents(), request, clientSchema);
  for (const warning of warnings) workspace.warn(warning);
  return text;
}

/** An app that generates documents is taken to send those. */
async function generatedOrigin(project: LoadedProject): Promise<DocumentOrigin | undefined> {
  const { generates = [] } = await project.settings();
  if (generates.some(({ command }) => /^\s*codegen\s+ts\b/.test(command))) return 'ts';
  const { findCodegenConfigs } = await import('../project/tools/codegen-find.js');
  const names = (await findCodegenConfigs(project.workspace))
    .flatMap(({ outputs }) => outputs)
    .flatMap(({ preset = '', plugins }) => [preset, ...plugins.map(({ name }) => name)]);
  return names.some((name) => MAKES_DOCUMENTS.test(name)) ? 'plugins' : undefined;
}
