import { type DirectiveDefinitionNode, Kind } from 'graphql';
import type { Schema } from '../schema/model.js';
import { directiveOn, nameNode } from '../schema/nodes.js';
import { printSdl } from '../schema/print.js';

const ONE_OF: DirectiveDefinitionNode = {
  kind: Kind.DIRECTIVE_DEFINITION,
  name: nameNode('oneOf'),
  repeatable: false,
  locations: [nameNode('INPUT_OBJECT')],
};

/** The SDL that a router loads. Apollo's gateway does not have `@oneOf` built in, so it needs the definition. */
export function printSupergraph(supergraph: Schema): string {
  const usesOneOf = [...supergraph.types.values()].some((type) => directiveOn(type, 'oneOf'));
  const directives = new Map([...(usesOneOf ? [['oneOf', ONE_OF] as const] : []), ...supergraph.directives]);
  return printSdl({ ...supergraph, directives }, { statesRoots: true });
}
