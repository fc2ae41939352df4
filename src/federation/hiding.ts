import {
  type DirectiveDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
  type TypeDefinitionNode,
} from 'graphql';
import type { Finding } from '../core/finding.js';
import { placeOfName } from '../core/source.js';
import { argumentCoordinate, directiveCoordinate, memberCoordinate } from '../schema/coordinates.js';
import { hasFederationDirective } from '../schema/federation.js';
import { fieldOf, typeNameOf } from '../schema/lookup.js';
import type { Member, Schema } from '../schema/model.js';
import {
  argumentsOf,
  findNamed,
  interfacesOf,
  isRequired,
  membersOf,
  nameOf,
  unionMembersOf,
} from '../schema/nodes.js';
import { type CompositionCode, compositionFinding } from './codes.js';
import { membersNamedBy } from './defaults.js';

type Definition = TypeDefinitionNode | Member;

/** Whether what is left of a supergraph, without its `@inaccessible` parts, is still a schema. */
class HidingCheck {
  readonly findings: Finding[] = [];
  readonly #schema: Schema;

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  type(type: TypeDefinitionNode): void {
    const name = nameOf(type);
    if (this.#isHidden(type)) {
      const isQuery = name === this.#schema.roots.query?.name.value;
      if (isQuery) this.#report('QUERY_ROOT_TYPE_INACCESSIBLE', name, type, 'is the query root, but hidden');
      return;
    }
    const members = unionMembersOf(type).map((member) => this.#schema.types.get(nameOf(member)));
    const children = [...membersOf(type), ...members];
    if (children.length > 0 && children.every((child) => this.#isHidden(child))) {
      this.#report('ONLY_INACCESSIBLE_CHILDREN', name, type, 'is visible, but all that it holds is hidden');
    }
    for (const member of membersOf(type)) {
      const coordinate = memberCoordinate(name, nameOf(member));
      this.#member(coordinate, member);
      for (const implemented of interfacesOf(type))
        this.#implementer(coordinate, member, nameOf(implemented));
    }
  }

  directive(definition: DirectiveDefinitionNode): void {
    this.#arguments(directiveCoordinate(nameOf(definition)), definition.arguments ?? []);
  }

  #arguments(owner: string, inputs: readonly InputValueDefinitionNode[]): void {
    for (const input of inputs) this.#member(argumentCoordinate(owner, nameOf(input)), input);
  }

  #member(coordinate: string, member: Member): void {
    if (member.kind === Kind.ENUM_VALUE_DEFINITION) return;
    const isInput = member.kind === Kind.INPUT_VALUE_DEFINITION;
    if (this.#isHidden(member)) {
      if (isInput && isRequired(member)) {
        this.#report('REQUIRED_INACCESSIBLE', coordinate, member, 'is required, but hidden');
      }
      return;
    }
    const typeName = typeNameOf(member);
    const type = this.#schema.types.get(typeName);
    if (this.#isHidden(type)) {
      const says = `is visible, but its type ${typeName} is hidden`;
      this.#report('REFERENCED_INACCESSIBLE', coordinate, member, says, type);
    }
    const named =
      isInput && member.defaultValue ? membersNamedBy(this.#schema, member.defaultValue, typeName) : [];
    const used = named.find((each) => this.#isHidden(each.member))?.member;
    if (used) {
      const says = `has a default that uses ${nameOf(used)}, which is hidden`;
      this.#report('DEFAULT_VALUE_USES_INACCESSIBLE', coordinate, member, says, used);
    }
    this.#arguments(coordinate, argumentsOf(member));
  }

  #implementer(coordinate: string, field: Member, interfaceName: string): void {
    const promised = fieldOf(this.#schema, interfaceName, nameOf(field));
    if (!promised || this.#isHidden(promised) || this.#isHidden(this.#schema.types.get(interfaceName)))
      return;
    const says = `is hidden, but the interface ${interfaceName} shows it`;
    if (this.#isHidden(field)) {
      this.#report('IMPLEMENTED_BY_INACCESSIBLE', coordinate, field, says, promised);
      return;
    }
    for (const input of argumentsOf(field).filter((each) => this.#isHidden(each))) {
      const shown = findNamed(promised.arguments, nameOf(input));
      if (!shown || this.#isHidden(shown)) continue;
      const argument = argumentCoordinate(coordinate, nameOf(input));
      this.#report('IMPLEMENTED_BY_INACCESSIBLE', argument, input, says, shown);
    }
  }

  #isHidden(node: Definition | undefined): boolean {
    return node !== undefined && hasFederationDirective(this.#schema, node, 'inaccessible');
  }

  #report(
    code: CompositionCode,
    coordinate: string,
    node: Definition,
    says: string,
    other?: Definition,
  ): void {
    const related = other && [{ message: `${nameOf(other)} is defined here.`, ...placeOfName(other) }];
    const details = { message: `${coordinate} ${says}.`, coordinate, ...placeOfName(node) };
    this.findings.push(compositionFinding(code, { ...details, ...(related && { related }) }));
  }
}

/** The composer checks only some of these, and none for a contract or for a supergraph that it did not make. */
export function findHidingErrors(supergraph: Schema): Finding[] {
  const check = new HidingCheck(supergraph);
  for (const type of supergraph.types.values()) check.type(type);
  for (const directive of supergraph.directives.values()) check.directive(directive);
  return check.findings;
}
