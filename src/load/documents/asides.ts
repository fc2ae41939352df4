import { defineCode } from '../../core/codes.js';
import { decodeText } from '../../core/decode.js';
import { GqltError } from '../../core/errors.js';
import type { FileSource } from '../../core/source.js';
import type { Extractor } from '../../documents/extract/extract.js';
import { isGenerated } from '../../documents/extract/generated.js';
import { JoinedSource } from '../../documents/extract/joined-source.js';
import type { Unchecked } from '../../documents/unchecked.js';
import { hasExtension } from '../files/extensions.js';
import type { InputFile } from '../files/input-file.js';
import { judgeFile, startsAsManifest } from './json-files.js';

export const hiddenDocuments = defineCode(
  'hidden-documents',
  'warning',
  'A hidden file, or one in a hidden folder, holds documents, and is not checked since it was not named.',
);

/** What a folder or glob holds beside the files that it stands for. */
export interface Asides {
  /** MDX pages with documents in their scripts. */
  pages: InputFile[];
  manifests: InputFile[];
  unchecked: Unchecked[];
}

const START_BYTES = 4096;
const HIDDEN_PAGE = /(?:^|[/\\])\.[^./\\]/;

/** A file past the size limit is no error here, since it is most likely data. */
async function startOf(input: InputFile): Promise<string> {
  try {
    return decodeText(input.readBytes().subarray(0, START_BYTES)).text;
  } catch (error) {
    if (!(error instanceof GqltError)) throw error;
    for await (const chunk of input.stream()) return decodeText(chunk.subarray(0, START_BYTES)).text;
    return '';
  }
}

async function documentTextsIn(input: InputFile, extractor: Extractor): Promise<FileSource[]> {
  const { readContent } = await import('../../documents/extract/file.js');
  const { documents, unchecked = [] } = await readContent(input, input.readBytes(), extractor);
  const written = documents.filter(
    ({ definitions, unreadable }) => unreadable || definitions.some(({ generated }) => !generated),
  );
  return [
    ...written.map(({ source, wholeText }) => wholeText ?? source),
    ...unchecked.flatMap(({ source }) => source ?? []),
  ];
}

function uncheckedHidden(input: InputFile, first: FileSource, others: readonly FileSource[]): Unchecked {
  const finding = hiddenDocuments({
    message: `${input.label} holds GraphQL, and is not checked since it is hidden.`,
    help: 'Name it or its hidden folder among the documents, or leave it out with --ignore.',
    file: input.path,
    revision: input.revision,
  });
  return { finding, source: new JoinedSource(first, others) };
}

async function newExtractor(): Promise<Extractor> {
  const { Extractor } = await import('../../documents/extract/extract.js');
  const { Tags } = await import('../../documents/extract/tags.js');
  return new Extractor(new Tags());
}

/** Looks for GraphQL in hidden files, MDX pages and JSON files that nobody named. */
export async function examineAsides(files: readonly InputFile[]): Promise<Asides> {
  const asides: Asides = { pages: [], manifests: [], unchecked: [] };
  let extractor: Extractor | undefined;
  for (const input of files.filter(({ path }) => !hasExtension(path, ['.jsonl', '.ndjson']))) {
    if (hasExtension(input.path, ['.json'])) {
      const verdict = startsAsManifest(await startOf(input)) ? judgeFile(input) : 'other';
      if (verdict === 'read') asides.manifests.push(input);
      continue;
    }
    extractor ??= await newExtractor();
    input.skipsFences = true;
    const [first, ...others] = await documentTextsIn(input, extractor);
    if (!first) continue;
    if (hasExtension(input.path, ['.mdx']) && !HIDDEN_PAGE.test(input.path)) asides.pages.push(input);
    else asides.unchecked.push(uncheckedHidden(input, first, others));
  }
  return asides;
}

/** A generator's manifest only repeats the documents around it. The client preset writes one beside its `gql.ts`. */
export function repeatsSources(manifest: InputFile): boolean {
  return isGenerated(manifest.path, '') || manifest.sibling('gql.ts') !== undefined;
}
