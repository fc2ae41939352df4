import {
  type ArgumentNode,
  type ASTNode,
  type FieldNode,
  type FragmentSpreadNode,
  type InputValueDefinitionNode,
  Kind,
  type SelectionSetNode,
  type TypeNode,
  type ValueNode,
} from 'graphql';
import { argumentCoordinate, directiveCoordinate, memberCoordinate } from '../../schema/coordinates.js';
import { fieldOf, memberOf, typeNameOf } from '../../schema/lookup.js';
import type { Member, Schema } from '../../schema/model.js';
import { findNamed, namedTypeOf, nameOf } from '../../schema/nodes.js';
import { definesForDocuments } from '../clients/clients.js';
import { type Directed, hasClientDirective } from '../clients/directives.js';
import type { Definition } from '../model.js';

/** A place where a document names a field, argument, input field or enum value of the schema. */
export interface MemberUse {
  /** The type that has the member or its field, or `@name` for the argument of a directive. */
  owner: string;
  coordinate: string;
  member: Member;
  node: ASTNode;
}

interface UseListener {
  member(use: MemberUse): void;
  /** A root type, or one that a type condition names. */
  type?(name: string): void;
  /** The type of a position that a variable fills. Its value may hold any member of that type. */
  variable?(typeName: string): void;
  spread?(node: FragmentSpreadNode): void;
}

/** Tells a listener what a definition uses, without following its spreads. What the schema lacks is skipped. */
export class UseFinder {
  readonly #schema: Schema;
  readonly #listener: UseListener;
  readonly #skipsLocal: boolean;

  constructor(schema: Schema, listener: UseListener) {
    this.#schema = schema;
    this.#listener = listener;
    this.#skipsLocal = !definesForDocuments(schema, 'client');
  }

  search({ node }: Definition): void {
    const top =
      node.kind === Kind.FRAGMENT_DEFINITION ? node.typeCondition : this.#schema.roots[node.operation];
    if (!top || (this.#skipsLocal && hasClientDirective(node))) return;
    this.#listener.type?.(nameOf(top));
    this.#inDirectives(node);
    for (const variable of node.variableDefinitions ?? []) {
      if (variable.defaultValue) this.#inValue(variable.defaultValue, variable.type);
      this.#inDirectives(variable);
    }
    this.#inSelections(node.selectionSet, nameOf(top));
  }

  #inSelections(set: SelectionSetNode, owner: string): void {
    for (const node of set.selections) {
      if (this.#skipsLocal && hasClientDirective(node)) continue;
      this.#inDirectives(node);
      if (node.kind === Kind.FIELD) this.#inField(node, owner);
      else if (node.kind === Kind.FRAGMENT_SPREAD) this.#listener.spread?.(node);
      else {
        const inner = node.typeCondition?.name.value ?? owner;
        this.#listener.type?.(inner);
        this.#inSelections(node.selectionSet, inner);
      }
    }
  }

  #inField(node: FieldNode, owner: string): void {
    const member = fieldOf(this.#schema, owner, nameOf(node));
    if (!member) return;
    const coordinate = memberCoordinate(owner, nameOf(node));
    this.#listener.member({ owner, coordinate, member, node });
    this.#inArguments(node.arguments, member.arguments, owner, coordinate);
    if (node.selectionSet) this.#inSelections(node.selectionSet, typeNameOf(member));
  }

  #inDirectives({ directives }: Directed): void {
    for (const directive of directives ?? []) {
      const name = nameOf(directive);
      const owner = directiveCoordinate(name);
      this.#inArguments(directive.arguments, this.#schema.directives.get(name)?.arguments, owner, owner);
    }
  }

  #inArguments(
    given: readonly ArgumentNode[] | undefined,
    declared: readonly InputValueDefinitionNode[] | undefined,
    owner: string,
    parent: string,
  ): void {
    for (const node of given ?? []) {
      const member = findNamed(declared, nameOf(node));
      if (!member) continue;
      this.#listener.member({ owner, coordinate: argumentCoordinate(parent, nameOf(node)), member, node });
      this.#inValue(node.value, member.type);
    }
  }

  #inValue(node: ValueNode, type: TypeNode): void {
    const owner = nameOf(namedTypeOf(type));
    if (node.kind === Kind.VARIABLE) this.#listener.variable?.(owner);
    if (node.kind === Kind.LIST) for (const item of node.values) this.#inValue(item, type);
    if (node.kind === Kind.ENUM) this.#inMember(node, owner, node.value);
    if (node.kind !== Kind.OBJECT) return;
    for (const field of node.fields) {
      const member = this.#inMember(field, owner, nameOf(field));
      if (member?.kind === Kind.INPUT_VALUE_DEFINITION) this.#inValue(field.value, member.type);
    }
  }

  #inMember(node: ASTNode, owner: string, name: string): Member | undefined {
    const member = memberOf(this.#schema, owner, name);
    if (member) this.#listener.member({ owner, coordinate: memberCoordinate(owner, name), member, node });
    return member;
  }
}
