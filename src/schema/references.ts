import { type ConstDirectiveNode, type InputValueDefinitionNode, Kind, type NamedTypeNode } from 'graphql';
import { BUILT_IN_SCALARS, isBuiltInDirective, isBuiltInType } from './built-ins.js';
import { argumentCoordinate, directiveCoordinate, memberCoordinate } from './coordinates.js';
import type { Member, Schema } from './model.js';
import {
  type Annotated,
  argumentsOf,
  interfacesOf,
  keywordOf,
  membersOf,
  namedTypeOf,
  nameOf,
  type TypeKeyword,
  unionMembersOf,
} from './nodes.js';

type Draft = Pick<Schema, 'appliedDirectives' | 'roots' | 'types' | 'directives'>;

/** What a place that names a type needs it to be. */
export type TypeUse = 'output' | 'input' | 'interface' | 'object';

/** A name that the schema does not define, or defines as a kind that does not fit there. */
export interface BadReference {
  node: NamedTypeNode;
  use: TypeUse;
  coordinate: string;
}

interface ReferenceProblems {
  badReferences: BadReference[];
  /** The first use of each directive that has no definition. */
  undefinedDirectives: Map<string, ConstDirectiveNode>;
}

const ALLOWED_KINDS: Readonly<Record<TypeUse, readonly TypeKeyword[]>> = {
  output: ['scalar', 'type', 'interface', 'union', 'enum'],
  input: ['scalar', 'enum', 'input'],
  interface: ['interface'],
  object: ['type'],
};

/** The kind of the type with this name, GraphQL's own included. */
export function kindOf(schema: Pick<Schema, 'types'>, name: string): TypeKeyword | undefined {
  const type = schema.types.get(name);
  if (type) return keywordOf(type);
  if (BUILT_IN_SCALARS.has(name)) return 'scalar';
  if (name === '__TypeKind' || name === '__DirectiveLocation') return 'enum';
  return isBuiltInType(name) ? 'type' : undefined;
}

export function isAllowedAs(kind: TypeKeyword | undefined, use: TypeUse): boolean {
  return kind !== undefined && ALLOWED_KINDS[use].includes(kind);
}

/** Whether any field or argument of a type is of the type with this name. */
export function usesType(schema: Pick<Schema, 'types'>, name: string): boolean {
  const isOfType = (member: Member): boolean =>
    member.kind !== Kind.ENUM_VALUE_DEFINITION &&
    (nameOf(namedTypeOf(member.type)) === name || argumentsOf(member).some(isOfType));
  for (const type of schema.types.values()) if (membersOf(type).some(isOfType)) return true;
  return false;
}

/** Looks once at every type and directive that the schema names. */
export function checkReferences(draft: Draft): ReferenceProblems {
  const problems: ReferenceProblems = { badReferences: [], undefinedDirectives: new Map() };

  const checkType = (node: NamedTypeNode, use: TypeUse, coordinate: () => string): void => {
    if (!isAllowedAs(kindOf(draft, nameOf(node)), use))
      problems.badReferences.push({ node, use, coordinate: coordinate() });
  };
  const checkDirectives = ({ directives }: Annotated): void => {
    if (!directives?.length) return;
    for (const directive of directives) {
      const name = nameOf(directive);
      if (draft.directives.has(name) || isBuiltInDirective(name) || problems.undefinedDirectives.has(name))
        continue;
      problems.undefinedDirectives.set(name, directive);
    }
  };
  const checkArguments = (inputs: readonly InputValueDefinitionNode[], owner: () => string): void => {
    for (const input of inputs) {
      checkType(namedTypeOf(input.type), 'input', () => argumentCoordinate(owner(), nameOf(input)));
      checkDirectives(input);
    }
  };

  checkDirectives({ directives: draft.appliedDirectives });
  for (const root of Object.values(draft.roots)) checkType(root, 'object', () => 'schema');
  for (const [name, directive] of draft.directives) {
    checkDirectives(directive);
    checkArguments(directive.arguments ?? [], () => directiveCoordinate(name));
  }
  for (const [name, type] of draft.types) {
    checkDirectives(type);
    for (const node of interfacesOf(type)) checkType(node, 'interface', () => name);
    for (const node of unionMembersOf(type)) checkType(node, 'object', () => name);
    for (const member of membersOf(type)) {
      checkDirectives(member);
      if (member.kind === Kind.ENUM_VALUE_DEFINITION) continue;
      const coordinate = (): string => memberCoordinate(name, nameOf(member));
      const use = member.kind === Kind.FIELD_DEFINITION ? 'output' : 'input';
      checkType(namedTypeOf(member.type), use, coordinate);
      const inputs = argumentsOf(member);
      if (inputs.length > 0) checkArguments(inputs, coordinate);
    }
  }
  return problems;
}
