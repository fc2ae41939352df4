import { BUILT_IN_SCALARS } from '../../schema/built-ins.js';
import type { Code } from '../code.js';
import { block } from '../code.js';
import { TYPENAME } from '../model/prepare.js';
import type { CompositeType, SchemaType } from '../model/types.js';
import { type EnumStyle, objectType, type UnionMember, unionType } from '../ts/syntax.js';
import type { PluginContext } from './context.js';
import type { Options } from './options.js';
import { type Direction, EXACT, FUTURE_VALUE, INCREMENTAL, type RefStyle, TypeStyle } from './type-style.js';

const MAKE_TYPES = [
  'export type MakeOptional<T, Keys extends keyof T> = Omit<T, Keys> & { [Key in Keys]?: Maybe<T[Key]> };',
  'export type MakeMaybe<T, Keys extends keyof T> = Omit<T, Keys> & { [Key in Keys]: Maybe<T[Key]> };',
];

const MAKE_EMPTY =
  'export type MakeEmpty<T extends { [key: string]: unknown }, Keys extends keyof T> = { [Key in Keys]?: never };';

function enumStyleOf(options: Options): EnumStyle {
  if (options.flag('enumsAsTypes')) return 'union';
  if (options.flag('enumsAsConst')) return 'const';
  return options.flag('constEnums') ? 'const enum' : 'enum';
}

/** Before version 4, a scalar had one type for both directions. */
export function scalarLookup(name: string, direction: Direction, { behaviour }: PluginContext): string {
  return behaviour.major >= 4 ? `Scalars['${name}']['${direction}']` : `Scalars['${name}']`;
}

/** The plugin `typescript`: a type for each type of the schema. */
export function declareSchemaTypes(context: PluginContext): void {
  const { options, inputs } = context;
  const { types, composites } = inputs.wholeSchema();
  const writer = new SchemaTypeWriter(context);
  const onlyEnums = options.flag('onlyEnums');
  if (!onlyEnums) writer.declareHelpers(types.filter((type) => type.kind === 'scalar' && !type.builtIn));
  for (const type of types) if (!onlyEnums || type.kind === 'enum') writer.declareLeafOrInput(type);
  if (onlyEnums || options.flag('onlyOperationTypes')) return;
  for (const type of composites) writer.declareComposite(type);
}

class SchemaTypeWriter {
  readonly #context: PluginContext;
  readonly #style: TypeStyle;
  readonly #enumStyle: EnumStyle;

  constructor(context: PluginContext) {
    this.#context = context;
    this.#style = new TypeStyle(context);
    this.#enumStyle = enumStyleOf(context.options);
  }

  declareHelpers(customScalars: readonly SchemaType[]): void {
    const { file, options, behaviour } = this.#context;
    const maybe = options.text('maybeValue');
    file.declare('Maybe', [
      `export type Maybe<T> = ${maybe || 'T | null'};`,
      `export type InputMaybe<T> = ${options.text('inputMaybeValue', maybe || 'Maybe<T>')};`,
    ]);
    if (behaviour.major < 6) file.declare('Exact', [`export ${EXACT}`, MAKE_TYPES]);
    if (behaviour.major === 4 || behaviour.major === 5)
      file.declare('Incremental', [MAKE_EMPTY, INCREMENTAL]);

    const scalars = [...[...BUILT_IN_SCALARS].map((name) => ({ name })), ...customScalars].map((type) => {
      const [input, output] = [this.#style.scalar(type, 'input'), this.#style.scalar(type, 'output')];
      const both = behaviour.major >= 4 ? `{ input: ${input}; output: ${output} }` : output;
      return ['kind' in type && this.#style.docs(type), `${type.name}: ${both};`];
    });
    file.declare('Scalars', objectType('Scalars', scalars));
  }

  declareLeafOrInput(type: SchemaType): void {
    if (type.kind === 'enum') this.#style.declareEnum(type, this.#enumStyle);
    if (type.kind === 'input') this.#style.declareInput(type, this.#refStyle('input'));
  }

  declareComposite(type: CompositeType): void {
    const { file, naming, options } = this.#context;
    const name = naming.type(type.name);
    const declaration = type.kind === 'union' ? this.#union(name, type) : this.#object(name, type);
    file.declare(name, [this.#style.docs(type), declaration], type.name);

    const separator = options.flag('addUnderscoreToArgsType') ? '_' : '';
    const style = { ...this.#refStyle('input'), named: (each: SchemaType) => this.#nameOf(each, 'input') };
    for (const field of type.fields.filter(({ args }) => args.length > 0)) {
      const argsName = naming.type(`${type.name}${separator}${naming.convert(field.name)}Args`);
      const members = this.#style.parameters(field.args, 'object', style);
      file.declare(argsName, objectType(argsName, members), `${type.name}.${field.name}`);
    }
  }

  #union(name: string, { possibleTypes }: CompositeType): Code {
    const { naming, options } = this.#context;
    const members = possibleTypes.map((each) => naming.type(each.name));
    if (options.flag('futureProofUnions'))
      members.push(`{ ${this.#style.property(TYPENAME, "'%other'", true)} }`);
    return unionType(
      name,
      members.map((each): UnionMember => [[], `| ${each}`]),
    );
  }

  #object(name: string, type: CompositeType): Code {
    const { naming, options } = this.#context;
    const isTypenameCertain = options.flag('nonOptionalTypename');
    const hasTypename = type.kind === 'object' && !options.flag('skipTypename');
    const refStyle = this.#refStyle('output');
    const fields = type.fields.map((field) => {
      const isOptional = field.type.nullable && !this.#style.avoidsOptional('field');
      const held = this.#style.ref(field.type, refStyle);
      return [this.#style.docs(field), this.#style.property(field.name, held, isOptional)];
    });
    const typename = hasTypename && this.#style.property(TYPENAME, `'${type.name}'`, !isTypenameCertain);
    const parents =
      type.kind === 'object' ? type.interfaces.map((each) => ` ${naming.type(each.name)} &`) : [];
    return block(`export type ${name} =${parents.join('')}`, [typename, fields], ';');
  }

  #refStyle(direction: Direction): RefStyle<SchemaType | CompositeType> {
    const { options } = this.#context;
    const isOpen = options.flag('futureProofEnums') && this.#enumStyle !== 'union';
    return {
      named: (type) =>
        this.#nameOf(type, direction) + (isOpen && type.kind === 'enum' ? ` | ${FUTURE_VALUE}` : ''),
      nullable: (type) => `${direction === 'input' ? 'InputMaybe' : 'Maybe'}<${type}>`,
    };
  }

  #nameOf(type: SchemaType | CompositeType, direction: Direction): string {
    const { naming, options } = this.#context;
    if (type.kind === 'scalar') return scalarLookup(type.name, direction, this.#context);
    if (type.kind === 'enum') return naming.enum(type.name);
    const objects =
      type.kind === 'interface' && options.flag('useImplementingTypes') ? type.possibleTypes : [];
    return (objects.length > 0 ? objects : [type]).map(({ name }) => naming.type(name)).join(' | ');
  }
}
