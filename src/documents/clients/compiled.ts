import { type FragmentSpreadNode, Kind, type NameNode, type SelectionNode } from 'graphql';
import type { Schema } from '../../schema/model.js';
import { findNamed, nameNode } from '../../schema/nodes.js';
import { spreadersIn } from '../affected.js';
import { type Definition, Documents, type Fragment } from '../model.js';
import { Additions, variableNode } from './added.js';
import { REST_LINK } from './apollo.js';
import { ArgumentApplier } from './apply-arguments.js';
import { ComputedSpreads } from './computed-fields.js';
import { parametersOf } from './fragment-arguments.js';
import { HoudiniAdditions } from './houdini/additions.js';
import { declaresAcrossFiles } from './read.js';
import { RelayAdditions } from './relay/additions.js';
import { compilerOf, rewriteDocuments } from './rewrite.js';
import { withoutUnsent } from './unsent.js';

/**
 * The documents with what their clients' compilers add: ids, the fields of a connection, and generated queries.
 * All that was written is still there, once. A refetch query leaves its fragment out, as that is checked by itself.
 */
export function withClientAdditions(schema: Schema, documents: Documents): Documents {
  return compile(schema, documents, ({ node }) => new Additions(node, '').field('__typename'));
}

/** Just what reaches the server: with the additions, with fragment arguments filled in, and less what is never sent. */
export function sentDocuments(schema: Schema, documents: Documents): Documents {
  const { clients } = documents;
  if (!declaresAcrossFiles(clients.evidence) && !clients.allows(REST_LINK)) return documents;
  const refetched = new Map<NameNode, Fragment>();
  const compiled = compile(schema, documents, (each) => spreadWithVariables(each, refetched), refetched);
  const readByCode = new Set(clients.evidence.computedFields?.map(({ fragment }) => fragment?.loc));
  const spreaders = spreadersIn(compiled);
  const unspread = compiled.fragments.filter(
    (each) => !spreaders.has(each) && !readByCode.has(each.node.loc),
  );
  const roots = [...compiled.operations, ...unspread].filter(
    ({ node }) => !findNamed(node.directives, 'updatable'),
  );

  const applier = new ArgumentApplier(compiled);
  const unused = compiled.unused.map((fragment) => applier.copyOf(fragment));
  const applied = new Documents(applier.definitionsFrom(roots), {
    ...compiled,
    fragmentOf: applier.fragmentOf,
    unused,
  });
  return withoutUnsent(schema, applied);
}

function compile(
  schema: Schema,
  documents: Documents,
  refetchedFor: (definition: Definition) => SelectionNode,
  refetched?: ReadonlyMap<NameNode, Fragment>,
): Documents {
  const { clients } = documents;
  if (!declaresAcrossFiles(clients.evidence)) return documents;
  const computed = new ComputedSpreads(schema, documents);
  const relay = new RelayAdditions(schema, computed, documents);
  const houdini = new HoudiniAdditions(schema, computed, documents);
  return rewriteDocuments(documents, {
    nodesOf(definition) {
      const client = compilerOf(documents, definition);
      const additions = (client === 'relay' && relay) || (client === 'houdini' && houdini);
      return additions ? additions.nodesOf(definition.node, refetchedFor(definition)) : [definition.node];
    },
    targetOf: (spread) => computed.targetOf(spread) ?? refetched?.get(spread.name),
  });
}

/** A refetch query takes each argument of its fragment as a variable. */
function spreadWithVariables(definition: Definition, targets: Map<NameNode, Fragment>): FragmentSpreadNode {
  const name = nameNode(definition.name ?? '');
  const add = new Additions(definition.node, '');
  const parameters = definition.kind === 'fragment' ? [...parametersOf(definition.node).keys()] : [];
  const given = parameters.map((each) => add.argument(each, variableNode(each)));
  if (definition.kind === 'fragment') targets.set(name, definition);
  return {
    kind: Kind.FRAGMENT_SPREAD,
    name,
    directives: [{ kind: Kind.DIRECTIVE, name: nameNode('arguments'), arguments: given }],
  };
}
