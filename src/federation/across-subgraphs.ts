// Disagreements between subgraphs that Apollo's composer refuses and this one lets through.

import { Kind } from 'graphql';
import { groupBy, uniqueBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { listWords } from '../core/text.js';
import { federationLinkOf } from '../schema/federation.js';
import { keywordOf, nameOf } from '../schema/nodes.js';
import { ACCESS_DIRECTIVES } from './access.js';
import { compositionFinding } from './codes.js';
import { isResolvable, usesOf } from './field-sets.js';
import { hasDefault, isExternalOrigin, type Origin, type Origins, placeIn, siteOf } from './origins.js';

/** The supergraph has these too, and can have only one name for each. */
const KEPT_DIRECTIVES = ['inaccessible', 'tag', 'context', ...ACCESS_DIRECTIVES];

function findNameMismatch(origins: Origins, directive: string): Finding[] {
  const uses = origins.all.flatMap((origin) => {
    if (!('directives' in origin.node) || !origin.node.directives?.length) return [];
    const link = federationLinkOf(origin.links);
    // Where Federation 2's is not imported, a directive of that name is the subgraph's own.
    const isOwn = (name: string): boolean => name === directive && link?.imports.has(`@${name}`) === false;
    const use = usesOf(origin, directive).find((each) => !isOwn(nameOf(each)));
    return use ? [{ name: `@${nameOf(use)}`, subgraph: origin.subgraph, use }] : [];
  });
  const [first, ...others] = uniqueBy(uses, ({ subgraph }) => subgraph);
  const names = [...new Set(uses.map(({ name }) => name))];
  if (!first || others.length === 0 || names.length === 1) return [];
  return [
    compositionFinding('LINK_IMPORT_NAME_MISMATCH', {
      message: `The subgraphs apply @${directive} under different names: ${listWords(names)}.`,
      ...placeIn(first.subgraph, first.use),
      related: uniqueBy(others, ({ name }) => name).map(({ name, subgraph, use }) => ({
        message: `${name} in the subgraph ${subgraph.name}.`,
        ...placeIn(subgraph, use),
      })),
    }),
  ];
}

/** The composer compares two defaults, but not one with none. */
function findExternalDefaultMismatch(argument: Origin, origins: Origins): Finding[] {
  if (!argument.field || !isExternalOrigin(argument)) return [];
  const { coordinate, subgraph, node } = argument;
  const owners = origins.of(coordinate).filter((each) => !isExternalOrigin(each));
  if (owners.length === 0 || owners.every(hasDefault) === hasDefault(argument)) return [];
  const difference = hasDefault(argument)
    ? 'has a default that its owner lacks'
    : "lacks its owner's default";
  return [
    compositionFinding('EXTERNAL_ARGUMENT_DEFAULT_MISMATCH', {
      message: `[${subgraph.name}] ${coordinate} is @external, and ${difference}.`,
      coordinate,
      ...placeIn(subgraph, node),
      related: owners.map(siteOf),
    }),
  ];
}

/** Checks that a field which several subgraphs resolve can have the same object type in all of them. */
class RuntimeTypeCheck {
  readonly #origins: Origins;

  constructor(origins: Origins) {
    this.#origins = origins;
  }

  field(coordinate: string, all: readonly Origin[]): Finding[] {
    const isExempt = (each: Origin): boolean =>
      usesOf(each, 'override').length + usesOf(each, 'inaccessible').length > 0;
    if (all.length < 2 || all.some(isExempt)) return [];
    const resolvers = all.filter(
      (each) => this.#origins.objectTypesOf(each) && this.#isAlwaysReachable(each),
    );
    const [first, ...others] = resolvers;
    const lists = resolvers.map((each) => this.#origins.objectTypesOf(each) ?? []);
    const possible = lists.flat();
    const hasCommon = possible.some((name) => lists.every((list) => list.includes(name)));
    if (!first || others.length === 0 || possible.length === 0 || hasCommon) return [];
    const subgraphs = listWords(resolvers.map(({ subgraph }) => subgraph.name));
    return [
      compositionFinding('SHAREABLE_HAS_MISMATCHED_RUNTIME_TYPES', {
        message: `The subgraphs ${subgraphs} resolve ${coordinate}, but no object type can be its value in all of them.`,
        coordinate,
        ...placeIn(first.subgraph, first.node),
        related: others.map(siteOf),
      }),
    ];
  }

  /** A router can ask any subgraph for a field of a root or an entity. For other fields, that depends on the path. */
  #isAlwaysReachable(origin: Origin): boolean {
    if (isExternalOrigin(origin) || !origin.type || keywordOf(origin.type) !== 'type') return false;
    if (/^(?:Query|Mutation)\./.test(origin.coordinate)) return true;
    const parts = this.#origins.allIn(origin.subgraph, nameOf(origin.type));
    return parts.some((part) => usesOf(part, 'key').some(isResolvable));
  }
}

export function findErrorsAcross(origins: Origins): Finding[] {
  const check = new RuntimeTypeCheck(origins);
  const fields = origins.all.filter(({ node }) => node.kind === Kind.FIELD_DEFINITION);
  return [
    ...KEPT_DIRECTIVES.flatMap((directive) => findNameMismatch(origins, directive)),
    ...origins.all.flatMap((origin) => findExternalDefaultMismatch(origin, origins)),
    ...[...groupBy(fields, ({ coordinate }) => coordinate)].flatMap((entry) => check.field(...entry)),
  ];
}
