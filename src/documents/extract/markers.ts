import { groupBy } from '../../core/collections.js';
import { mayHoldWord, searchableText } from '../../core/decode.js';
import { escapeRegExp } from '../../core/regexp.js';
import {
  COMPUTED_START,
  DESCRIBED_START,
  FLAT_QUERY,
  LEAD,
  NAMED_START,
  SHORTHAND_START,
  SPLIT_START,
  TYPE_START,
} from './keywords.js';
import { type Tags, USUAL_TAGS } from './tags.js';

/** A sign that a literal holds GraphQL. Only a parser can tell if it is commented out. */
export interface Marker {
  /** Where the tag, function or comment starts. */
  start: number;
  /** Where the literal's opening quote or backtick is. For `variable`, where the name in `gql(name)` is. */
  literal: number;
  /** `content` is a first line of `#graphql`. With `unmarked`, only the text itself looks like GraphQL. */
  by: 'tag' | 'call' | 'comment' | 'content' | 'variable' | 'unmarked';
  /** For `unmarked`: the tag that it stands under, or the function whose first argument it is. */
  receiver?: { name: string; isTag: boolean } | undefined;
  /** For `unmarked`: it is `split` at its first brace, or as `flat` as `{ ready }`. */
  form?: 'split' | 'flat' | undefined;
}

/** Finds the markers in a part of one file. */
export type MarkerFinder = (code: string) => Marker[];

const TYPE_ARGUMENTS = /(?:<[^`]{1,400}?>\s*)?/.source;
const COMMENTS = /(?:\/\*(?:[^*]|\*(?!\/)){0,200}\*\/\s*|\/\/.{0,1000}[\r\n]\s*){0,8}/.source;
const QUOTE = '[`"\']';
const USUAL_COMMENTS = ['GraphQL', 'graphql', 'GRAPHQL', 'Graphql', 'GraphQl', 'graphQL', 'gql', 'GQL'];

/** `query: "{ ready }"` is too plain to tell from a message, but for its key. */
const AFTER_QUERY_KEY = String.raw`\{(?<=(?:query|Query|QUERY)["']?\s{0,9}[:=]\s{0,40}${QUOTE}\s{0,200}\{)`;
/** The same holds for `request("{ready}")`, but for its function. */
const IN_REQUEST_CALL = String.raw`\{(?<=(?:[qQ]uery|[rR]equest|[eE]xecute|send|[fF]etch|QL|[gG]ql)\((?:[\w$.]{1,80},\s?)?${QUOTE}\{)\w[\w ,]{0,200}\}${QUOTE}`;
const PLAIN_START = `${LEAD}(?:${NAMED_START}|${DESCRIBED_START}|${SHORTHAND_START}|${AFTER_QUERY_KEY})`;
/** Nearly every quote fails this, which spares it the patterns after it. */
const MAY_START = String.raw`(?=[\s\\#$"{qmsf])`;
const UNMARKED_DOCUMENT = `${QUOTE}${MAY_START}(?:${PLAIN_START}|${COMPUTED_START}|(${SPLIT_START})|(${FLAT_QUERY}|${IN_REQUEST_CALL}))`;
const UNMARKED_TYPES = `${QUOTE}${LEAD}(?:${TYPE_START})`;
const RECEIVER = /(?<![\w$.])([\w$.]+)\s*(?:<[^`()]*>\s*)?(\(\s*)?$/;
const CONSTANT = new RegExp(String.raw`\bconst\s+([\w$]+)\s*(?::\s*\w+\s*)?=\s*${COMMENTS}(?=${QUOTE})`, 'g');

const anyCase = (word: string): string =>
  escapeRegExp(word).replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);

function patternFor(tags: readonly string[], word: string | undefined): RegExp {
  const names = tags.map(escapeRegExp).join('|') || '(?!)';
  // `Apollo.gql` is a tag, but `octokit.graphql(…)` talks to some other schema.
  const tag = `(?<![\\w$])(?:${names})\\s*${TYPE_ARGUMENTS}${COMMENTS}(?=\`)`;
  const argument = `${QUOTE}|[A-Za-z_$][\\w$.]{0,200}\\s*[,)]`;
  const call = `(?<![\\w$]|[^.]\\.|function )(?:${names})\\s*${TYPE_ARGUMENTS}\\(\\s*${COMMENTS}(?=${argument})`;
  const words = [...USUAL_COMMENTS, ...(word ? [anyCase(word)] : [])].join('|');
  const comment = String.raw`\/\*\*?\s*(?:${words})\s*\*\/\s*(?=${QUOTE})`;
  return new RegExp(`(${tag})|(${call})|(${comment})|${QUOTE}\\s{0,40}#\\s?(?:graphql|GraphQL)\\b`, 'g');
}

/** A match that starts in a comment or a string must not hide a real one, so matches may overlap. */
function* overlappingMatches(pattern: RegExp, code: string): Generator<RegExpExecArray> {
  pattern.lastIndex = 0;
  for (let match = pattern.exec(code); match; match = pattern.exec(code)) {
    yield match;
    pattern.lastIndex = match.index + 1;
  }
}

function markerOf({ 0: text, 1: tag, 2: call, 3: comment, index, input }: RegExpExecArray): Marker {
  const literal = index + text.length;
  if (call) return { start: index, literal, by: /[`"']/.test(input.charAt(literal)) ? 'call' : 'variable' };
  if (tag || comment) return { start: index, literal, by: tag ? 'tag' : 'comment' };
  return { start: index, literal: index, by: 'content' };
}

/** The variable that a marker of that kind stands before. */
export function variableAt(code: string, { literal }: Marker): string {
  return /^[\w$.]*/.exec(code.slice(literal, literal + 201))?.[0] ?? '';
}

/** `gql(text)` marks the literal of the nearest constant of that name. */
function markedConstants(code: string, calls: readonly Marker[]): Marker[] {
  if (calls.length === 0) return [];
  const declarations = groupBy(code.matchAll(CONSTANT), ([, name]) => name);
  return calls.flatMap((call): Marker[] => {
    const all = declarations.get(variableAt(code, call)) ?? [];
    const nearest = all.findLast(({ index }) => index < call.start) ?? all[0];
    const literal = nearest && nearest.index + nearest[0].length;
    return literal === undefined ? [] : [{ start: literal, literal, by: 'call' }];
  });
}

function unmarkedAt(code: string, literal: number): Marker {
  const before = code.slice(Math.max(0, literal - 120), literal);
  const [text = '', name, parenthesis] = RECEIVER.exec(before) ?? [];
  if (!name || (!parenthesis && code[literal] !== '`')) return { start: literal, literal, by: 'unmarked' };
  return { start: literal - text.length, literal, by: 'unmarked', receiver: { name, isTag: !parenthesis } };
}

/** Searches text for what may be GraphQL in it, so that most files are not parsed. */
export class MarkerSearch {
  readonly tags: Tags;
  readonly #needles: readonly Buffer[];
  readonly #pattern: RegExp;
  readonly #unmarked: RegExp;

  constructor(tags: Tags, wanted: 'documents' | 'types') {
    const { comment, modules = [], vueBlock } = tags.pluck;
    const words = [...tags.everywhere, ...modules.map(({ name }) => name), vueBlock ?? ''];
    this.tags = tags;
    // Every usual marker has one of these in it, and a search goes fastest from a rare first letter.
    const needles = ['ql', 'QL', 'Ql', ...words.filter((word) => word && !/ql|QL/.test(word))];
    // A comment counts in any letter case, so nothing short of its opening can stand for it.
    this.#needles = [...needles, ...(comment ? ['/*'] : [])].map((needle) => Buffer.from(needle));
    this.#pattern = patternFor(tags.everywhere, comment);
    this.#unmarked = new RegExp(wanted === 'types' ? UNMARKED_TYPES : UNMARKED_DOCUMENT, 'g');
  }

  mayBeIn(bytes: Buffer): boolean {
    if (this.#needles.some((needle) => mayHoldWord(bytes, needle))) return true;
    return searchableText(bytes).search(this.#unmarked) >= 0;
  }

  /** `takesUnmarked` says no for a generated file, whose strings only repeat what people wrote elsewhere. */
  finderFor(text: string, takesUnmarked: () => boolean): MarkerFinder {
    const { everywhere, pluck } = this.tags;
    const others = this.tags.namedIn(text);
    const pattern = others.length > 0 ? patternFor([...everywhere, ...others], pluck.comment) : this.#pattern;
    return (code) => {
      const marked = Array.from(overlappingMatches(pattern, code), markerOf);
      const calls = marked.filter(({ by }) => by === 'variable');
      const markers = [...markedConstants(code, calls), ...marked];
      const taken = new Set(markers.map(({ literal }) => literal));
      for (const { 1: split, 2: flat, index } of overlappingMatches(this.#unmarked, code)) {
        if (!takesUnmarked()) break;
        const marker = taken.has(index) ? undefined : unmarkedAt(code, index);
        if (!marker || isForOtherSchema(marker)) continue;
        if (split || flat) marker.form = split ? 'split' : 'flat';
        markers.push(marker);
      }
      return markers.sort((a, b) => a.start - b.start);
    };
  }
}

/** A usual tag that did not mark its literal is one that the config excludes, and `.graphql(…)` is a service's client. */
function isForOtherSchema({ receiver }: Marker): boolean {
  if (!receiver) return false;
  return USUAL_TAGS.includes(receiver.name) || /\.graphql\b/.test(receiver.name);
}
