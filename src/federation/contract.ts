import { type ConstDirectiveNode, Kind, parse, type TypeDefinitionNode } from 'graphql';
import type { Finding } from '../core/finding.js';
import { closestWord } from '../core/suggest.js';
import { oneLine } from '../core/text.js';
import { federationNamesOf, federationUsesOf, hasFederationDirective } from '../schema/federation.js';
import { linksOf, schemaDirectivesOf } from '../schema/links.js';
import { hasFields, relativesOf, typeNameOf } from '../schema/lookup.js';
import type { Member, Schema } from '../schema/model.js';
import {
  type Annotated,
  argumentsOf,
  membersOf,
  nameNode,
  nameOf,
  stringArgumentOf,
  unionMembersOf,
} from '../schema/nodes.js';
import { isLinkedType } from './api-schema.js';
import { unusedTag } from './codes.js';
import { elementsOf, mapMembers } from './elements.js';

export interface ContractTags {
  /** Show only the fields and unions that have one of these tags. A type's tags count for its fields. */
  includeTags?: readonly string[];
  /** Hide whatever has one of these tags. */
  excludeTags?: readonly string[];
}

const INACCESSIBLE_SDL = `
  extend schema @link(url: "https://specs.apollo.dev/inaccessible/v0.2", for: SECURITY)
  directive @inaccessible on FIELD_DEFINITION | OBJECT | INTERFACE | UNION | ARGUMENT_DEFINITION | SCALAR | ENUM
    | ENUM_VALUE | INPUT_OBJECT | INPUT_FIELD_DEFINITION`;

function tagsOf(schema: Schema, node: Annotated): string[] {
  return federationUsesOf(schema, node, 'tag').flatMap((use) => stringArgumentOf(use, 'name') ?? []);
}

/** Works out the types and members that a contract hides. */
class Hidden {
  readonly #schema: Schema;
  readonly #nodes = new Set<Annotated>();

  constructor(schema: Schema, tags: ContractTags) {
    this.#schema = schema;
    const types = [...schema.types.values()].filter((type) => !isLinkedType(schema, nameOf(type)));
    for (const type of types) this.#hideByTags(type, tags);
    for (const type of types) this.#hideIfEmpty(type, membersOf(type));
    for (const type of types) {
      const members = unionMembersOf(type).flatMap((member) => schema.types.get(nameOf(member)) ?? []);
      this.#hideIfEmpty(type, members);
    }
    const reached = this.#reachedTypes();
    for (const type of types) if (!reached.has(nameOf(type))) this.#nodes.add(type);
  }

  has(node: Annotated): boolean {
    return this.#nodes.has(node) || hasFederationDirective(this.#schema, node, 'inaccessible');
  }

  #hideByTags(type: TypeDefinitionNode, { includeTags = [], excludeTags = [] }: ContractTags): void {
    const hasAny = (node: Annotated, wanted: readonly string[]): boolean =>
      tagsOf(this.#schema, node).some((tag) => wanted.includes(tag));
    for (const { node } of elementsOf(type)) if (hasAny(node, excludeTags)) this.#nodes.add(node);
    if (includeTags.length === 0 || hasAny(type, includeTags)) return;
    if (type.kind === Kind.UNION_TYPE_DEFINITION) this.#nodes.add(type);
    for (const field of hasFields(type) ? membersOf(type) : []) {
      if (!hasAny(field, includeTags)) this.#nodes.add(field);
    }
  }

  #hideIfEmpty(type: TypeDefinitionNode, children: readonly Annotated[]): void {
    if (children.length > 0 && children.every((child) => this.has(child))) this.#nodes.add(type);
  }

  #reachedTypes(): Set<string> {
    const { roots, types, directives } = this.#schema;
    const reached = new Set(Object.values(roots).map(nameOf));
    const follow = (member: Member): void => {
      if (member.kind === Kind.ENUM_VALUE_DEFINITION || this.has(member)) return;
      reached.add(typeNameOf(member));
      argumentsOf(member).forEach(follow);
    };
    for (const directive of directives.values()) directive.arguments?.forEach(follow);
    // A set's iterator also visits what is added on the way.
    for (const name of reached) {
      const type = types.get(name);
      if (!type || this.has(type)) continue;
      membersOf(type).forEach(follow);
      for (const relative of relativesOf(this.#schema, name)) reached.add(relative);
    }
    return reached;
  }
}

function withInaccessibleLinked(schema: Schema): Schema {
  if (linksOf(schema).some(({ specification }) => specification === 'inaccessible')) return schema;
  const [link, definition] = parse(INACCESSIBLE_SDL, { noLocation: true }).definitions;
  if (link?.kind !== Kind.SCHEMA_EXTENSION || definition?.kind !== Kind.DIRECTIVE_DEFINITION) return schema;
  return {
    ...schema,
    appliedDirectives: [...schema.appliedDirectives, ...schemaDirectivesOf([link]).appliedDirectives],
    directives: new Map([...schema.directives, [nameOf(definition), definition]]),
  };
}

/** The supergraph with `@inaccessible` on what the tags leave out, and on the types that nothing then leads to. */
export function contractOf(whole: Schema, tags: ContractTags): Schema {
  const schema = withInaccessibleLinked(whole);
  const hidden = new Hidden(schema, tags);
  const [name = 'inaccessible'] = federationNamesOf(schema, 'inaccessible');
  const mark: ConstDirectiveNode = { kind: Kind.DIRECTIVE, name: nameNode(name), arguments: [] };
  const marked = <Node extends Annotated>(node: Node, original: Annotated = node): Node =>
    hidden.has(original) && !hasFederationDirective(schema, node, 'inaccessible')
      ? { ...node, directives: [...(node.directives ?? []), mark] }
      : node;

  const types = [...schema.types.values()].map((type) =>
    marked(
      mapMembers(type, (member) => marked(member)),
      type,
    ),
  );
  return { ...schema, types: new Map(types.map((type) => [nameOf(type), type])) };
}

/** A misspelled tag to exclude would publish what it was meant to hide. */
export function findUnusedTags(
  schema: Schema,
  { includeTags = [], excludeTags = [] }: ContractTags,
): Finding[] {
  const elements = [...schema.types.values()].flatMap((type) => [...elementsOf(type)]);
  const used = new Set(elements.flatMap(({ node }) => tagsOf(schema, node)));
  return [...includeTags, ...excludeTags]
    .filter((tag) => !used.has(tag))
    .map((tag) => {
      const likely = closestWord(tag, [...used]);
      const help = likely ? `Did you mean ${oneLine(likely)}?` : 'Check its spelling.';
      return unusedTag({ message: `Nothing has @tag(name: "${oneLine(tag)}").`, help });
    });
}
