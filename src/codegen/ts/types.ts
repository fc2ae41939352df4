import { groupBy } from '../../core/collections.js';
import type { Code } from '../code.js';
import { TYPENAME } from '../model/prepare.js';
import { UNTYPED } from '../model/shapes.js';
import type {
  CompositeType,
  Field,
  FieldType,
  Input,
  InputType,
  ScalarType,
  SchemaType,
  Shape,
  TypeRef,
} from '../model/types.js';
import type { Names } from '../names.js';
import type { TypeScriptOptions } from '../options.js';
import { builtInType, mappingOf, type TypeMapping } from '../scalars.js';
import {
  docComment,
  enumDeclaration,
  objectMember,
  objectType,
  oneOfType,
  property,
  type UnionMember,
  unionType,
  withImport,
} from './syntax.js';

/** No GraphQL name has a `%`, so this is never a real value. It makes a `switch` need its default. */
const OTHER = "'%other'";

export class TypeWriter {
  /** Whether anything that was written so far refers to `JsonValue`. */
  usesJson = false;
  readonly #options: TypeScriptOptions;
  readonly #scalars: TypeMapping;
  readonly #typeNames: Names<string>;
  readonly #shapeNames: Names<Shape>;

  constructor(options: TypeScriptOptions, typeNames: Names<string>, shapeNames: Names<Shape>) {
    this.#options = options;
    this.#scalars = mappingOf(options.scalars);
    this.#typeNames = typeNames;
    this.#shapeNames = shapeNames;
  }

  schemaType(type: SchemaType): Code {
    if (type.kind === 'scalar' && type.builtIn) return undefined;
    const name = this.#typeNames.of(type.name);
    if (type.kind === 'scalar')
      return [docComment(type), `export type ${name} = ${this.#scalarTarget(type)};`];
    if (type.kind === 'enum')
      return [docComment(type), enumDeclaration(name, type, this.#options.enums ?? 'union')];
    return [docComment(type), type.oneOf ? this.#oneOf(name, type) : this.inputObject(name, type.fields)];
  }

  /** A union or an interface is the union of its objects. */
  composite(type: CompositeType): Code {
    const name = this.#typeNames.of(type.name);
    if (type.kind !== 'object') {
      const members = type.possibleTypes.map((each): UnionMember => [[], `| ${this.#nameOf(each)}`]);
      return [docComment(type), unionType(name, members)];
    }
    const fields = type.fields.map((field) => [
      docComment(field),
      `${field.name}: ${this.#resultRef(field.type)};`,
    ]);
    return [docComment(type), objectType(name, [`${TYPENAME}?: '${type.name}';`, fields])];
  }

  inputObject(name: string, fields: readonly Input[]): Code {
    if (fields.length === 0) return `export type ${name} = { [key: string]: never };`;
    const mode = this.#options.nullableInputs ?? 'tristate';
    const members = fields.map((field) => {
      const { type, defaultText } = field;
      const isOptional = mode !== 'null' && (type.nullable || defaultText !== undefined);
      const held = this.#inputRef(mode === 'omit' ? { ...type, nullable: false } : type);
      return [
        docComment(field, defaultText && `Default: \`${defaultText}\``),
        property(field.name, held, isOptional),
      ];
    });
    return objectType(name, members);
  }

  /** The variants of a shape are declared with it, since they repeat its fields. */
  shape(shape: Shape): Code[] {
    const name = this.#shapeNames.of(shape);
    if (shape.path.at(-1)?.isVariant) return [];
    if (shape.alias) return [`export type ${name} = ${this.#shapeNames.of(shape.alias.root)};`];
    if (!shape.variants) return [objectType(name, this.#members(shape.fields, [shape.typeName]))];

    const groups = groupBy(shape.variants.keys(), (typeName) => shape.variants?.get(typeName));
    const rest = this.#members(shape.fields, groups.get(undefined) ?? [], !this.#options.exhaustive);
    const hasRest = groups.has(undefined) || !this.#options.exhaustive;
    const members: UnionMember[] = [];
    const declarations: Code[] = [];
    for (const [variant, typeNames] of groups) {
      if (!variant) continue;
      const fields = new Map([...shape.fields, ...variant.fields].map((field) => [field.name, field]));
      const variantName = this.#shapeNames.of(variant);
      members.push([[], `| ${variantName}`]);
      declarations.push(objectType(variantName, this.#members([...fields.values()], typeNames)));
    }
    if (members.length === 0 && hasRest) return [objectType(name, rest)];
    return [unionType(name, hasRest ? [...members, objectMember(rest)] : members), ...declarations];
  }

  #members(fields: readonly Field[], typeNames: readonly string[], isOpen = false): Code[] {
    const typename = [...typeNames.map((name) => `'${name}'`), ...(isOpen ? [OTHER] : [])].join(' | ');
    const members = fields.map((field) => [
      docComment(field),
      property(field.name, field.isTypename ? typename : this.#resultRef(field.type), field.conditional),
    ]);
    // Apollo Client and urql ask for it everywhere, so data that is written by hand must be free to have it.
    const isSelected = fields.some(({ name }) => name === TYPENAME);
    return [!isSelected && `${TYPENAME}?: ${typename};`, members];
  }

  #oneOf(name: string, { fields }: InputType): Code {
    const chosen = (field: Input): Code => [
      docComment(field),
      `${field.name}: ${this.#inputRef({ ...field.type, nullable: false })};`,
    ];
    return oneOfType(name, fields, chosen, (field) => property(field.name, 'never', true));
  }

  #inputRef(type: TypeRef<SchemaType>): string {
    const inner = 'item' in type ? `ReadonlyArray<${this.#inputRef(type.item)}>` : this.#nameOf(type.named);
    return type.nullable ? `${inner} | null` : inner;
  }

  #resultRef(type: TypeRef<FieldType | CompositeType>): string {
    const isOpen = 'named' in type && type.named.kind === 'enum' && !this.#options.exhaustive;
    const inner = 'item' in type ? `Array<${this.#resultRef(type.item)}>` : this.#nameOf(type.named);
    return [inner, isOpen && OTHER, type.nullable && 'null'].filter(Boolean).join(' | ');
  }

  #nameOf(type: SchemaType | Shape | CompositeType): string {
    if (type.kind === 'shape') return this.#shapeNames.of(type);
    if (type === UNTYPED) return 'unknown';
    return type.kind === 'scalar' && type.builtIn ? this.#scalarTarget(type) : this.#typeNames.of(type.name);
  }

  #scalarTarget({ name }: ScalarType): string {
    const target = this.#scalars.get(name) ?? builtInType(name, 'ts');
    this.usesJson ||= target === undefined;
    return target === undefined ? 'JsonValue' : withImport(target);
  }
}
