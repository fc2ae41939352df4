// The parts of a project that are linted. A finding is of use only where the team can make the change.
import type { Source } from 'graphql';
import { commentsOf } from '../core/comments.js';
import { fileSourceOf } from '../core/source.js';
import { compareText } from '../core/text.js';
import type { TextFile } from '../core/text-file.js';
import type { Definition, Documents } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import { fileOf, isInProject, isOwnDefinition, isWrittenHere } from './authors.js';
import {
  type Element,
  type ElementNode,
  elementsOf,
  hasElement,
  isType,
  typeElementsOf,
} from './elements.js';

export interface ProjectFacts {
  /** It has documents, or its config lists some. */
  isClient: boolean;
  /** A script of its package downloads the schema. */
  fetchesSchema: boolean;
}

export interface LintScope {
  schema: Schema;
  /** The elements that the team wrote. */
  elements: Element[];
  /** Those and the ones in generated files, which the team's own server may have written. */
  withGenerated(): Element[];
  definitions: Definition[];
  skippedTypes: Element[];
  skippedDefinitions: Definition[];
}

export function scopeOf(schema: Schema, documents: Documents, facts: ProjectFacts): LintScope {
  // In a client, a fetched or generated schema is a copy of a server's. Alone, it is what the run is for.
  const passing = (test: NodeTest): Element[] => {
    if (!facts.isClient) return elementsOf(schema);
    if (isSavedSupergraph(schema) || !hasElement(schema, test)) return [];
    return elementsOf(schema).filter(({ node }) => test(node));
  };
  const copy = facts.fetchesSchema ? printedFileOf(schema) : undefined;
  const elements = passing(
    byFile((each) => isInProject(each) && isWrittenHere(each) && fileOf(each) !== copy),
  );
  const lintedTypes = new Set(elements.filter(isType).map(({ name }) => name));
  const definitions = [...documents.operations, ...documents.fragments];
  return {
    schema,
    elements,
    withGenerated: () => passing(byFile(isInProject)),
    definitions: inOrderOfPlace(definitions.filter(isOwnDefinition)),
    skippedTypes: typeElementsOf(schema).filter(({ name }) => !lintedTypes.has(name)),
    skippedDefinitions: definitions.filter((each) => !isOwnDefinition(each)),
  };
}

type NodeTest = (node: ElementNode) => boolean;

/** For a test that depends only on an element's file. Thousands in a row stand in the same one, and are tested once. */
function byFile(test: (element: Pick<Element, 'node'>) => boolean): NodeTest {
  let last: { source: Source | undefined; passes: boolean } | undefined;
  return (node) => {
    const source = node.name.loc?.source;
    if (!last || last.source !== source) last = { source, passes: test({ node }) };
    return last.passes;
  };
}

/** The same as its `place`, for which the lines of its whole file would have to be found. */
function positionOf(definition: Definition): { file: string; offset: number } {
  const marked = definition.node.name ?? definition.node;
  const source = fileSourceOf(marked);
  if (!marked.loc || source?.file.path === undefined)
    return { file: definition.place.file ?? '', offset: -1 };
  return { file: source.file.path, offset: source.offsetInFile(marked.loc.start) };
}

function inOrderOfPlace(definitions: readonly Definition[]): Definition[] {
  return definitions
    .map((definition) => ({ definition, position: positionOf(definition) }))
    .sort(({ position: a }, { position: b }) => compareText(a.file, b.file) || a.offset - b.offset)
    .map(({ definition }) => definition);
}

/**
 * Whether a supergraph was read as SDL. Where gqlt composes one, its elements stand in the files of the subgraphs, and
 * the enum that lists those subgraphs stands in no file.
 */
function isSavedSupergraph({ supergraph }: Schema): boolean {
  const types = [...(supergraph?.types.values() ?? [])];
  return types.some((type) => nameOf(type).endsWith('__Graph') && fileSourceOf(type.name) !== undefined);
}

/** The file with the query root, unless a comment shows that people edit it. Printers of schemas write none. */
function printedFileOf({ roots, types }: Schema): TextFile | undefined {
  const root = roots.query && types.get(nameOf(roots.query));
  const source = root && fileSourceOf(root.name);
  return source && commentsOf(source).length === 0 ? source.file : undefined;
}

export interface ScopeCounts {
  types: number;
  operations: number;
  fragments: number;
  skippedTypes: number;
  skippedDefinitions: number;
}

/** Projects may share files. What several of them have counts once, and as linted if one of them lints it. */
export function countScopes(scopes: readonly LintScope[]): ScopeCounts {
  const typesIn = (pick: (scope: LintScope) => Element[]): Set<string> =>
    new Set(
      scopes.flatMap((scope) =>
        pick(scope).map((type) => `${fileOf(type)?.label ?? scope.schema.place.file} ${type.name}`),
      ),
    );
  const countDefinitions = (pick: (scope: LintScope) => Definition[]): number =>
    new Set(
      scopes
        .flatMap(pick)
        .map(positionOf)
        .map(({ file, offset }) => `${file} ${offset}`),
    ).size;
  const countOfKind = (kind: Definition['kind']): number =>
    countDefinitions(({ definitions }) => definitions.filter((each) => each.kind === kind));

  const types = typesIn(({ elements }) => elements.filter(isType));
  const skipped = [...typesIn(({ skippedTypes }) => skippedTypes)].filter((key) => !types.has(key));
  return {
    types: types.size,
    operations: countOfKind('operation'),
    fragments: countOfKind('fragment'),
    skippedTypes: skipped.length,
    skippedDefinitions: countDefinitions(({ skippedDefinitions }) => skippedDefinitions),
  };
}
