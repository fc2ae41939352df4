import { append } from '../../core/collections.js';
import { compareText } from '../../core/text.js';
import { type Code, commaList, spaced } from '../code.js';
import type { Definition, SchemaType, Shape } from '../model/types.js';
import { Names, Scope } from '../names.js';
import type { AnyType, Context } from './context.js';
import { hasOnField, type ModuleNames, shapeDeclaration } from './responses.js';
import { FRAGMENTS, isReservedType, SUPPORT, TYPES } from './syntax.js';

/** Where the types of a fragment are declared. */
export interface FragmentModule {
  readonly name: string;
  readonly module: Module;
}

/** The module of one operation or fragment. Its names follow from what it uses, and from nothing else. */
export class Module implements ModuleNames {
  readonly #context: Context;
  readonly #definition: Definition;
  readonly #schemaTypes: readonly SchemaType[];
  readonly #importedShapes: readonly Shape[];
  readonly #names: Names<Shape>;
  readonly #variantNames: Names<Shape>;

  /** `used` may hold the definition's own shapes; `taken` are the names of the module's other items. */
  constructor(
    context: Context,
    definition: Definition,
    used: Iterable<AnyType>,
    taken: readonly string[] = [],
  ) {
    this.#context = context;
    this.#definition = definition;
    const imported = [...new Set(used)].filter((type) => context.builtInOf(type) === undefined);
    this.#schemaTypes = imported.filter((type) => type.kind !== 'shape');
    this.#importedShapes = imported
      .filter((type) => type.kind === 'shape')
      .filter((shape) => context.ownerOf(shape) !== definition);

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

  /** `top` is the path to the top of the file. */
  imports(
    keyword: 'use' | 'pub use',
    top: string,
    fragmentModules: ReadonlyMap<Definition, FragmentModule>,
  ): Code {
    const items = new Map<string, string[]>();
    const add = (path: string, there: string, here: string): void =>
      append(items, path, there === here ? here : `${there} as ${here}`);
    for (const type of this.#schemaTypes) add(TYPES, this.of(type), this.of(type));
    for (const shape of this.#importedShapes) {
      const owner = fragmentModules.get(this.#context.ownerOf(shape));
      if (!owner) throw new Error('A fragment is used before it is declared.');
      const path = `${FRAGMENTS}::${owner.name}`;
      add(path, owner.module.of(shape), this.of(shape));
      if (this.#hasOn(shape)) add(path, owner.module.variantsOf(shape), this.variantsOf(shape));
    }
    const sorted = [...items].sort(([a], [b]) => compareText(a, b));
    return [
      `use ${top}::${SUPPORT};`,
      sorted.map(([path, names]) =>
        names.length === 1
          ? `${keyword} ${top}::${path}::${names[0]};`
          : commaList(`${keyword} ${top}::${path}::{`, names.sort(compareText), '};'),
      ),
    ];
  }

  declarations(top: string): Code {
    const declare = (shape: Shape): Code => {
      const external = this.#context.externalOf(shape);
      if (external === undefined) return shapeDeclaration(shape, this, this.#context);
      return `pub type ${this.of(shape)} = ${external.replace(/^super(?=::)/, top)};`;
    };
    return spaced(this.#definition.shapes.map(declare));
  }

  #hasOn(shape: Shape): boolean {
    return hasOnField(shape) && this.#context.externalOf(shape) === undefined;
  }
}
