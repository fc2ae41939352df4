import { GqltError } from '../../core/errors.js';
import { oneLine } from '../../core/text.js';
import { importsByText } from '../../javascript/links.js';

/** What `extensions.pluckConfig` of a graphql-config says, with the meaning that graphql-tag-pluck gives it. */
export interface PluckConfig {
  /** The names that are tags wherever they come from, in place of `gql` and `graphql`. */
  identifiers?: readonly string[] | undefined;
  /** The packages whose export is a tag under any name. With no identifier, it is the default export. */
  modules?: readonly { name: string; identifier?: string | undefined }[] | undefined;
  /** The word of a comment that marks the literal after it. */
  comment?: string | undefined;
  /** The custom block of Vue components that holds GraphQL. */
  vueBlock?: string | undefined;
}

export const USUAL_TAGS: readonly string[] = ['gql', 'graphql', 'graphql.experimental'];
const MAX_TAG_LENGTH = 200;

const USUAL_MODULES =
  /^(?:graphql(?:-tag)?\.macro|@apollo\/client|apollo-|gatsby$|react-relay|relay-runtime|babel-plugin-relay|@?urql)/;

/** `import { gql as other }`, and the default export of graphql-tag under any name. */
const RENAMED =
  /\b(?:gql|graphql)\s+as\s+([\w$]{1,200})\s*[,}]|\bimport\s+([\w$]{1,200})\s+from\s*["']graphql-tag["']/g;
const TADA = /\b(?:const|let|var)\s+([\w$]{1,200})\s*=\s*initGraphQLTada\b/g;
/** Both have one of these in them, and this search is several times as quick. */
const MAY_NAME_TAG = /ql\s+as\s|ql-tag|QLTada/;

function checkLength(tag: string): void {
  if (tag.length <= MAX_TAG_LENGTH) return;
  const message = `The tag ${oneLine(tag, 40)} is longer than the limit of ${MAX_TAG_LENGTH} characters.`;
  throw new GqltError(message, { help: 'Give only the name of the tag or function.' });
}

/** Says which template tags and functions mark a project's GraphQL. */
export class Tags {
  /** The names that count in every file. */
  readonly everywhere: readonly string[];
  readonly pluck: PluckConfig;

  constructor(extra: readonly string[] = [], pluck: PluckConfig = {}) {
    this.everywhere = [...(pluck.identifiers ?? USUAL_TAGS), ...extra].filter(Boolean);
    this.pluck = pluck;
    for (const word of [...this.everywhere, pluck.comment ?? '', pluck.vueBlock ?? '']) checkLength(word);
  }

  /** Whether what a module exports under a name is a tag. */
  isExport(from: string, name: string): boolean {
    const { identifiers, modules } = this.pluck;
    const isDefault = name === 'default' || name === '*';
    const isListed = modules?.some(
      (module) => module.name === from && (module.identifier ? module.identifier === name : isDefault),
    );
    if (isListed || this.everywhere.includes(name)) return true;
    if (identifiers && modules) return false;
    if (/^graphql-tag(?:\.macro|\/macro)?$/.test(from)) return isDefault || name === 'gql';
    return USUAL_MODULES.test(from) && USUAL_TAGS.includes(name);
  }

  /** The further names that a file gives to tags. */
  namedIn(text: string): string[] {
    const { identifiers, modules } = this.pluck;
    const declared = !identifiers && MAY_NAME_TAG.test(text) ? [RENAMED, TADA] : [];
    const names = declared.flatMap((pattern) =>
      [...text.matchAll(pattern)].flatMap(([, named, other]) => named ?? other ?? []),
    );
    if (identifiers || modules || /require\(/.test(text)) {
      for (const [local, { specifier, name }] of importsByText(text))
        if (this.isExport(specifier, name)) names.push(local);
    }
    return [...new Set(names)].filter((name) => !this.everywhere.includes(name));
  }
}
