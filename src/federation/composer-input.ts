// The composer does not read all that a subgraph may say, so it is given a document that means the same.

import { type ConstDirectiveNode, type DocumentNode, Kind, type NameNode, visit } from 'graphql';
import type { Finding, Place } from '../core/finding.js';
import { placeOf } from '../core/source.js';
import { federationLinkOf, federationNamesOf } from '../schema/federation.js';
import {
  importListOf,
  linksOf,
  readImport,
  readLink,
  schemaDirectivesOf,
  withArgument,
} from '../schema/links.js';
import type { Schema } from '../schema/model.js';
import { nameOf, stringNode } from '../schema/nodes.js';
import type { SchemaDefinition } from '../schema/parse-sdl.js';
import { directiveLeftOut } from './codes.js';

/** The composer knows federation 2.9. Up to 2.14, the specification has only gained `@cacheTag` since. */
const COMPOSER_MINOR = 9;
const LATEST_MINOR = 14;

/** The specifications that define one of federation's directives as federation does. */
const DIRECT_LINKS = new Map([
  ['https://specs.apollo.dev/tag/v0.2', 'tag'],
  ['https://specs.apollo.dev/tag/v0.3', 'tag'],
  ['https://specs.apollo.dev/inaccessible/v0.2', 'inaccessible'],
]);

type Links = Pick<Schema, 'appliedDirectives'>;

function isLaterFederation(directive: ConstDirectiveNode): boolean {
  const { specification, version } = readLink(directive) ?? {};
  const minor = specification === 'federation' && version?.major === 2 ? version.minor : 0;
  return minor > COMPOSER_MINOR && minor <= LATEST_MINOR;
}

function asComposerVersion(link: ConstDirectiveNode): ConstDirectiveNode {
  const url = stringNode(`${readLink(link)?.identity}/v2.${COMPOSER_MINOR}`);
  const values = importListOf(link).filter((value) => readImport(value)[0]?.[0] !== '@cacheTag');
  return withArgument(withArgument(link, 'url', url), 'import', { kind: Kind.LIST, values });
}

function withComposerVersion(document: DocumentNode, links: Links, findings: Finding[]): DocumentNode {
  if (!links.appliedDirectives.some(isLaterFederation)) return document;

  const cacheTag = federationNamesOf(links, 'cacheTag');
  const later = new Map<unknown, ConstDirectiveNode>(
    links.appliedDirectives.filter(isLaterFederation).map((link) => [link, asComposerVersion(link)]),
  );
  let firstUse: Place | undefined;
  const lowered = visit(document, {
    Directive(node) {
      if (!cacheTag.includes(nameOf(node))) return later.get(node);
      firstUse ??= placeOf(node);
      return null;
    },
  });
  if (firstUse) {
    const message = 'The composer does not know @cacheTag, so the supergraph has none. Its API is the same.';
    const help = 'Compose with Rover for a router that caches by tag.';
    findings.push(directiveLeftOut({ message, help, ...firstUse }));
  }
  return lowered;
}

/** A subgraph may link a directive's own specification, but the composer knows these only as federation's. */
function withoutDirectLink(document: DocumentNode, links: Links, name: string): DocumentNode {
  const link = linksOf(links).find(({ url }) => DIRECT_LINKS.get(url) === name);
  const federation = federationLinkOf(links);
  if (!link || !federation) return document;
  const [local] = federationNamesOf(links, name);
  const value = federation.imports.get(`@${name}`)?.slice(1) ?? `federation__${name}`;
  return visit(document, {
    Directive(node) {
      if (node === link.node) return null;
      return nameOf(node) === local ? { ...node, name: { ...node.name, value } } : undefined;
    },
    DirectiveDefinition: (node) => (nameOf(node) === local ? null : undefined),
  });
}

/** Federation 2.3 and tag 0.3 allow `@tag` on the schema itself, and the composer does not. */
function withoutSchemaTags(document: DocumentNode, links: Links, findings: Finding[]): DocumentNode {
  const isAllowed = linksOf(links).some(
    ({ specification, version }) =>
      ['federation', 'tag'].includes(specification) && (version?.minor ?? 0) >= 3,
  );
  const names = federationNamesOf(links, 'tag');
  const tags = links.appliedDirectives.filter((use) => names.includes(nameOf(use)));
  if (!isAllowed || tags.length === 0) return document;
  const message =
    'The composer does not take @tag on the schema itself, so it is left out. The API is the same.';
  const help = 'Compose with Rover if a tool reads that tag from the supergraph.';
  findings.push(directiveLeftOut({ message, help, ...placeOf(tags[0]) }));
  return visit(document, { Directive: (node) => (tags.some((tag) => tag === node) ? null : undefined) });
}

/** The composer passes over the `as: "fed"` of a `@link`, and knows `@fed__key` only as `@federation__key`. */
function withUsualPrefix(document: DocumentNode, links: Links): DocumentNode {
  const prefix = federationLinkOf(links)?.prefix;
  if (prefix === undefined || prefix === 'federation') return document;
  const rename = <Node extends { name: NameNode }>(node: Node): Node | undefined => {
    if (!nameOf(node).startsWith(`${prefix}__`)) return undefined;
    return { ...node, name: { ...node.name, value: `federation${nameOf(node).slice(prefix.length)}` } };
  };
  return visit(document, {
    Directive: rename,
    DirectiveDefinition: rename,
    NamedType: rename,
    ScalarTypeDefinition: rename,
  });
}

/** `findings` gains a warning for what had to be left out. */
export function composerInputOf(definitions: readonly SchemaDefinition[], findings: Finding[]): DocumentNode {
  const links = schemaDirectivesOf(definitions);
  let document = withoutSchemaTags({ kind: Kind.DOCUMENT, definitions }, links, findings);
  for (const name of new Set(DIRECT_LINKS.values())) document = withoutDirectLink(document, links, name);
  return withUsualPrefix(withComposerVersion(document, links, findings), links);
}
