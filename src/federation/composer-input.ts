// The composer does not read all that a subgraph may say, so it is given a document that means the same.

import { type ConstDirectiveNode, type DocumentNode, Kind, type NameNode, visit } from 'graphql';
import type { Finding, Place } from '../core/finding.js';
import { placeOf } from '../core/source.js';
import { federationLinkOf, federationNamesOf } from '../schema/federation.js';
import { importListOf, readImport, readLink, schemaDirectivesOf, withArgument } from '../schema/links.js';
import type { Schema } from '../schema/model.js';
import { nameOf, stringNode } from '../schema/nodes.js';
import type { SchemaDefinition } from '../schema/parse-sdl.js';
import { directiveLeftOut } from './codes.js';

/** The composer knows federation 2.9. Up to 2.14, the specification has only gained `@cacheTag` since. */
const COMPOSER_MINOR = 9;
const LATEST_MINOR = 14;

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
  return withUsualPrefix(withComposerVersion({ kind: Kind.DOCUMENT, definitions }, links, findings), links);
}
