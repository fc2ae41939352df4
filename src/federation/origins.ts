import { type ASTNode, type DirectiveDefinitionNode, Kind } from 'graphql';
import { append } from '../core/collections.js';
import type { Place, Related } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { argumentCoordinate, directiveCoordinate, onType } from '../schema/coordinates.js';
import { isExternal } from '../schema/federation.js';
import { schemaDirectivesOf } from '../schema/links.js';
import { typeNameOf } from '../schema/lookup.js';
import { DEFAULT_ROOT_NAMES, type Member, type Schema } from '../schema/model.js';
import { interfacesOf, keywordOf, nameOf, type TypePart, unionMembersOf } from '../schema/nodes.js';
import { type Element, elementsOf } from './elements.js';
import { isSchemaBlock, type SubgraphDocument } from './subgraph.js';

/** Where one subgraph defines a part of the supergraph. */
export interface Origin {
  /** In the supergraph. */
  coordinate: string;
  subgraph: SubgraphDocument;
  links: Pick<Schema, 'appliedDirectives'>;
  node: Element['node'] | DirectiveDefinitionNode;
  /** The definition or extension that holds it. A directive has none. */
  type?: TypePart;
  /** The field that it is an argument of. */
  field?: Member;
}

/** Whether its subgraph only refers to a field, or to the field of an argument. */
export const isExternalOrigin = ({ links, type, field, node }: Origin): boolean =>
  isExternal(links, type ?? node, field ?? node);

export const hasDefault = ({ node }: Origin): boolean => 'defaultValue' in node && Boolean(node.defaultValue);

export const isSubscription = ({ coordinate, node }: Origin): boolean =>
  node.kind === Kind.FIELD_DEFINITION && coordinate.startsWith(`${DEFAULT_ROOT_NAMES.subscription}.`);

export function placeIn(subgraph: SubgraphDocument, node: ASTNode | undefined): Place {
  const place = placeOfName(node);
  return place.file === undefined ? subgraph.place : place;
}

export function siteOf({ coordinate, subgraph, node }: Origin): Related {
  return { message: `${coordinate} in the subgraph ${subgraph.name}.`, ...placeIn(subgraph, node) };
}

/** A subgraph's roots may have any name, and the supergraph's have the usual ones. */
function usualRootNames({ definitions }: SubgraphDocument): Map<string, string> {
  const roots = definitions.filter(isSchemaBlock).flatMap((block) => block.operationTypes ?? []);
  return new Map(roots.map(({ operation, type }) => [nameOf(type), DEFAULT_ROOT_NAMES[operation]]));
}

/** The definitions in the subgraphs, by schema coordinate. The composer's results have no places of their own. */
export class Origins {
  readonly subgraphs: readonly SubgraphDocument[];
  readonly all: Origin[] = [];
  readonly #byCoordinate = new Map<string, Origin[]>();
  readonly #implementers = new Map<string, Origin[]>();

  constructor(subgraphs: readonly SubgraphDocument[]) {
    this.subgraphs = subgraphs;
    for (const subgraph of subgraphs) this.#add(subgraph);
    for (const origin of this.all) {
      append(this.#byCoordinate, origin.coordinate, origin);
      if (origin.node !== origin.type || keywordOf(origin.type) !== 'type') continue;
      for (const each of interfacesOf(origin.type)) append(this.#implementers, nameOf(each), origin);
    }
  }

  of(coordinate: string): readonly Origin[] {
    return this.#byCoordinate.get(coordinate) ?? [];
  }

  in(subgraph: SubgraphDocument, coordinate: string): Origin | undefined {
    return this.of(coordinate).find((origin) => origin.subgraph === subgraph);
  }

  /** A type has an origin for its definition, and one for each extension. */
  allIn(subgraph: SubgraphDocument, coordinate: string): Origin[] {
    return this.of(coordinate).filter((origin) => origin.subgraph === subgraph);
  }

  /** The object types that implement an interface, in any subgraph. */
  implementersOf(name: string): readonly Origin[] {
    return this.#implementers.get(name) ?? [];
  }

  /** What a field's union or interface can be in its own subgraph. Any other type gives `undefined`. */
  objectTypesOf({ subgraph, node }: Origin): string[] | undefined {
    if (!('type' in node)) return undefined;
    const name = typeNameOf(node);
    const parts = this.allIn(subgraph, name).flatMap(({ type }) => type ?? []);
    const keyword = parts[0] && keywordOf(parts[0]);
    if (keyword === 'union') return parts.flatMap(unionMembersOf).map(nameOf);
    if (keyword !== 'interface') return undefined;
    return this.implementersOf(name)
      .filter((each) => each.subgraph === subgraph)
      .map((each) => each.coordinate);
  }

  #add(subgraph: SubgraphDocument): void {
    const links = schemaDirectivesOf(subgraph.definitions);
    const rootNames = usualRootNames(subgraph);
    for (const definition of subgraph.definitions) {
      if (isSchemaBlock(definition) || definition.kind === Kind.DIRECTIVE_EXTENSION) continue;
      const own = nameOf(definition);
      if (definition.kind === Kind.DIRECTIVE_DEFINITION) {
        const owner = directiveCoordinate(own);
        this.all.push({ coordinate: owner, subgraph, links, node: definition });
        for (const node of definition.arguments ?? []) {
          this.all.push({ coordinate: argumentCoordinate(owner, nameOf(node)), subgraph, links, node });
        }
        continue;
      }
      const name = rootNames.get(own) ?? own;
      for (const element of elementsOf(definition, name)) {
        const origin = { ...element, subgraph, links };
        this.all.push(origin);
        // The composer's messages about one subgraph use that subgraph's own name for a root.
        if (name !== own) append(this.#byCoordinate, onType(origin.coordinate, own), origin);
      }
    }
  }
}
