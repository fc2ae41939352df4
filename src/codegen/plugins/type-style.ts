import { cached, isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Code } from '../code.js';
import type {
  Documented,
  EnumType,
  Input,
  InputType,
  ScalarType,
  SchemaType,
  TypeRef,
} from '../model/types.js';
import { nameIn, Scope } from '../names.js';
import { builtInType } from '../scalars.js';
import {
  docComment,
  type EnumStyle,
  enumDeclaration,
  objectType,
  oneOfType,
  withImport,
} from '../ts/syntax.js';
import type { PluginContext } from './context.js';
import { mustBe } from './options.js';

export type Direction = 'input' | 'output';

/** The keys of `avoidOptionals`. `object` is for arguments and, before version 6, for variables. */
type OptionalKind = 'field' | 'inputValue' | 'object' | 'variableValue' | 'defaultValue';

export const FUTURE_VALUE = "'%future added value'";

export const EXACT = 'type Exact<T extends { [key: string]: unknown }> = { [Key in keyof T]: T[Key] };';

export const INCREMENTAL = [
  '/** The data of a deferred fragment: all of it, or none of its fields yet. */',
  "export type Incremental<T> = T | { [Key in keyof T]?: Key extends '__typename' | ' $fragmentName' ? T[Key] : never };",
];

/** Fills in the `T` of an option such as `maybeValue`. */
export const wrapperOf =
  (pattern: string) =>
  (type: string): string =>
    pattern.replace(/\bT\b/g, () => type);

/** How a type reference is written at one kind of place. */
export interface RefStyle<Named> {
  named(type: Named): string;
  nullable(type: string): string;
  /** A single value may stand for a list. */
  coerces?: boolean;
}

/** What the options that `typescript` and `typescript-operations` share make of a type. */
export class TypeStyle {
  readonly #context: PluginContext;
  readonly #isImmutable: boolean;
  readonly #avoided = new Map<OptionalKind, boolean>();
  readonly #scalars = new Map<string, string>();

  constructor(context: PluginContext) {
    this.#context = context;
    this.#isImmutable = context.options.flag('immutableTypes');
  }

  avoidsOptional(kind: OptionalKind): boolean {
    const { options } = this.#context;
    return cached(
      this.#avoided,
      kind,
      () => options.value('avoidOptionals') === true || options.inner('avoidOptionals').flag(kind),
    );
  }

  /** `usual` replaces the default of a built-in scalar. */
  scalar(type: Pick<ScalarType, 'name'>, direction: Direction, usual?: string): string {
    const mapped = cached(this.#scalars, `${type.name} ${direction}`, () =>
      this.#mapped(type.name, direction),
    );
    return mapped || usual || builtInType(type.name, 'ts') || this.#unmapped(type.name);
  }

  ref<Named>(type: TypeRef<Named>, style: RefStyle<Named>): string {
    const inner = this.#nonNull(type, style);
    return type.nullable ? style.nullable(inner) : inner;
  }

  property(name: string, type: string, isOptional: boolean): string {
    return `${this.#isImmutable ? 'readonly ' : ''}${name}${isOptional ? '?' : ''}: ${type};`;
  }

  docs(member: Documented): Code {
    return !this.#context.options.flag('disableDescriptions') && docComment(member);
  }

  /** Arguments or variables. */
  parameters(inputs: readonly Input[], kind: OptionalKind, style: RefStyle<SchemaType>): Code {
    const avoids = this.avoidsOptional(kind);
    return inputs.map(({ name, type, defaultText }) => {
      const isDefaulted = defaultText !== undefined && (avoids || !this.avoidsOptional('defaultValue'));
      return this.property(name, this.ref(type, style), isDefaulted || (!avoids && type.nullable));
    });
  }

  declareInput(type: InputType, style: RefStyle<SchemaType>): void {
    const name = this.#context.naming.type(type.name);
    const member = (field: Input): Code => {
      const isDefaulted = field.defaultText !== undefined && !this.avoidsOptional('defaultValue');
      const isOptional =
        !type.oneOf && !this.avoidsOptional('inputValue') && (field.type.nullable || isDefaulted);
      const held = this.ref(type.oneOf ? { ...field.type, nullable: false } : field.type, style);
      return [this.docs(field), this.property(field.name, held, isOptional)];
    };
    const declaration = type.oneOf
      ? oneOfType(name, type.fields, member, (field) => this.property(field.name, 'never', true))
      : objectType(name, type.fields.map(member));
    this.#context.file.declare(name, [this.docs(type), declaration], type.name);
  }

  declareEnum(type: EnumType, style: EnumStyle): void {
    const { naming, options, file } = this.#context;
    const name = naming.enum(type.name);
    const values = options.flag('disableDescriptions')
      ? type.values.map((each) => ({ name: each.name }))
      : type.values;
    const members = new Scope(() => false).claimAll(values, nameIn, (value) => naming.enumValue(value));
    const more = options.flag('futureProofEnums') ? [FUTURE_VALUE] : [];
    const declaration = enumDeclaration(name, { ...type, values }, style, (value) => members.of(value), more);
    file.declare(name, [this.docs(type), declaration], type.name);
  }

  #nonNull<Named>(type: TypeRef<Named>, style: RefStyle<Named>): string {
    if ('named' in type) return style.named(type.named);
    const nonNullItem = this.#nonNull(type.item, style);
    const item = type.item.nullable ? style.nullable(nonNullItem) : nonNullItem;
    const list = `${this.#isImmutable ? 'ReadonlyArray' : 'Array'}<${item}>`;
    if (!style.coerces) return list;
    // A lone null is no list of one null, though versions before 6 let it pass for one.
    return `${list} | ${this.#context.behaviour.major < 6 ? item : nonNullItem}`;
  }

  #mapped(name: string, direction: Direction): string {
    const given = this.#context.options.inner('scalars').value(name);
    const type = isRecord(given) ? given[direction] : (given ?? '');
    if (typeof type !== 'string')
      throw mustBe(`scalars.${name}`, 'a type, or a map with `input` and `output`');
    return withImport(type);
  }

  #unmapped(name: string): string {
    const { options, behaviour } = this.#context;
    if (options.flag('strictScalars')) {
      throw new GqltError(`The scalar ${name} has no type, which \`strictScalars\` forbids.`, {
        help: 'Give it one under `scalars`.',
      });
    }
    return options.text('defaultScalarType', behaviour.major >= 6 ? 'unknown' : 'any');
  }
}
