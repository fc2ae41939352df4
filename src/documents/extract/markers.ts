import { utf16OrderOf } from '../../core/decode.js';
import { GqltError } from '../../core/errors.js';
import { escapeRegExp } from '../../core/regexp.js';
import { oneLine } from '../../core/text.js';

/** A tag, call or comment that says a literal holds GraphQL. Only a parser can tell if it is commented out. */
export interface Marker {
  /** Where the tag, function or comment starts. */
  start: number;
  /** Where the literal's opening quote or backtick is. */
  literal: number;
  by: 'tag' | 'call' | 'comment' | 'content';
}

const USUAL_TAGS = ['gql', 'graphql', 'graphql.experimental'];
const MAX_TAG_LENGTH = 200;

/** `import { gql as other }`, and the default export of graphql-tag under any name. */
const RENAMED =
  /\b(?:gql|graphql)\s+as\s+([\w$]{1,200})\s*[,}]|\bimport\s+([\w$]{1,200})\s+from\s*["']graphql-tag["']/g;

const TYPE_ARGUMENTS = /(?:<[^`]{1,400}?>\s*)?/.source;
const COMMENTS = /(?:\/\*(?:[^*]|\*(?!\/)){0,200}\*\/\s*|\/\/.{0,1000}[\r\n]\s*){0,8}/.source;

function patternFor(tags: readonly string[]): RegExp {
  const names = tags.map(escapeRegExp).join('|');
  // `Apollo.gql` is a tag, but `octokit.graphql(…)` talks to some other schema.
  const tag = `(?<![\\w$])(?:${names})\\s*${TYPE_ARGUMENTS}${COMMENTS}(?=\`)`;
  const call = `(?<![\\w$]|[^.]\\.)(?:${names})\\s*${TYPE_ARGUMENTS}\\(\\s*${COMMENTS}(?=[\`"'])`;
  const comment = /\/\*\*?\s*(?:GraphQL|graphql|GRAPHQL|gql|GQL)\s*\*\/\s*(?=[`"'])/.source;
  return new RegExp(`(${tag})|(${call})|(${comment})|[\`"']\\s{0,40}#\\s?(?:graphql|GraphQL)\\b`, 'g');
}

/** Searches text for what marks GraphQL in it, so that most files are neither decoded nor parsed. */
export class MarkerSearch {
  readonly #tags: readonly string[];
  readonly #needles: readonly Buffer[];
  readonly #pattern: RegExp;

  constructor(extraTags: readonly string[] = []) {
    const extra = extraTags.filter(Boolean);
    const tooLong = extra.find((tag) => tag.length > MAX_TAG_LENGTH);
    if (tooLong) {
      throw new GqltError(
        `The tag ${oneLine(tooLong, 40)} is longer than the limit of ${MAX_TAG_LENGTH} characters.`,
        {
          help: 'Give only the name of the tag or function.',
        },
      );
    }
    this.#tags = [...USUAL_TAGS, ...extra];
    // Every usual marker has one of these two in it, and a search goes fastest from a rare first letter.
    this.#needles = ['ql', 'QL', ...extra].map((needle) => Buffer.from(needle));
    this.#pattern = patternFor(this.#tags);
  }

  mayBeIn(bytes: Buffer): boolean {
    return utf16OrderOf(bytes) !== undefined || this.#needles.some((needle) => bytes.includes(needle));
  }

  findIn(code: string): Marker[] {
    const renamed = [...code.matchAll(RENAMED)].flatMap(([, named, byDefault]) => named ?? byDefault ?? []);
    const others = renamed.filter((name) => !this.#tags.includes(name));
    const pattern = others.length > 0 ? patternFor([...this.#tags, ...others]) : this.#pattern;
    const markers: Marker[] = [];
    pattern.lastIndex = 0;
    for (let match = pattern.exec(code); match; match = pattern.exec(code)) {
      const [text, tag, call, comment] = match;
      const by = (tag && 'tag') || (call && 'call') || (comment && 'comment') || 'content';
      markers.push({ start: match.index, literal: match.index + (by === 'content' ? 0 : text.length), by });
      // A match that starts in a comment or a string must not hide a real one.
      pattern.lastIndex = match.index + 1;
    }
    return markers;
  }
}
