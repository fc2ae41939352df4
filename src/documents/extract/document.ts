import {
  type ExecutableDefinitionNode,
  type FragmentSpreadNode,
  isExecutableDefinitionNode,
  Kind,
  print,
} from 'graphql';
import { defineCode } from '../../core/codes.js';
import { cached } from '../../core/collections.js';
import type { Finding, Place } from '../../core/finding.js';
import { isBlank, parseSource } from '../../core/parser.js';
import { FileSource, placeOfName } from '../../core/source.js';
import { closestWord } from '../../core/suggest.js';
import type { Definition } from '../model.js';
import { spreadsIn } from '../spreads.js';
import { asUnmarkedWarning } from '../unmarked.js';
import { JoinedSource } from './joined-source.js';
import {
  DEFINITION_START,
  EXECUTABLE_KEYWORDS,
  startAfterDescription,
  TYPE_DEFINITION_START,
} from './keywords.js';
import type { Template } from './template.js';

/** One GraphQL document as it was written: a file, a template, or an entry of a manifest. */
export interface ParsedDocument
  extends Partial<Pick<Template, 'offset' | 'binding' | 'includes' | 'unmarked' | 'computedAt'>> {
  source: FileSource;
  definitions: Definition[];
  /** Why it could not be read. Its text may still define and spread fragments. */
  unreadable?: Finding;
  /** It is a bare list of selections, and has this syntax error unless another template interpolates it. */
  unlessInterpolated?: Finding;
  /** All of its text comes from variables, and it has this warning unless they are documents. */
  unlessLinked?: Finding | undefined;
  /** Its text with the strings that may be filled into it. */
  wholeText?: FileSource | undefined;
}

export const syntaxError = defineCode(
  'syntax-error',
  'error',
  'A document does not parse. The others are still checked.',
);
export const computedDocument = defineCode(
  'computed-document',
  'warning',
  'A part of a template is known only when the code runs, so it is not checked.',
);

const EXECUTABLE_LINE =
  /(?:^|\})[ \t]*(?:(?:query|mutation|subscription)(?:\s+\w+\s*[({@]|\s*(?:\{|\(\s*\$))|fragment\s+\w+\s+on\s)|^\{/m;
/** A server hands its schema to `gql` too. */
const NAME_OF_SCHEMA = /typedef|schema|sdl|types$/i;

/** Whether a text starts as type definitions do, after its comments and its description. */
export function startsWithTypeDefinition(text: string): boolean {
  return TYPE_DEFINITION_START.test(startAfterDescription(text));
}

/** Type definitions are never sent to a server, so their syntax errors are not reported here. */
export function holdsOnlyTypeDefinitions(text: string): boolean {
  return startsWithTypeDefinition(text) && !EXECUTABLE_LINE.test(text);
}

export function parseDocument(source: FileSource, generated: boolean): ParsedDocument {
  if (isBlank(source.body)) return { source, definitions: [] };
  const parsed = parseSource(source);
  if ('document' in parsed) {
    const nodes = parsed.document.definitions.filter(isExecutableDefinitionNode);
    return { source, definitions: nodes.map((node) => definitionOf(node, generated)) };
  }
  const { message, place } = parsed.problem;
  const help = 'Nothing else in this document is checked until it parses.';
  return unreadableDocument(source, syntaxError({ message, help, ...place }));
}

/** Nothing for an unmarked string that turns out to be no document. */
export function parseTemplate(template: Template, generated: boolean): ParsedDocument | undefined {
  const { source, binding, includes, computedAt, borrowsAt, behind, isTagged, unmarked } = template;
  const common = {
    offset: template.offset,
    binding,
    includes,
    unmarked,
    computedAt,
    wholeText: behind && new JoinedSource(source, behind),
  };
  if (computedAt) {
    if (unmarked && !isFilledInDocument(source.body)) return undefined;
    return { ...unreadableDocument(source, computedWarning(computedAt)), ...common };
  }
  if (borrowsAt) {
    const isSchema =
      includes.flat().some((name) => NAME_OF_SCHEMA.test(name)) ||
      behind?.some(({ body }) => /^[ \t]*(?:extend )?type\s+\w+\s*[{@i]/m.test(body));
    const unlessLinked = isSchema ? undefined : computedWarning(borrowsAt);
    return { source, definitions: [], unlessLinked, ...common };
  }
  const parsed = unmarked ? parseUnmarked(source) : parseDocument(source, generated);
  if (!parsed) return undefined;
  if (!parsed.unreadable || unmarked || !holdsBareSelections(source)) return { ...parsed, ...common };
  const unlessInterpolated = isTagged ? parsed.unreadable : undefined;
  return { source, definitions: [], offset: template.offset, binding, unlessInterpolated };
}

function computedWarning(place: Place): Finding {
  return computedDocument({
    message: 'A part of this document is filled in when the code runs, so it cannot be checked.',
    help: 'Pass values as variables, and share selections as fragments.',
    ...place,
  });
}

/** Without its keyword, a text with interpolations is too like the templates of CSS and of generated code, unless it is plain. */
function isFilledInDocument(body: string): boolean {
  if (/^\s*\{/.test(body))
    return /^\s*\{(?:[\s\w]*|[\s\w,:]*(?:\([^()]*:[^()]*\)\s*)?\{[^;=<>%]*)$/.test(body);
  const lacksKeyword = /^ +\w+\s*[({]/.test(body) && !DEFINITION_START.test(body.trimStart());
  return !lacksKeyword || !/[;<>%]/.test(body.replace(/"[^"\n]*"|#.*/g, ''));
}

/** Text that does not parse is worth a warning only if it opens and closes as a document does. */
export function parseUnmarked(source: FileSource): ParsedDocument | undefined {
  const parsed = parseDocument(source, false);
  if (!parsed.unreadable) return parsed;
  const isWhole = !/^\s*\{/.test(source.body) && source.body.trimEnd().endsWith('}');
  return isWhole ? { ...parsed, unreadable: asUnmarkedWarning(parsed.unreadable) } : undefined;
}

/** `id name` may be a part for other templates to interpolate, where `qeury Name { id }` is a typo. */
function holdsBareSelections({ file, body }: FileSource): boolean {
  const first = /^[ \t]*(\w+|\.\.\.)/m.exec(body)?.[1];
  if (!first || /^\s*\{/.test(body) || closestWord(first, EXECUTABLE_KEYWORDS)) return false;
  return 'document' in parseSource(new FileSource(file, `{${body}\n}`));
}

function unreadableDocument(source: FileSource, unreadable: Finding): ParsedDocument {
  return holdsOnlyTypeDefinitions(source.body)
    ? { source, definitions: [] }
    : { source, definitions: [], unreadable };
}

/** The fragments that the text of an unreadable document seems to define, and those that it seems to spread. */
export function namesIn({ source, wholeText = source, unreadable }: ParsedDocument): {
  defined: string[];
  spread: string[];
} {
  const all = (pattern: RegExp, { body }: FileSource): string[] =>
    unreadable ? [...body.matchAll(pattern)].flatMap(([, name]) => name ?? []) : [];
  return { defined: all(/\bfragment\s+(\w+)/g, source), spread: all(/\.\.\.\s*(\w+)/g, wholeText) };
}

/** A class, so that `place` is one getter for all definitions. */
class ParsedDefinition {
  readonly kind: Definition['kind'];
  readonly name: string | undefined;
  readonly node: ExecutableDefinitionNode;
  readonly generated: boolean;
  readonly spreads: readonly FragmentSpreadNode[];

  constructor(node: ExecutableDefinitionNode, generated: boolean) {
    this.kind = node.kind === Kind.FRAGMENT_DEFINITION ? 'fragment' : 'operation';
    this.name = node.name?.value;
    this.node = node;
    this.generated = generated;
    this.spreads = spreadsIn(node.selectionSet);
  }

  /** Found when asked for, since it takes an index of the file's lines. */
  get place(): Place {
    return placeOfName(this.node);
  }
}

export function definitionOf(node: ExecutableDefinitionNode, generated: boolean): Definition {
  return new ParsedDefinition(node, generated) as Definition;
}

const bodies = new WeakMap<Definition, string>();

/** The same for two definitions that differ only in layout and comments. */
export function bodyOf(definition: Definition): string {
  return cached(bodies, definition, () => print(definition.node));
}
