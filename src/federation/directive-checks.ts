// Uses of federation's directives that Apollo's composer refuses and this one lets through.

import { type ASTNode, type ConstDirectiveNode, type FieldDefinitionNode, Kind } from 'graphql';
import { cached } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { onType } from '../schema/coordinates.js';
import { federationLinkOf, hasFederationDirective } from '../schema/federation.js';
import { typeNameOf } from '../schema/lookup.js';
import {
  directiveOn,
  interfacesOf,
  keywordOf,
  nameOf,
  printType,
  stringArgumentOf,
  type TypePart,
} from '../schema/nodes.js';
import { type CompositionCode, compositionFinding } from './codes.js';
import { isResolvable, selectedBy, usesOf } from './field-sets.js';
import { isExternalOrigin, isSubscription, type Origin, type Origins, placeIn, siteOf } from './origins.js';
import type { SubgraphDocument } from './subgraph.js';

const isFederation2 = ({ links }: Origin): boolean => federationLinkOf(links) !== undefined;

class DirectiveChecks {
  readonly findings: Finding[] = [];
  readonly #origins: Origins;
  readonly #keyFields = new Map<SubgraphDocument, Set<string>>();
  readonly #provided: [coordinate: string, provider: Origin][] = [];

  constructor(origins: Origins) {
    this.#origins = origins;
    for (const origin of origins.all) {
      const { node, type } = origin;
      if (!type) continue;
      this.#checkDirectives(origin);
      if (node === type) this.#checkKeys(origin, type);
      if (node.kind === Kind.FIELD_DEFINITION) this.#checkField(origin, type, node);
    }
    // Whether a field is shareable depends on every key of its subgraph.
    for (const [coordinate, provider] of this.#provided) this.#checkProvided(coordinate, provider);
  }

  #checkDirectives(origin: Origin): void {
    const [, repeat] = usesOf(origin, 'shareable');
    if (repeat) this.#report('INVALID_SHAREABLE_USAGE', origin, 'has @shareable twice', { at: repeat });
    if (isFederation2(origin)) return;
    for (const name of ['inaccessible', 'override']) {
      const [at] = usesOf(origin, name);
      if (!at || this.#origins.in(origin.subgraph, `@${name}`)) continue;
      const help = `Link federation 2 with @link, and import "@${name}".`;
      this.#report('INVALID_GRAPHQL', origin, `has @${name}, which Federation 1 does not know`, { at, help });
    }
  }

  #checkKeys(origin: Origin, type: TypePart): void {
    const { subgraph } = origin;
    for (const key of usesOf(origin, 'key')) {
      for (const selected of selectedBy(this.#origins, subgraph, nameOf(type), key)) {
        cached(this.#keyFields, subgraph, () => new Set()).add(selected.coordinate);
        const { node } = selected.origin;
        const target = 'type' in node ? this.#origins.in(subgraph, typeNameOf(node))?.type : undefined;
        if (selected.selection.selectionSet || !target || keywordOf(target) !== 'type') continue;
        const says = `has a @key that selects ${selected.coordinate} without any of its fields`;
        this.#report('KEY_INVALID_FIELDS', origin, says, { at: key });
      }
      if (!isResolvable(key)) this.#checkUnresolvable(origin, type, key);
    }
  }

  #checkUnresolvable(origin: Origin, type: TypePart, key: ConstDirectiveNode): void {
    const isSame = (each: ConstDirectiveNode): boolean =>
      isResolvable(each) && stringArgumentOf(each, 'fields') === stringArgumentOf(key, 'fields');
    for (const name of interfacesOf(type).map(nameOf)) {
      const other = this.#origins.in(origin.subgraph, name);
      if (!other || !usesOf(other, 'key').some(isSame)) continue;
      const says = `has \`resolvable: false\` on a @key that its interface ${name} resolves`;
      this.#report('INTERFACE_KEY_NOT_ON_IMPLEMENTATION', origin, says, { at: key, other });
    }
  }

  #checkField(origin: Origin, type: TypePart, field: FieldDefinitionNode): void {
    for (const use of usesOf(origin, 'provides')) {
      for (const selected of selectedBy(this.#origins, origin.subgraph, typeNameOf(field), use)) {
        if (isExternalOrigin(selected.origin)) this.#provided.push([selected.coordinate, origin]);
      }
    }
    if (!isFederation2(origin)) return;
    const isExternalField = usesOf(origin, 'external').length > 0;
    if (isExternalField && keywordOf(type) === 'interface') {
      this.#report('EXTERNAL_ON_INTERFACE', origin, 'is a field of an interface, and is marked @external');
    }
    if (isExternalField && directiveOn(field, 'deprecated')) {
      this.#report('MERGED_DIRECTIVE_APPLICATION_ON_EXTERNAL', origin, 'is both @external and @deprecated');
    }
    // The composer refuses this only once a second subgraph has the field.
    const [at] = isSubscription(origin) ? usesOf(origin, 'shareable') : [];
    if (at && this.#origins.of(origin.coordinate).length === 1) {
      const help = 'Remove the @shareable: only one subgraph can serve a subscription.';
      this.#report('INVALID_FIELD_SHARING', origin, 'is a subscription, and is marked @shareable', {
        at,
        help,
      });
    }
    if (hasFederationDirective(origin.links, type, 'interfaceObject'))
      this.#checkOnInterfaceObject(origin, field);
  }

  #checkOnInterfaceObject(origin: Origin, field: FieldDefinitionNode): void {
    if (usesOf(origin, 'override').length > 0) {
      const says = 'has @override, which a field of an @interfaceObject cannot have';
      this.#report('OVERRIDE_COLLISION_WITH_ANOTHER_DIRECTIVE', origin, says);
    }
    // A type that the subgraphs define may be a subtype of the other, so only built-in scalars are compared.
    const shapeOf = (node: Origin['node']): string =>
      'type' in node && this.#origins.of(typeNameOf(node)).length === 0
        ? printType(node.type).replaceAll('!', '')
        : '';
    const own = shapeOf(field);
    const other = this.#origins
      .of(origin.coordinate)
      .find(({ node }) => own && shapeOf(node) && shapeOf(node) !== own);
    if (!other) return;
    const says = `has a type that does not fit the one in the subgraph ${other.subgraph.name}`;
    this.#report('FIELD_TYPE_MISMATCH', origin, says, { other });
  }

  /** `@provides` makes a second subgraph resolve a field, so its owner must share it. */
  #checkProvided(coordinate: string, provider: Origin): void {
    const all = this.#origins.of(coordinate);
    if (all.some((each) => usesOf(each, 'override').length > 0)) return;
    const isShared = ({ links, type, node, subgraph }: Origin): boolean =>
      [node, type ?? node].some((each) => hasFederationDirective(links, each, 'shareable')) ||
      this.#isKeyField(subgraph, coordinate, type);
    for (const owner of all) {
      const isOwner = owner.type && keywordOf(owner.type) === 'type' && !isExternalOrigin(owner);
      if (!isOwner || !isFederation2(owner) || isShared(owner)) continue;
      const says = `is not shareable, but the subgraph ${provider.subgraph.name} resolves it too, through @provides`;
      const help = 'Mark it @shareable, or take it out of the @provides.';
      this.#report('INVALID_FIELD_SHARING', owner, says, { other: provider, help });
    }
  }

  #isKeyField(subgraph: SubgraphDocument, coordinate: string, type: TypePart | undefined): boolean {
    const onInterfaces = (type ? interfacesOf(type) : []).map((each) => onType(coordinate, nameOf(each)));
    return [coordinate, ...onInterfaces].some((each) => this.#keyFields.get(subgraph)?.has(each));
  }

  #report(
    code: CompositionCode,
    { subgraph, coordinate, node }: Origin,
    says: string,
    { at = node, other, help }: { at?: ASTNode; other?: Origin; help?: string } = {},
  ): void {
    const message = `[${subgraph.name}] ${coordinate} ${says}.`;
    const more = { ...(other && { related: [siteOf(other)] }), ...(help !== undefined && { help }) };
    this.findings.push(compositionFinding(code, { message, coordinate, ...placeIn(subgraph, at), ...more }));
  }
}

export function findDirectiveErrors(origins: Origins): Finding[] {
  return new DirectiveChecks(origins).findings;
}
