// The rules of the September 2025 specification that graphql-js 16 does not check.
import {
  type ASTNode,
  type ConstValueNode,
  type DirectiveDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
  type TypeDefinitionNode,
  visit,
} from 'graphql';
import { append, groupBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { nodesOnCycles } from '../core/graph.js';
import { placeOfName } from '../core/source.js';
import { listWords } from '../core/text.js';
import { directiveCoordinate, memberCoordinate } from './coordinates.js';
import { fieldOf, fieldsOf, inputFieldsOf, isListType, typeNameOf } from './lookup.js';
import { OPERATION_KINDS, type Schema } from './model.js';
import { deprecationOf, directiveOn, findNamed, interfacesOf, nameOf } from './nodes.js';
import { invalidSchema } from './violations.js';

type Violation = [coordinate: string, message: string, node: ASTNode | undefined];

/** They are warnings, since a server on an older edition runs such a schema. */
export function findNewerViolations(schema: Schema): Finding[] {
  const checks = [sharedRoots, loneDeprecations, circularDefaults, endlessOneOfs, circularDirectives];
  return checks
    .flatMap((check) => check(schema))
    .map(([coordinate, message, node]) =>
      invalidSchema({ message, coordinate, ...schema.place, ...placeOfName(node) }),
    );
}

function sharedRoots({ roots }: Schema): Violation[] {
  const byType = groupBy(OPERATION_KINDS, (kind) => roots[kind]?.name.value);
  return [...byType].flatMap(([name, kinds]): Violation[] => {
    const [, second] = kinds;
    if (!name || !second) return [];
    return [
      [name, `${name} is the ${listWords(kinds)} root, but the root types must differ.`, roots[second]],
    ];
  });
}

function loneDeprecations(schema: Schema): Violation[] {
  return [...schema.types].flatMap(([name, type]) =>
    fieldsOf(type).flatMap((field): Violation[] => {
      if (deprecationOf(field) === undefined) return [];
      const parent = interfacesOf(type).find((each) => {
        const inherited = fieldOf(schema, nameOf(each), nameOf(field));
        return inherited && deprecationOf(inherited) === undefined;
      });
      if (!parent) return [];
      const coordinate = memberCoordinate(name, nameOf(field));
      const inherited = memberCoordinate(nameOf(parent), nameOf(field));
      return [
        [coordinate, `${coordinate} is deprecated, but ${inherited}, which it implements, is not.`, field],
      ];
    }),
  );
}

function circularDefaults({ types }: Schema): Violation[] {
  /** The fields that a value leaves out, so that their defaults are needed. */
  const defaultsIn = (value: ConstValueNode | undefined, typeName: string): InputValueDefinitionNode[] => {
    if (value?.kind === Kind.LIST) return value.values.flatMap((item) => defaultsIn(item, typeName));
    if (value?.kind !== Kind.OBJECT) return [];
    return inputFieldsOf(types.get(typeName)).flatMap((field) => {
      const given = findNamed(value.fields, nameOf(field));
      return given ? defaultsIn(given.value, typeNameOf(field)) : [field];
    });
  };
  const circular = nodesOnCycles([...types.values()].flatMap(inputFieldsOf), (field) =>
    defaultsIn(field.defaultValue, typeNameOf(field)),
  );
  return [...types].flatMap(([name, type]) =>
    inputFieldsOf(type).flatMap((field): Violation[] => {
      if (!circular.has(field)) return [];
      const coordinate = memberCoordinate(name, nameOf(field));
      return [[coordinate, `The default of ${coordinate} needs itself, so it has no end.`, field]];
    }),
  );
}

/** A `@oneOf` type needs a finite value for one of its fields, and another input type for each required one. */
function endlessOneOfs({ types }: Schema): Violation[] {
  const inputs = [...types.values()].filter(({ kind }) => kind === Kind.INPUT_OBJECT_TYPE_DEFINITION);
  const waiting = new Map<TypeDefinitionNode, number>();
  const dependents = new Map<string, TypeDefinitionNode[]>();
  const nests = (field: InputValueDefinitionNode): boolean =>
    !isListType(field.type) && types.get(typeNameOf(field))?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION;
  for (const type of inputs) {
    const isOneOf = directiveOn(type, 'oneOf') !== undefined;
    const fields = inputFieldsOf(type).filter((field) => isOneOf || field.type.kind === Kind.NON_NULL_TYPE);
    const nested = fields.filter(nests);
    for (const field of nested) append(dependents, typeNameOf(field), type);
    waiting.set(type, isOneOf ? Number(nested.length > 0 && nested.length === fields.length) : nested.length);
  }
  const finite = new Set(inputs.filter((type) => waiting.get(type) === 0));
  for (const type of finite) {
    for (const dependent of dependents.get(nameOf(type)) ?? []) {
      const left = (waiting.get(dependent) ?? 0) - 1;
      waiting.set(dependent, left);
      if (left === 0) finite.add(dependent);
    }
  }
  return inputs
    .filter((type) => !finite.has(type) && directiveOn(type, 'oneOf'))
    .map((type) => [nameOf(type), `${nameOf(type)} has no finite value: none of its fields has one.`, type]);
}

/** https://spec.graphql.org/September2025/#sec-Type-System.Directives.Type-Validation */
function circularDirectives({ types, directives }: Schema): Violation[] {
  type Definition = DirectiveDefinitionNode | TypeDefinitionNode;
  const circular = nodesOnCycles<Definition>([...directives.values()], (definition) => {
    const used: (Definition | undefined)[] = [];
    visit(definition, {
      Directive: (node) => void used.push(directives.get(nameOf(node))),
      NamedType: (node) => void used.push(types.get(nameOf(node))),
    });
    return used.filter((each) => each !== undefined);
  });
  return [...directives]
    .filter(([, definition]) => circular.has(definition))
    .map(([name, definition]) => {
      const message = `@${name} is applied within its own definition, or within a type or directive that it uses.`;
      return [directiveCoordinate(name), message, definition];
    });
}
