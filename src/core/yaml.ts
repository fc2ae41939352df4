import { type Document, type ErrorCode, isCollection, isPair, parseDocument, visit } from 'yaml';
import { GqltError } from './errors.js';
import { withoutExcerpt } from './finding.js';
import type { TextFile } from './text-file.js';

const NEEDS_QUOTES = 'this value starts with a character that YAML reserves, so it needs quotes';

/** The parser's own messages quote the text, which may be a token. */
const CAUSES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'a backslash in double quotes starts an escape, so use single quotes here',
  BAD_INDENT: 'this line is not indented like its neighbours, or a bracket is left open',
  BAD_SCALAR_START: NEEDS_QUOTES,
  BLOCK_AS_IMPLICIT_KEY: 'a value with `: ` in it needs quotes, and a nested map needs its own lines',
  DUPLICATE_KEY: 'this key is there twice',
  MISSING_CHAR: 'a quote, a bracket, a comma or a colon is missing',
  MULTILINE_IMPLICIT_KEY: 'a key lacks its colon',
  MULTIPLE_DOCS: 'it holds more than one document',
  TAB_AS_INDENT: 'it is indented with tabs',
  TAG_RESOLVE_FAILED: NEEDS_QUOTES,
  UNEXPECTED_TOKEN: 'this text cannot stand here, or needs quotes',
};

/** YAML takes a comment of JavaScript's for text, which then swallows the key on the next line. */
const SCRIPT_COMMENT = /(?:^|\s)\/\/|(?:^|\s)\/\*(?:\*?\s|[^*/]*\*\/(?:\s|$))/;
const HEADER_KEYS = ['headers', 'introspection_headers'];
const PATH_KEYS = ['schema', 'documents', 'include', 'exclude'];

interface Fault {
  offset: number;
  cause: string;
}

/** What the parser lets through, though it cannot be what was meant. */
function findSilentFault(document: Document): Fault | undefined {
  const faults: Fault[] = [];
  const anchors = new Set<string>();
  visit(document, {
    Alias(_, { source, range }) {
      if (!anchors.has(source)) faults.push({ offset: range?.[0] ?? 0, cause: NEEDS_QUOTES });
    },
    Value(position, node, path) {
      const offset = node.range?.[0] ?? 0;
      if (node.anchor) anchors.add(node.anchor);
      if (isCollection(node) || node.type !== 'PLAIN') return;
      const keys = path.filter(isPair).map(({ key }) => String(key));
      const isHeader = keys.some((key) => HEADER_KEYS.includes(key));
      const isLostHeader = isHeader && node.source === '' && (node.anchor || node.tag);
      if (isLostHeader) faults.push({ offset, cause: NEEDS_QUOTES });
      // Elsewhere such text may be meant, as in graphql-codegen's `content: /* eslint-disable */`.
      const isKeyInBraces = position === 'key' && path.some((each) => isCollection(each) && each.flow);
      const isPath = position !== 'key' && PATH_KEYS.includes(keys.at(-1) ?? '');
      if ((isKeyInBraces || isPath) && SCRIPT_COMMENT.test(node.source ?? '')) {
        faults.push({ offset, cause: 'a comment starts with `#`' });
      }
    },
  });
  return faults[0];
}

/**
 * Parses YAML and hands the document, whose nodes have places, to `read`. `text` stands in for the file's own, and
 * must keep its offsets.
 */
export function readYaml<Value>(
  file: TextFile,
  read: (document: Document) => Value,
  text = file.text,
): Value {
  const refuse = ({ offset, cause }: Fault): GqltError => {
    // No code frame: the line may hold a token.
    const place = withoutExcerpt(file.placeAt(offset));
    return new GqltError(`${file.label} is not valid YAML: ${cause}.`, { place });
  };
  try {
    // YAML takes a lone carriage return for a line end, but this parser does not.
    const lines = text.replace(/\r(?!\n)/g, '\n');
    const document = parseDocument(lines, { merge: true, prettyErrors: false, logLevel: 'error' });
    const [error] = document.errors;
    const silent = findSilentFault(document);
    if (silent && !(error && error.pos[0] < silent.offset)) throw refuse(silent);
    if (error)
      throw refuse({ offset: error.pos[0], cause: CAUSES[error.code] ?? 'this text cannot be read' });
    return read(document);
  } catch (error) {
    if (error instanceof GqltError) throw error;
    throw refuse({ offset: 0, cause: 'it nests too deeply, or its aliases or merges cannot be followed' });
  }
}
