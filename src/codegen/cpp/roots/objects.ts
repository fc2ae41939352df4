import {
  type GraphQLAbstractType,
  type GraphQLCompositeType,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLUnionType,
  getNamedType,
  getNullableType,
  isCompositeType,
  isInterfaceType,
  isObjectType,
  isUnionType,
} from 'graphql';
import { cached, uniqueBy } from '../../../core/collections.js';
import { cycleTest, postOrder } from '../../../core/graph.js';
import { block, type Code, commaList } from '../../code.js';
import type { FieldDefinition } from '../../model/prepare.js';
import { typeRefOf, type UsedTypes } from '../../model/used-types.js';
import type { Context, TypePrinter } from '../context.js';
import { type Members, nameMembers } from '../inputs.js';
import { identifierFor } from '../reserved.js';
import { readByTypename, reader, readStatement } from '../responses.js';
import type { Declared } from '../schema-types.js';
import { annotated, deprecatedAttribute, docComment, struct } from '../syntax.js';
import type { Root } from './requests.js';

const fieldsOf = (type: GraphQLCompositeType): FieldDefinition[] =>
  isUnionType(type) ? [] : Object.values(type.getFields());

/** Writes a struct for each object type, interface and union that the root fields lead to, in CaffQL's shapes. */
export class ObjectWriter {
  readonly #context: Context;
  readonly #usedTypes: UsedTypes;
  readonly #types: readonly GraphQLCompositeType[];
  readonly #unselected: ReadonlySet<FieldDefinition>;
  readonly #aliases: ReadonlyMap<FieldDefinition, string>;
  readonly #isOnCycle: (from: GraphQLCompositeType, to: GraphQLCompositeType) => boolean;
  readonly #rootNames = new Map<GraphQLCompositeType, string>();
  readonly #unknownNames = new Map<GraphQLAbstractType, string>();
  readonly #members = new Map<GraphQLCompositeType, Members<FieldDefinition>>();

  constructor(context: Context, usedTypes: UsedTypes, roots: readonly Root[]) {
    this.#context = context;
    this.#usedTypes = usedTypes;
    // The namespace of a root type's requests takes the type's name, so its struct needs another.
    for (const { type } of roots)
      cached(this.#rootNames, type, () => context.scope.claim(`${identifierFor(type.name)}Object`));
    const requests = roots.flatMap((root) => root.requests);
    this.#unselected = new Set(requests.flatMap(({ plan }) => [...plan.unselected]));
    this.#aliases = new Map(requests.flatMap(({ plan }) => [...plan.aliases]));
    const namedIn = (fields: readonly FieldDefinition[]): GraphQLCompositeType[] =>
      fields.map(({ type }) => getNamedType(type)).filter(isCompositeType);
    const reached = postOrder(namedIn(requests.map(({ field }) => field)), (type) => [
      ...this.#possibleTypes(type),
      ...namedIn(fieldsOf(type)),
    ]);
    this.#isOnCycle = cycleTest(reached, (type) => [...this.#possibleTypes(type), ...heldBy(type)]);
    this.#types = postOrder(reached, (type) => [
      ...this.#possibleTypes(type),
      ...heldBy(type).filter((held) => !this.#isOnCycle(type, held)),
    ]);
  }

  typeOf(field: FieldDefinition, printer: TypePrinter, nullable?: boolean): string {
    const ref = typeRefOf(field.type, (named) => named);
    const nameOf = (named: GraphQLNamedType): string =>
      isCompositeType(named)
        ? printer.name(this.#nameOf(named))
        : printer.schemaType(this.#usedTypes.leaf(named));
    return printer.ref({ ...ref, nullable: nullable ?? ref.nullable }, nameOf);
  }

  declarations(): Code[] {
    const isAlias = (type: GraphQLCompositeType): type is GraphQLUnionType =>
      isUnionType(type) && type.getTypes().length > 0;
    const structs = this.#types.filter((type) => !isAlias(type));
    const declared = structs.flatMap((type) =>
      isInterfaceType(type) ? this.#interface(type) : [this.#struct(type, this.#nameOf(type))],
    );
    const unions = this.#types.filter(isAlias);
    // Unions with the same members are one type, which can have only one from_json.
    const distinct = uniqueBy(unions, (type) => type.getTypes().join());
    return [
      structs.map((type) => `struct ${this.#nameOf(type)};`),
      ...unions.map((type) => this.#union(type)),
      ...declared.map(({ type }) => type),
      ...declared.map(({ functions }) => functions),
      ...distinct.map((type) =>
        this.#reader(this.#nameOf(type), [...this.#dispatch(type, 'value'), 'value = monostate();']),
      ),
    ];
  }

  #nameOf(type: GraphQLCompositeType): string {
    return this.#rootNames.get(type) ?? this.#context.typeNames.of(type.name);
  }

  #possibleTypes(type: GraphQLCompositeType): readonly GraphQLCompositeType[] {
    return isObjectType(type) ? [] : this.#usedTypes.schema.getPossibleTypes(type);
  }

  #unknownName(type: GraphQLAbstractType): string {
    return cached(this.#unknownNames, type, () => this.#context.scope.claim(`Unknown${this.#nameOf(type)}`));
  }

  #membersOf(type: GraphQLCompositeType): Members<FieldDefinition> {
    return cached(this.#members, type, () => nameMembers(fieldsOf(type)));
  }

  #isBoxed(holder: GraphQLCompositeType, field: FieldDefinition): boolean {
    const held = getNullableType(field.type);
    return isCompositeType(held) && this.#isOnCycle(holder, held);
  }

  #memberType(holder: GraphQLCompositeType, field: FieldDefinition, printer: TypePrinter): string {
    if (this.#isBoxed(holder, field)) return `gqlt::Box<${this.typeOf(field, printer, false)}>`;
    return this.typeOf(field, printer, this.#unselected.has(field) || undefined);
  }

  #read(field: FieldDefinition, member: string): string {
    const alias = this.#aliases.get(field);
    const key = alias ? `json.contains("${alias}") ? "${alias}" : "${field.name}"` : `"${field.name}"`;
    const mayBeMissing = this.#unselected.has(field) || getNullableType(field.type) === field.type;
    return readStatement(key, member, mayBeMissing);
  }

  #reader(name: string, statements: readonly string[]): Code {
    return reader('inline', this.#context.inside().name(name), statements);
  }

  #declare(
    type: GraphQLCompositeType,
    name: string,
    parts: readonly Code[],
    reading: readonly string[],
  ): Declared {
    return {
      type: [docComment(this.#usedTypes.docs(type)), struct(name, parts)],
      functions: this.#reader(name, reading),
    };
  }

  #struct(type: GraphQLCompositeType, name: string): Declared {
    const fields = fieldsOf(type);
    const { scope, names } = this.#membersOf(type);
    const printer = this.#context.inside(scope);
    const members = fields.map((field) =>
      annotated(this.#usedTypes.docs(field), `${this.#memberType(type, field, printer)} ${names.of(field)};`),
    );
    const statements = fields.map((field) => this.#read(field, names.of(field)));
    return this.#declare(type, name, [members], statements);
  }

  #variant(type: GraphQLAbstractType, printer: TypePrinter, before: string, after: string): Code {
    const alternatives = [
      ...this.#possibleTypes(type).map((each) => this.#nameOf(each)),
      this.#unknownName(type),
    ];
    return commaList(
      `${before}${printer.name('variant')}<`,
      alternatives.map((name) => printer.name(name)),
      `>${after};`,
    );
  }

  #dispatch(type: GraphQLAbstractType, target: string): string[] {
    const printer = this.#context.inside();
    const alternatives = this.#possibleTypes(type).map((each) => ({
      name: printer.name(this.#nameOf(each)),
      typeNames: [each.name],
    }));
    return readByTypename(alternatives, target);
  }

  #union(type: GraphQLUnionType): Code {
    return [
      `using ${this.#unknownName(type)} = monostate;`,
      docComment(this.#usedTypes.docs(type)),
      this.#variant(type, this.#context.inside(), `using ${this.#nameOf(type)} = `, ''),
    ];
  }

  /** Whether every implementer has the field under one name and type, so that one reference fits them all. */
  #isUniform(type: GraphQLInterfaceType, field: FieldDefinition): boolean {
    const printer = this.#context.inside();
    const spell = (holder: GraphQLCompositeType): string | undefined => {
      const own = isUnionType(holder) ? undefined : holder.getFields()[field.name];
      return own && `${this.#memberType(holder, own, printer)} ${this.#membersOf(holder).names.of(own)}`;
    };
    return new Set([type, ...this.#possibleTypes(type)].map(spell)).size === 1;
  }

  #interface(type: GraphQLInterfaceType): Declared[] {
    const name = this.#nameOf(type);
    const fields = fieldsOf(type);
    const { scope, names } = nameMembers(fields, [name, 'implementation']);
    const irregular = fields.filter((field) => !this.#isUniform(type, field));
    const copies = new Map(irregular.map((field) => [field, scope.claim(`${names.of(field)}Value`)]));
    const uniform = this.#context.isCpp11 ? fields.filter((field) => !copies.has(field)) : [];
    const parameter = this.#context.isCpp11 && scope.claim('Implementer');
    const getters = new Map(uniform.map((field) => [field, scope.claim(`${names.of(field)}Getter`)]));
    const printer = this.#context.inside({ has: (each) => each !== name && scope.has(each) });

    const accessors = fields.map((field) => {
      const docs = this.#usedTypes.docs(field);
      const held = `${this.#memberType(type, field, printer)} const &`;
      const read = `{ return value.${this.#membersOf(type).names.of(field)}; }`;
      const getter = getters.get(field);
      const visitor = getter ? `${getter}()` : `[](auto const & value) -> auto const & ${read}`;
      const found = copies.get(field) ?? `${printer.name('visit')}(${visitor}, implementation)`;
      const head = `${deprecatedAttribute(docs)}${held} ${names.of(field)}() const`;
      // C++11 has no generic lambdas.
      const call = `template <typename ${parameter}> ${held} operator()(${parameter} const & value) const ${read}`;
      return [getter && struct(getter, [call]), docComment(docs), block(head, `return ${found};`)];
    });
    const stored = [
      this.#variant(type, printer, '', ' implementation'),
      copies.size > 0 &&
        '// The implementers differ in the types of these fields, so the accessors read a copy kept here.',
      [...copies].map(([field, copy]) => `${this.#memberType(type, field, printer)} ${copy}{};`),
    ];
    const statements = [
      ...[...copies].map(([field, copy]) => this.#read(field, copy)),
      ...this.#dispatch(type, 'value.implementation'),
      `gqlt::readAs<${this.#context.inside().name(this.#unknownName(type))}>(json, value.implementation);`,
    ];
    const unknown = this.#struct(type, this.#unknownName(type));
    return [unknown, this.#declare(type, name, [stored, ...accessors], statements)];
  }
}

/** The types that a type holds directly, and not in a list. */
function heldBy(type: GraphQLCompositeType): GraphQLCompositeType[] {
  return fieldsOf(type)
    .map((field) => getNullableType(field.type))
    .filter(isCompositeType);
}
