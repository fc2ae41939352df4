import { mayHoldWord } from '../../core/decode.js';
import type { SourceFile } from '../../javascript/resolve.js';
import { isMarkdownPath } from '../extract/embedded.js';
import type { FileContent } from '../extract/file.js';
import type { ClientHint } from './hint.js';
import { documentsInPropTypes } from './houdini/prop-types.js';
import { withHeaderArguments } from './relay/header-arguments.js';

const PROP_TYPE_NEEDLE = Buffer.from('GraphQL<');

/** What a file holds, with the documents that only one client can read. */
export function withClientSyntax(
  content: FileContent,
  input: SourceFile,
  bytes: Buffer,
  hint: ClientHint = {},
): FileContent {
  // A page has types only in the code that it shows.
  const mayHaveProps = mayHoldWord(bytes, PROP_TYPE_NEEDLE) && !isMarkdownPath(input.path);
  const inProps = mayHaveProps ? documentsInPropTypes(input.readText(bytes)) : [];
  if (content.documents.length + inProps.length === 0) return content;
  // The type of a prop also looks like an unmarked query.
  const bodies = new Set(inProps.map(({ source }) => source.body));
  const others = content.documents.filter(({ unmarked, source }) => !unmarked || !bodies.has(source.body));
  return {
    ...content,
    documents: [...others.map((each) => withHeaderArguments(each, hint)), ...inProps],
  };
}
