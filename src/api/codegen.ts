import { generate, generateRootFields } from '../codegen/index.js';
import { LANGUAGES, type Language, type OptionsByLanguage, type TargetOptions } from '../codegen/options.js';
import type { Emitted } from '../codegen/target.js';
import { GqltError } from '../core/errors.js';
import { listWords } from '../core/text.js';
import type { DocumentSource } from '../load/documents/files.js';
import { type FreshText, findTextStaleness } from '../load/files/staleness.js';
import { Workspace } from '../load/workspace.js';
import { loadProject } from '../project/index.js';
import type { LoadedProject, LoadedProjectOption } from '../project/loaded.js';
import type { ClientSchemaOption, ProjectOptions } from '../project/request.js';

export type CodegenOptions<Target extends Language = Language> = ProjectOptions &
  ClientSchemaOption &
  LoadedProjectOption &
  Partial<OptionsByLanguage[Target]>;

/**
 * The text of a typed client for some documents, or for the project's. For C++ with no documents, a request for
 * each root field. It throws a `CheckFailure` when the documents have errors.
 */
export async function codegen<Target extends Language>(
  language: Target,
  documents?: DocumentSource,
  options: CodegenOptions<Target> = {},
): Promise<string> {
  return (await generateFile(language, documents, options)).text;
}

/** The same, with the test for `--check`. A file that is up to date in the format of release 0.1.0 passes that. */
export async function generateFile<Target extends Language>(
  language: Target,
  documents: DocumentSource | undefined,
  options: CodegenOptions<Target>,
): Promise<FreshText> {
  if (!LANGUAGES.includes(language))
    throw new GqltError(`The language must be ${listWords(LANGUAGES, 'or')}.`);
  const workspace = new Workspace(options);
  const project = options.loaded ?? (await loadProject(workspace, { ...options, paths: documents }));
  const emit = (isFirstFormat: boolean): Promise<Emitted> =>
    run(project, Boolean(documents?.length), { ...options, language, isFirstFormat });
  const { text, warnings } = await emit(false);
  for (const warning of warnings) workspace.warn(warning);
  return {
    text,
    async findStaleness(saved) {
      const findings = findTextStaleness(saved, text);
      if (findings.length === 0) return findings;
      // That format has nothing to write for documents that are only fragments.
      const first = await emit(true).catch((error: unknown) => {
        if (!(error instanceof GqltError)) throw error;
      });
      return first && findTextStaleness(saved, first.text).length === 0 ? [] : findings;
    },
  };
}

async function run(project: LoadedProject, arePathsNamed: boolean, options: TargetOptions): Promise<Emitted> {
  const forRootFields = await isForRootFields(project, arePathsNamed, options);
  const schema = await project.schema();
  if (forRootFields) {
    await project.workspace.progress('Generating a request for each root field');
    return generateRootFields(schema, options);
  }
  const clientSchema = await project.clientSchema();
  const mayHaveNone = options.language === 'ts' && options.schemaTypes && !arePathsNamed;
  const documents = await (mayHaveNone ? project.documentsIfAny() : project.documents());
  await project.workspace.progress('Generating code');
  return generate(schema, documents, options, clientSchema);
}

async function isForRootFields(
  project: LoadedProject,
  arePathsNamed: boolean,
  options: TargetOptions,
): Promise<boolean> {
  if (options.language !== 'cpp') return false;
  if (arePathsNamed && options.rootFields)
    throw new GqltError('--root-fields reads no documents, so it takes no paths.');
  if (options.rootFields) return true;
  if (!arePathsNamed && (await project.project()).documents().length === 0) return true;
  if (options.depth === undefined) return false;
  throw new GqltError('--depth is for the requests of root fields; documents say what they select.', {
    help: 'Leave it out, or give --root-fields and no paths.',
  });
}
