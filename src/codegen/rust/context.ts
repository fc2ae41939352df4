import { cached } from '../../core/collections.js';
import { cycleTest, postOrder } from '../graph.js';
import {
  type Definition,
  type EnumType,
  type EnumValue,
  type Input,
  type InputType,
  inputsHeldBy,
  isInputType,
  type Model,
  type SchemaType,
  type Shape,
  type TypeRef,
} from '../model/types.js';
import { asIdentifier, type Names, nameIn, Scope, upperCamelCase } from '../names.js';
import { mayOmit } from '../nullable-inputs.js';
import { mappedBuiltIns, withAbsolutePaths } from '../scalars.js';
import { Defaults } from './defaults.js';
import { isDefault, type Settings } from './settings.js';
import { camelName, isKeyword, isReservedType, snakeName } from './syntax.js';

export type AnyType = SchemaType | Shape;

/** What a type is called in one module. */
export type TypeNamer = (type: AnyType) => string;

const OPERATION_ITEMS = ['Variables', 'ResponseData'];

const BUILT_IN_TYPES: ReadonlyMap<string, string> = new Map([
  ['Int', 'i64'],
  ['Float', 'f64'],
  ['Boolean', 'bool'],
  ['String', 'String'],
  ['ID', 'String'],
]);

export function rustType<Named extends AnyType>(type: TypeRef<Named>, nameOf: TypeNamer): string {
  const inner = 'item' in type ? `Vec<${rustType(type.item, nameOf)}>` : nameOf(type.named);
  return type.nullable ? `Option<${inner}>` : inner;
}

/** The settings, names and properties of types that all modules of the file share. */
export class Context {
  readonly settings: Settings;
  readonly defaults: Defaults;
  readonly #typeScope = new Scope(isReservedType, OPERATION_ITEMS);
  readonly #typeNames: Names<string>;
  readonly #owners = new Map<Shape, Definition>();
  readonly #operationRoots: ReadonlySet<Shape>;
  readonly #recursive: ReadonlySet<AnyType>;
  readonly #withoutDefault = new Set<AnyType>();
  readonly #valueNames = new Map<EnumType, Names<EnumValue>>();
  readonly #memberNames = new Map<readonly Input[], Names<Input>>();

  constructor(model: Model, settings: Settings) {
    this.settings = settings;
    const typeNames = [...model.allTypeNames, ...mappedBuiltIns(settings.scalars)];
    this.#typeNames = this.#typeScope.claimAll(typeNames, String, settings.normalize);
    for (const definition of [...model.fragments, ...model.operations]) {
      for (const shape of definition.shapes) this.#owners.set(shape, definition);
    }
    this.#operationRoots = new Set(model.operations.map(({ root }) => root));

    const inputs = model.types.filter(isInputType);
    const isExternal = (type: AnyType): boolean => this.externalOf(type) !== undefined;
    this.defaults = new Defaults(inputs, isExternal, settings);
    const isOnCycle = cycleTest(inputs, inputsHeldBy);
    this.#recursive = new Set(
      inputs.filter((type) => inputsHeldBy(type).some((held) => isOnCycle(type, held))),
    );
    for (const type of postOrder<AnyType>([...model.types, ...this.#owners.keys()], (each) =>
      this.#needs(each),
    )) {
      if (this.#cannotHaveDefault(type)) this.#withoutDefault.add(type);
    }
  }

  /** Rust's own type for a scalar, if the file declares none. */
  builtInOf(type: AnyType): string | undefined {
    const isOwn = type.kind === 'scalar' && !this.settings.scalars.has(type.name);
    return isOwn ? BUILT_IN_TYPES.get(type.name) : undefined;
  }

  /** The name that a type has in every module, unless something else in a module has it first. */
  readonly usualName: TypeNamer = (type) => {
    if (type.kind !== 'shape') return this.builtInOf(type) ?? this.#typeNames.of(type.name);
    if (this.#operationRoots.has(type)) return 'ResponseData';
    const { name } = this.ownerOf(type);
    const steps = type.path.map((step, index) => {
      if (!step.isVariant) return upperCamelCase(step.name);
      return `On${index === type.path.length - 1 ? step.name : upperCamelCase(step.name)}`;
    });
    return steps.length === 0 ? name : asIdentifier(upperCamelCase(name) + steps.join(''));
  };

  ownerOf(shape: Shape): Definition {
    const owner = this.#owners.get(shape);
    if (!owner) throw new Error('A response type belongs to no operation or fragment.');
    return owner;
  }

  /** The user's own type that takes the place of this one. */
  externalOf(type: AnyType): string | undefined {
    const { externalTypes } = this.settings;
    if (externalTypes.size === 0 || type.kind === 'scalar') return undefined;
    const given = externalTypes.get(type.kind === 'shape' ? this.usualName(type) : type.name);
    return given && this.qualify(given);
  }

  /** A type that the user named, with a leading `::` if a schema type would hide its crate. */
  qualify(type: string): string {
    return withAbsolutePaths(type, this.#typeScope);
  }

  /** Whether an input holds itself without a list in between. */
  isRecursive(type: AnyType): boolean {
    return this.#recursive.has(type);
  }

  /** `Default` is left out where it would not compile: no value of an enum is the obvious one. */
  derives(asked: readonly string[], held: readonly AnyType[]): readonly string[] {
    const isPossible = held.every((type) => !this.#withoutDefault.has(type));
    return isPossible ? asked : asked.filter((derive) => !isDefault(derive));
  }

  mayOmit(input: Input): boolean {
    return mayOmit(input, this.settings);
  }

  /** The types of the required inputs, which must have `Default` for their struct to derive it. */
  neededBy(inputs: readonly Input[]): SchemaType[] {
    return inputs.filter((input) => !this.mayOmit(input)).flatMap(({ type }) => certainlyHeld(type));
  }

  valueNames(type: EnumType): Names<EnumValue> {
    return cached(this.#valueNames, type, () =>
      new Scope(isKeyword).claimAll(type.values, nameIn, this.settings.normalize),
    );
  }

  /** The fields of a struct, or the variants of a `@oneOf` input. */
  memberNames({ fields, oneOf }: Pick<InputType, 'fields' | 'oneOf'>): Names<Input> {
    return cached(this.#memberNames, fields, () =>
      new Scope(isKeyword).claimAll(fields, nameIn, oneOf ? camelName : snakeName),
    );
  }

  #needs(type: AnyType): AnyType[] {
    if (type.kind === 'input') return this.neededBy(type.fields);
    if (type.kind !== 'shape') return [];
    const fragments = type.alias ? [type.alias] : type.spreads;
    const certain = type.fields.filter(({ conditional }) => !conditional);
    return [...fragments.map(({ root }) => root), ...certain.flatMap((field) => certainlyHeld(field.type))];
  }

  #cannotHaveDefault(type: AnyType): boolean {
    if (this.externalOf(type) !== undefined) return false;
    const isEnum =
      type.kind === 'enum' ||
      (type.kind === 'input' && type.oneOf) ||
      (type.kind === 'shape' && !!type.variants);
    return isEnum || this.#needs(type).some((held) => this.#withoutDefault.has(held));
  }
}

function certainlyHeld<Named>(type: TypeRef<Named>): Named[] {
  return 'named' in type && !type.nullable ? [type.named] : [];
}
