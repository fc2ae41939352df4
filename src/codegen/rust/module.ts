import { append } from '../../core/collections.js';
import { postOrder } from '../../core/graph.js';
import { compareText } from '../../core/text.js';
import { type Code, commaList, spaced } from '../code.js';
import {
  type Definition,
  type Input,
  isOperation,
  namedIn,
  type Operation,
  type SchemaType,
  type Shape,
  typesUsedBy,
} from '../model/types.js';
import { Names, Scope } from '../names.js';
import type { AnyType, Context } from './context.js';
import { hasOnField, type ModuleNames, shapeDeclaration } from './responses.js';
import { FRAGMENTS, isReservedType, SUPPORT, TYPES } from './syntax.js';

/** The module of one operation or fragment. Its names follow from what it uses, and from nothing else. */
export class Module implements ModuleNames {
  readonly name: string;
  readonly #context: Context;
  readonly #definition: Definition;
  readonly #fragments: ReadonlyMap<Definition, Module>;
  /** The path to the top of the file. */
  readonly #top: string;
  /** The types that its own declarations refer to. */
  readonly #used: ReadonlySet<AnyType>;
  readonly #schemaTypes: readonly SchemaType[];
  readonly #importedShapes: readonly Shape[];
  readonly #names: Names<Shape>;
  readonly #variantNames: Names<Shape>;

  constructor(
    name: string,
    definition: Definition,
    context: Context,
    fragments: ReadonlyMap<Definition, Module>,
  ) {
    this.name = name;
    this.#context = context;
    this.#definition = definition;
    this.#fragments = fragments;
    this.#top = isOperation(definition) ? 'super' : 'super::super';
    this.#used = new Set(definition.shapes.flatMap(typesUsedBy));
    const used = isOperation(definition) ? new Set(this.#exportedBy(definition)) : this.#used;
    const imported = [...used].filter((type) => context.builtInOf(type) === undefined);
    this.#schemaTypes = imported.filter((type) => type.kind !== 'shape');
    this.#importedShapes = imported
      .filter((type) => type.kind === 'shape')
      .filter((shape) => context.ownerOf(shape) !== definition);

    const taken = isOperation(definition) ? ['Variables'] : [];
    const scope = new Scope(isReservedType, [...taken, ...this.#schemaTypes.map(context.usualName)]);
    // A name that the user wrote wins over one that is joined from a path, and a short path over a long one.
    const shapes = [...definition.shapes, ...this.#importedShapes].sort(
      (a, b) => a.path.length - b.path.length,
    );
    this.#names = new Names(shapes.map((shape) => [shape, scope.claim(context.usualName(shape))]));
    this.#variantNames = new Names(
      shapes
        .filter((shape) => this.#hasOn(shape))
        .map((shape) => [shape, scope.claim(`${this.of(shape)}On`)]),
    );
  }

  readonly of = (type: AnyType): string =>
    type.kind === 'shape' ? this.#names.of(type) : this.#context.usualName(type);

  variantsOf(shape: Shape): string {
    return this.#variantNames.of(shape);
  }

  imports(): Code {
    const items = new Map<string, string[]>();
    const add = (path: string, there: string, here: string): void =>
      append(items, path, there === here ? here : `${there} as ${here}`);
    for (const type of this.#schemaTypes) add(TYPES, this.of(type), this.of(type));
    for (const shape of this.#importedShapes) {
      const owner = this.#moduleOf(this.#context.ownerOf(shape));
      const path = `${FRAGMENTS}::${owner.name}`;
      add(path, owner.of(shape), this.of(shape));
      if (this.#hasOn(shape)) add(path, owner.variantsOf(shape), this.variantsOf(shape));
    }
    const start = `${isOperation(this.#definition) ? 'pub use' : 'use'} ${this.#top}`;
    const sorted = [...items].sort(([a], [b]) => compareText(a, b));
    return [
      `use ${this.#top}::${SUPPORT};`,
      sorted.map(([path, names]) =>
        names.length === 1
          ? `${start}::${path}::${names[0]};`
          : commaList(`${start}::${path}::{`, names.sort(compareText), '};'),
      ),
    ];
  }

  declarations(): Code {
    const declare = (shape: Shape): Code => {
      const external = this.#context.externalOf(shape);
      if (external === undefined) return shapeDeclaration(shape, this, this.#context);
      return `pub type ${this.of(shape)} = ${external.replace(/^super(?=::)/, this.#top)};`;
    };
    return spaced(this.#definition.shapes.map(declare));
  }

  #moduleOf(fragment: Definition): Module {
    const module = this.#fragments.get(fragment);
    if (!module) throw new Error('A fragment is used before it is declared.');
    return module;
  }

  /** Everything that graphql-client would have declared in the operation's module. */
  #exportedBy({ variables, fragments }: Operation): AnyType[] {
    const typesOf = (inputs: readonly Input[]): SchemaType[] => inputs.map(({ type }) => namedIn(type));
    const inputs = postOrder(typesOf(variables), (type) =>
      type.kind === 'input' ? typesOf(type.fields) : [],
    );
    const ofFragments = fragments.flatMap((each) => [...each.shapes, ...this.#moduleOf(each).#used]);
    return [...inputs, ...this.#used, ...ofFragments];
  }

  #hasOn(shape: Shape): boolean {
    return hasOnField(shape) && this.#context.externalOf(shape) === undefined;
  }
}
