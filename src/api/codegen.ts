import { generate, generateRootFields } from '../codegen/index.js';
import { LANGUAGES, type Language, type OptionsByLanguage, type TargetOptions } from '../codegen/options.js';
import type { Emitted } from '../codegen/target.js';
import { GqltError } from '../core/errors.js';
import { listWords } from '../core/text.js';
import { type DocumentOptions, type DocumentSource, loadDocuments } from '../load/documents/index.js';
import { loadClientSchema } from '../load/schema/client-schema.js';
import { loadSchema, type SchemaSource } from '../load/schema/index.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';

interface SourceOptions extends CommonOptions, DocumentOptions {
  /** Default: the project's. */
  schema?: SchemaSource;
  /** The local types and fields that `@client` selections use. */
  clientSchema?: SchemaSource;
}

export type CodegenOptions<Target extends Language = Language> = SourceOptions &
  Partial<OptionsByLanguage[Target]>;

type Job = SourceOptions & TargetOptions;

/**
 * The text of a typed client for some documents, or for the project's. For C++ with no documents, a request for
 * each root field. It throws a `CheckFailure` when the documents have errors.
 */
export async function codegen<Target extends Language>(
  language: Target,
  documents?: DocumentSource,
  options: CodegenOptions<Target> = {},
): Promise<string> {
  if (!LANGUAGES.includes(language))
    throw new GqltError(`The language must be ${listWords(LANGUAGES, 'or')}.`);
  const workspace = new Workspace(options);
  const { text, warnings } = await run(workspace, documents, { ...options, language });
  for (const warning of warnings) workspace.warn(warning);
  return text;
}

async function run(workspace: Workspace, source: DocumentSource | undefined, options: Job): Promise<Emitted> {
  const forRootFields = await isForRootFields(workspace, source, options);
  const schema = await loadSchema(workspace, options.schema);
  if (forRootFields) {
    await workspace.progress('Generating a request for each root field');
    return generateRootFields(schema, options);
  }
  const clientSchema = await loadClientSchema(workspace, schema, options.clientSchema);
  const documents = await loadDocuments(workspace, source, { tags: options.tags, ignore: options.ignore });
  await workspace.progress('Generating code');
  return generate(schema, documents, options, clientSchema);
}

async function isForRootFields(
  workspace: Workspace,
  source: DocumentSource | undefined,
  options: TargetOptions,
): Promise<boolean> {
  if (options.language !== 'cpp') return false;
  const isNamed = source !== undefined && source.length > 0;
  if (isNamed && options.rootFields)
    throw new GqltError('--root-fields reads no documents, so it takes no paths.');
  if (options.rootFields) return true;
  if (!isNamed && !(await workspace.project())?.documents().length) return true;
  if (options.depth === undefined) return false;
  throw new GqltError('--depth is for the requests of root fields; documents say what they select.', {
    help: 'Leave it out, or give --root-fields and no paths.',
  });
}
