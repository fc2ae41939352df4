// Who wrote a part of a project. A finding on what a tool or another team wrote is one that nobody here can fix.
import { cached } from '../core/collections.js';
import { fileSourceOf } from '../core/source.js';
import type { TextFile } from '../core/text-file.js';
import { isGenerated } from '../documents/extract/generated.js';
import type { Definition } from '../documents/model.js';
import { isPlatformDirective } from '../schema/dialects.js';
import { isSuppliedToSubgraph } from '../schema/federation.js';
import type { Schema } from '../schema/model.js';
import { type Element, isType } from './elements.js';

const PACKAGE_PATH = /(?:^|\/)node_modules\//;
const TEST_PATH = /(?:^|[/._-])(?:tests?|specs?|e2e|cypress|mocks?|fixtures?|stories)[/._]/i;

const AMPLIFY_MARKS = ['ModelStringInput', 'ModelIDInput', 'ModelStringFilterInput', 'ModelSortDirection'];
const AMPLIFY_TYPE =
  /^(?:Model|Searchable|Table)[A-Z]\w*(?:Input|Types?|Connection|Direction|Fields?|Result|Item)$/;
const AMPLIFY_FIELDS = new Set(['_version', '_deleted', '_lastChangedAt']);

const writtenFiles = new WeakMap<TextFile, boolean>();

/** Whether an element stands in a file of the project that no tool wrote. A URL and introspection have none. */
export function isWrittenHere({ node }: Element): boolean {
  const file = fileSourceOf(node.name)?.file;
  if (file?.path === undefined) return false;
  const { path, text } = file;
  return cached(writtenFiles, file, () => !PACKAGE_PATH.test(path) && !isGenerated(path, text));
}

export const pathOf = ({ node }: Definition): string => fileSourceOf(node)?.file.path ?? '';

export const isOwnDefinition = (definition: Definition): boolean =>
  !definition.generated && !PACKAGE_PATH.test(pathOf(definition));

export const isInTest = (definition: Definition): boolean => TEST_PATH.test(pathOf(definition));

/** Hasura makes its whole schema from a database. */
function isHasura({ roots, types }: Schema): boolean {
  const hasComparisons = ['String', 'Int', 'uuid'].some((name) => types.has(`${name}_comparison_exp`));
  return hasComparisons || roots.query?.name.value === 'query_root';
}

/** Tells the elements that Hasura, Amplify or federation put into a schema, and that the team cannot rename. */
export function platformTest(schema: Schema): (element: Element) => boolean {
  if (isHasura(schema)) return () => true;
  const isAws = schema.dialects.has('appsync') || AMPLIFY_MARKS.some((name) => schema.types.has(name));
  const isSupplied = (element: Element): boolean => {
    const { name, parent } = element;
    if (isSuppliedToSubgraph(schema, name)) return true;
    if (parent) return (isAws && AMPLIFY_FIELDS.has(name)) || isSupplied(parent);
    if (!isType(element)) return isPlatformDirective(schema, name) || /^(?:link|federation)__/.test(name);
    return isAws && (AMPLIFY_TYPE.test(name) || name.startsWith('AWS') || name === 'AMPLIFY');
  };
  return isSupplied;
}
