import { cached } from '../../core/collections.js';
import { nodesOnCycles, postOrder } from '../../core/graph.js';
import {
  type Definition,
  type EnumValue,
  type Input,
  inputsHeldBy,
  isInputType,
  type Model,
  type SchemaType,
  type Shape,
  type TypeRef,
} from '../model/types.js';
import { asIdentifier, type Names, nameIn, Scope, upperCamelCase } from '../names.js';
import { mayOmit } from '../nullable-inputs.js';
import { builtInType, mappedBuiltIns, withAbsolutePaths } from '../scalars.js';
import { Defaults } from './defaults.js';
import { isDefault, type Settings } from './settings.js';
import { camelName, isKeyword, isReservedType, snakeName } from './syntax.js';

export type AnyType = SchemaType | Shape;

/** What a type is called in one module. */
export type TypeNamer = (type: AnyType) => string;

type Member = EnumValue | Input;

const OPERATION_ITEMS = ['Variables', 'ResponseData'];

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
  readonly #memberNames = new Map<readonly Member[], Names<Member>>();

  constructor(model: Model, settings: Settings) {
    this.settings = settings;
    const typeNames = [...model.allTypeNames, ...mappedBuiltIns(settings.scalars)];
    this.#typeNames = this.#typeScope.claimAll(typeNames, String, settings.normalize);
    for (const definition of [...model.fragments, ...model.operations]) {
      for (const shape of definition.shapes) this.#owners.set(shape, definition);
    }
    this.#operationRoots = new Set(model.operations.map(({ root }) => root));

    const inputs = model.types.filter(isInputType);
    this.defaults = new Defaults(inputs, settings);
    this.#recursive = nodesOnCycles(inputs, inputsHeldBy);
    const all = [...model.types, ...this.#owners.keys()];
    for (const type of postOrder<AnyType>(all, (each) => this.#needs(each))) {
      if (this.#cannotHaveDefault(type)) this.#withoutDefault.add(type);
    }
  }

  /** Rust's own type for a scalar, if the file declares none. */
  builtInOf(type: AnyType): string | undefined {
    const isOwn = type.kind === 'scalar' && !this.settings.scalars.has(type.name);
    return isOwn ? builtInType(type.name, 'rust') : undefined;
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

  /** The types of the required inputs, which must have `Default` for their struct to derive it. */
  neededBy(inputs: readonly Input[]): SchemaType[] {
    return inputs
      .filter((input) => !mayOmit(input, this.settings))
      .flatMap(({ type }) => certainlyHeld(type));
  }

  /** The variants of an enum or a `@oneOf` input, or the fields of a struct. */
  memberNames(members: readonly Member[], kind: 'enum' | 'oneOf' | 'struct'): Names<Member> {
    const wantedFor = { enum: this.settings.normalize, oneOf: camelName, struct: snakeName }[kind];
    return cached(this.#memberNames, members, () =>
      new Scope(isKeyword).claimAll(members, nameIn, wantedFor),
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
