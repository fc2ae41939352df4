// Who wrote a part of a project. A finding on what a tool or another team wrote is one that nobody here can fix.
import { cached } from '../core/collections.js';
import { fileSourceOf } from '../core/source.js';
import type { TextFile } from '../core/text-file.js';
import { DIALECTS, definesForDocuments } from '../documents/clients/clients.js';
import { isGenerated } from '../documents/extract/generated.js';
import type { Definition } from '../documents/model.js';
import { isPlatformDirective } from '../schema/dialects.js';
import { isSuppliedToSubgraph } from '../schema/federation.js';
import type { Schema } from '../schema/model.js';
import { type Element, isType } from './elements.js';

const PACKAGE_PATH = /(?:^|\/)node_modules\//;
const TEST_PATH = /(?:^|[/._-])(?:tests?|testing|specs?|e2e|cypress|mocks?|fixtures?|stories)[/._]/i;

const AMPLIFY_MARKS = ['ModelStringInput', 'ModelIDInput', 'ModelStringFilterInput', 'ModelSortDirection'];
const AMPLIFY_TYPE =
  /^(?:Model|Searchable|Table)[A-Z]\w*(?:Input|Types?|Connection|Direction|Fields?|Result|Item)$/;
const AMPLIFY_FIELDS = new Set(['_version', '_deleted', '_lastChangedAt']);

const writtenFiles = new WeakMap<TextFile, boolean>();

/** The file that an element stands in. One from introspection has none. */
export const fileOf = ({ node }: Pick<Element, 'node'>): TextFile | undefined =>
  fileSourceOf(node.name)?.file;

/** Whether an element stands in SDL among the project's files, and not at a URL or in a package. */
export function isInProject(element: Pick<Element, 'node'>): boolean {
  const path = fileOf(element)?.path;
  return path !== undefined && !PACKAGE_PATH.test(path);
}

/** Whether an element stands in a file that no tool wrote. */
export function isWrittenHere(element: Pick<Element, 'node'>): boolean {
  const file = fileOf(element);
  return file !== undefined && cached(writtenFiles, file, () => !isGenerated(file.path ?? '', file.text));
}

export const pathOf = ({ node }: Definition): string => fileSourceOf(node)?.file.path ?? '';

export const isOwnDefinition = (definition: Definition): boolean =>
  !definition.generated && !PACKAGE_PATH.test(pathOf(definition));

export const isTestPath = (path: string): boolean => TEST_PATH.test(path);

export const isInTest = (definition: Definition): boolean => isTestPath(pathOf(definition));

/** Hasura makes its whole schema from a database. */
function isHasura({ roots, types }: Schema): boolean {
  const hasComparisons = ['String', 'Int', 'uuid'].some((name) => types.has(`${name}_comparison_exp`));
  return hasComparisons || roots.query?.name.value === 'query_root';
}

/** Apps copy the definitions of their client's directives into the schema, for the sake of editors. */
function isClientDirective(schema: Schema, name: string): boolean {
  return definesForDocuments(schema, name) && DIALECTS.some(({ directives }) => directives.test(name));
}

function isSuppliedDirective(schema: Schema, name: string): boolean {
  return (
    isPlatformDirective(schema, name) ||
    isClientDirective(schema, name) ||
    /^(?:link|federation)__/.test(name)
  );
}

/** Tells the elements that Hasura, Amplify, federation or a client put into a schema, and that the team cannot rename. */
export function platformTest(schema: Schema): (element: Element) => boolean {
  if (isHasura(schema)) return () => true;
  const isAws = schema.dialects.has('appsync') || AMPLIFY_MARKS.some((name) => schema.types.has(name));
  const isSupplied = (element: Element): boolean => {
    const { name, parent } = element;
    if (isSuppliedToSubgraph(schema, name)) return true;
    if (parent) return (isAws && AMPLIFY_FIELDS.has(name)) || isSupplied(parent);
    if (!isType(element)) return isSuppliedDirective(schema, name);
    return isAws && (AMPLIFY_TYPE.test(name) || name.startsWith('AWS') || name === 'AMPLIFY');
  };
  return isSupplied;
}
