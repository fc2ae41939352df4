import { composeServices, validateSubgraph } from '@theguild/federation-composition';
import { type DocumentNode, GraphQLError, isExecutableDefinitionNode, isTypeDefinitionNode } from 'graphql';
import { uniqueBy } from '../core/collections.js';
import { messageOf } from '../core/errors.js';
import { type Finding, formatPlace } from '../core/finding.js';
import { assembleSchema } from '../schema/assemble.js';
import type { Schema } from '../schema/model.js';
import { findErrorsAcross } from './across-subgraphs.js';
import { findingCodeOf } from './codes.js';
import { CONTRADICTIONS } from './composer-codes.js';
import { findBrokenDefaults, withSharedDefaults } from './defaults.js';
import { findDirectiveErrors } from './directive-checks.js';
import { findingOfError, subgraphOf } from './errors.js';
import { findHidingErrors } from './hiding.js';
import { withoutMovedSubscriptions } from './moved-subscriptions.js';
import { Origins } from './origins.js';
import { relocate } from './relocate.js';
import { documentOf, type Subgraph, type SubgraphDocument } from './subgraph.js';
import { findUnusableKeys } from './unusable-keys.js';

export interface Composition {
  /** Absent when there are errors. Its definitions have the places of the subgraphs' own. */
  supergraph: Schema | undefined;
  errors: Finding[];
  warnings: Finding[];
}

/** The composer throws on some faults of a subgraph, where it returns others. */
function asError(thrown: unknown, subgraphName?: string): GraphQLError {
  const code = thrown instanceof GraphQLError ? thrown.extensions.code : undefined;
  const prefix = subgraphName === undefined ? '' : `[${subgraphName}] `;
  return new GraphQLError(prefix + messageOf(thrown), { extensions: { code, subgraphName } });
}

function tryToCompose(
  subgraphs: readonly SubgraphDocument[],
  origins: Origins,
): DocumentNode | GraphQLError[] {
  const services = withoutMovedSubscriptions(subgraphs, origins);
  try {
    const result = composeServices(services.map(({ name, url, typeDefs }) => ({ name, url, typeDefs })));
    return result.errors ?? result.supergraphDocumentNode;
  } catch (thrown) {
    return [asError(thrown)];
  }
}

function errorsOfOne({ name, typeDefs }: SubgraphDocument): GraphQLError[] {
  try {
    return validateSubgraph({ name, typeDefs });
  } catch (thrown) {
    return [asError(thrown, name)];
  }
}

/**
 * The composer stops at the first of its steps that fails. So that one run shows all it can, each subgraph is
 * checked by itself, and the sound ones for contradictions that the broken ones have no part in.
 */
function allErrors(first: readonly GraphQLError[], origins: Origins): Finding[] {
  const describe = (error: GraphQLError): Finding => findingOfError(error, origins);
  const isAcross = (error: GraphQLError): boolean =>
    Boolean(error.extensions.code) && !subgraphOf(error, origins);
  if (first.every(isAcross)) return first.map(describe);

  const own = origins.subgraphs.flatMap(errorsOfOne);
  if (own.length === 0) return first.map(describe);
  const broken = new Set(own.map((error) => subgraphOf(error, origins)));
  const rest = tryToCompose(
    origins.subgraphs.filter((subgraph) => !broken.has(subgraph)),
    origins,
  );
  const contradictions = (Array.isArray(rest) ? rest : [])
    .filter(({ extensions }) => Object.hasOwn(CONTRADICTIONS, String(extensions.code)))
    .map(describe)
    .filter(({ coordinate = '' }) => !origins.of(coordinate).some(({ subgraph }) => broken.has(subgraph)));
  return [...own.map(describe), ...contradictions];
}

function supergraphOf(document: DocumentNode, origins: Origins): Omit<Composition, 'warnings'> {
  const definitions = document.definitions
    .filter((definition) => !isExecutableDefinitionNode(definition))
    .map((definition) =>
      isTypeDefinitionNode(definition) ? withSharedDefaults(definition, origins) : definition,
    )
    .map((definition) => relocate(definition, origins));
  const { schema, errors } = assembleSchema([{ definitions, repairs: [], readFrom: 'sdl', place: {} }]);
  if (errors.length > 0) return { supergraph: undefined, errors };
  return {
    supergraph: schema,
    errors: [
      ...findHidingErrors(schema),
      ...findBrokenDefaults(schema, origins),
      ...findUnusableKeys(origins),
    ],
  };
}

/** The composer can give one fault twice: with a hint in a second sentence, and without. */
function identityOf(error: Finding): string {
  const [fault] =
    error.code === findingCodeOf('INVALID_GRAPHQL') ? error.message.split(/\.(?: |$)/) : [error.message];
  return `${formatPlace(error)} ${fault}`;
}

/** Makes a supergraph of subgraphs, or says why there is none. */
export function composeSubgraphs(subgraphs: readonly Subgraph[]): Composition {
  const noted: Finding[] = [];
  const origins = new Origins(subgraphs.map((subgraph) => documentOf(subgraph, noted)));
  const result = tryToCompose(origins.subgraphs, origins);
  const composed = Array.isArray(result)
    ? { supergraph: undefined, errors: allErrors(result, origins) }
    : supergraphOf(result, origins);

  // A gate that passed what only Apollo's composer refuses would pass a broken deploy.
  const known = new Set(composed.errors.map(({ code, coordinate }) => `${code} ${coordinate}`));
  const missed = [...findDirectiveErrors(origins), ...findErrorsAcross(origins)].filter(
    ({ code, coordinate }) => !known.has(`${code} ${coordinate}`),
  );
  const errors = [...noted.filter(({ severity }) => severity === 'error'), ...composed.errors, ...missed];
  return {
    supergraph: errors.length === 0 ? composed.supergraph : undefined,
    errors: uniqueBy(errors, identityOf),
    warnings: noted.filter(({ severity }) => severity === 'warning'),
  };
}
