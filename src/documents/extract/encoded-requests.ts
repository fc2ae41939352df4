import { FileSource } from '../../core/source.js';
import { withoutUrlEscapes } from '../../core/text.js';
import type { TextFile } from '../../core/text-file.js';
import type { Unchecked } from '../unchecked.js';
import { setUnmarked, unmarkedDocument } from '../unmarked.js';
import { LEAD, NAMED_START, SHORTHAND_START } from './keywords.js';
import { endOfDefinitions, isInComment, partOf } from './text-search.js';

/** What stands before the query in a string of JSON, or in a URL. */
const BEFORE_QUERY = /["'`]\s{0,40}\{[^{}]{0,200}?"query\\?"\s?:\s{0,40}\\?"|[?&]query=/g;
const START = new RegExp(`^${LEAD}(?:${NAMED_START}|${SHORTHAND_START})`);
const START_LENGTH = 1000;

function queryAt(file: TextFile, start: number, isInUrl: boolean): FileSource | undefined {
  const opening = withoutUrlEscapes(file.text.slice(start, start + START_LENGTH));
  if (!START.test(opening)) return undefined;
  const rest = file.text.slice(start);
  if (!isInUrl) return partOf(file, start, start + endOfDefinitions(rest));
  const text = withoutUrlEscapes(rest.slice(0, rest.search(/['`\n]|$/)));
  return new FileSource(file, text.slice(0, endOfDefinitions(text)), (offset) => start + offset);
}

/** The requests that a script spells out as JSON text or as a URL, where the query is no string of its own. */
export function encodedRequestsIn(file: TextFile): Unchecked[] {
  const unchecked: Unchecked[] = [];
  BEFORE_QUERY.lastIndex = 0;
  for (let match = BEFORE_QUERY.exec(file.text); match; match = BEFORE_QUERY.exec(file.text)) {
    const isInUrl = match[0].endsWith('=');
    const source = !isInComment(file.text, match.index) && queryAt(file, BEFORE_QUERY.lastIndex, isInUrl);
    if (!source) continue;
    BEFORE_QUERY.lastIndex += source.body.length;
    setUnmarked(source, 'text');
    const finding = unmarkedDocument({
      message: `This query is a part of ${isInUrl ? 'a URL' : 'JSON text'}, so it is not checked.`,
      help: 'Give it a string of its own, and mark that with /* GraphQL */.',
      ...source.placeAt(0),
      // The rest of the request may hold credentials.
      excerpt: undefined,
    });
    unchecked.push({ finding, source });
  }
  return unchecked;
}
