import { type FragmentDefinitionNode, Kind } from 'graphql';
import { FileSource } from '../../../core/source.js';
import type { TextFile } from '../../../core/text-file.js';
import { nameNode, nameOf } from '../../../schema/nodes.js';
import { definitionOf, type ParsedDocument, parseDocument } from '../../extract/document.js';
import type { Definition } from '../../model.js';
import { componentFieldOf } from './declarations.js';

const PROP_TYPE = /(\bGraphQL<\s*`)([^`]*)`/g;

/** With React, Houdini also reads documents from the types of props: GraphQL<`{ ... on User @componentField … }`>. */
export function documentsInPropTypes(file: TextFile): ParsedDocument[] {
  if (!file.text.includes('$houdini')) return [];
  return [...file.text.matchAll(PROP_TYPE)].map(({ 1: opening = '', 2: body = '', index }) => {
    const parsed = parseDocument(
      new FileSource(file, body, (offset) => index + opening.length + offset),
      false,
    );
    return { ...parsed, definitions: parsed.definitions.map(asFragment) };
  });
}

/** An inline fragment that stands alone in braces becomes a fragment of its own. */
function asFragment(definition: Definition): Definition {
  const [only, other] = definition.node.selectionSet.selections;
  if (definition.name || other || only?.kind !== Kind.INLINE_FRAGMENT || !only.typeCondition)
    return definition;
  const { typeCondition } = only;
  const node: FragmentDefinitionNode = {
    ...only,
    kind: Kind.FRAGMENT_DEFINITION,
    name: nameNode(''),
    typeCondition,
  };
  const field = componentFieldOf(node);
  if (!field) return definition;
  const name = { ...nameNode(`__componentField__${field.owner}_${nameOf(field.definition)}`), loc: only.loc };
  return definitionOf({ ...node, name }, false);
}
