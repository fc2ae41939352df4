import { cached, groupBy } from '../../core/collections.js';
import { type Code, indented } from '../code.js';
import { TYPENAME } from '../model/prepare.js';
import { UNTYPED } from '../model/shapes.js';
import type { Definition, EnumType, Field, FieldType, Model, Shape } from '../model/types.js';
import { Scope } from '../names.js';
import { ownerName, type PluginContext } from './context.js';
import { type RefStyle, type TypeStyle, wrapperOf } from './type-style.js';

/** What a result refers to that is declared elsewhere. */
export interface ResultReferences {
  enum(type: EnumType): string;
  incremental(): string;
}

/**
 * Declares the type of what each definition selects. A nested selection gets a name that is not exported, so that a
 * fragment's selections are written once however often they are merged.
 */
export class ResultWriter {
  readonly #context: PluginContext;
  readonly #style: TypeStyle;
  readonly #references: ResultReferences;
  readonly #refStyle: RefStyle<FieldType>;
  readonly #names = new Map<Shape, string>();
  /** For each fragment that is declared so far, the name of what it selects on each type. */
  readonly #variantNames = new Map<Definition, ReadonlyMap<string, string>>();
  readonly #typenames = new Map<string, 'certain' | 'optional' | 'none'>();
  readonly #isMasked: boolean;

  constructor(context: PluginContext, style: TypeStyle, model: Model, references: ResultReferences) {
    const { naming, options } = context;
    this.#context = context;
    this.#style = style;
    this.#references = references;
    this.#isMasked = options.text('inlineFragmentTypes') === 'mask';
    this.#refStyle = {
      named: (type) => this.#nameOf(type),
      nullable: wrapperOf(options.text('maybeValue', 'T | null')),
    };

    // No naming convention gives a `$`, so these names clash only with each other.
    const scope = new Scope(() => false);
    for (const definition of [...model.fragments, ...model.operations]) {
      const root = naming.result(definition);
      for (const shape of definition.shapes.filter(({ path }) => !path.at(-1)?.isVariant)) {
        const steps = shape.path.map(({ name }) => name);
        this.#names.set(shape, steps.length === 0 ? root : scope.claim([root, ...steps].join('$')));
      }
    }
  }

  /** A fragment must come before those that spread it. */
  declare(definition: Definition, isFragment: boolean): void {
    const { root, shapes } = definition;
    const name = this.#nameOf(root);
    const nested = shapes.filter((shape) => shape !== root && this.#names.has(shape));
    const own = isFragment ? this.#fragment(definition) : this.#alias(`export type ${name}`, root);
    const code = [own, nested.map((shape) => this.#alias(`type ${this.#nameOf(shape)}`, shape))];
    this.#context.file.declare(name, code, ownerName(definition));
  }

  /** Since version 6, a type on which the fragment selects nothing is no part of the fragment's type. */
  #fragment(fragment: Definition): Code {
    const { naming, options, behaviour } = this.#context;
    const name = this.#nameOf(fragment.root);
    const objects = objectsOf(fragment.root).filter(
      (shape) => behaviour.major < 6 || shape.fields.length > 0 || this.#members(shape).length > 0,
    );
    const variants = objects.map((shape) => ({
      shape,
      own: objects.length > 1 ? naming.variant(fragment, shape.typeName) : name,
    }));
    this.#variantNames.set(fragment, new Map(variants.map(({ shape, own }) => [shape.typeName, own])));
    const keyword =
      objects.length === 1 || options.flag('exportFragmentSpreadSubTypes') ? 'export type' : 'type';
    return [
      objects.length !== 1 &&
        union(
          `export type ${name}`,
          variants.map(({ own }) => own),
        ),
      variants.map(({ shape, own }) => this.#object(`${keyword} ${own}`, shape, own)),
    ];
  }

  #alias(head: string, shape: Shape): Code {
    if (shape.alias) {
      const { root } = shape.alias;
      const hasEmpty = this.#variantNames.get(shape.alias)?.size !== objectsOf(root).length;
      return `${head} = ${this.#nameOf(root)}${hasEmpty ? ` | ${this.#emptyObject()}` : ''};`;
    }
    if (!shape.variants) return this.#object(head, shape);
    const members = objectsOf(shape).map((variant) => {
      const lines = this.#members(variant);
      const parts = [
        ...(lines.length > 0 ? [`{ ${lines.join(' ')} }`] : []),
        ...this.#deferredParts(variant),
      ];
      return parts.join(' & ') || this.#emptyObject();
    });
    return union(head, [...new Set(members)]);
  }

  /** Under masking, a fragment's type says which fragment it is. */
  #object(head: string, shape: Shape, fragmentName?: string): Code {
    const members = this.#members(shape);
    if (this.#isMasked && fragmentName) members.push(`' $fragmentName'?: '${fragmentName}';`);
    const deferred = this.#deferredParts(shape);
    return members.length > 0
      ? [`${head} = {`, indented(members), `${['}', ...deferred].join(' & ')};`]
      : `${head} = ${deferred.join(' & ') || this.#emptyObject()};`;
  }

  /** For each deferred fragment that is merged in, all of its fields or none. */
  #deferredParts({ fields }: Shape): string[] {
    const deferred = fields.filter(({ deferredWith }) => deferredWith);
    return [...groupBy(deferred, ({ deferredWith }) => deferredWith).values()].map((group) => {
      const all = group.map((field) => this.#property({ ...field, conditional: false }));
      const none = group.map(({ name }) => this.#style.property(name, 'never', true));
      return `({ ${all.join(' ')} } | { ${none.join(' ')} })`;
    });
  }

  #property({ name, type, conditional }: Field): string {
    const style = this.#style;
    const areNullsOptional = this.#context.behaviour.major < 6 && !style.avoidsOptional('field');
    const isOptional = conditional || (areNullsOptional && type.nullable);
    return style.property(name, style.ref(type, this.#refStyle), isOptional);
  }

  #emptyObject(): string {
    return this.#context.behaviour.major >= 5 ? 'Record<PropertyKey, never>' : '{}';
  }

  #members(shape: Shape): string[] {
    const style = this.#style;
    const typename = `'${shape.typeName}'`;
    const prompt = shape.fields.filter(({ deferredWith }) => !deferredWith);
    const members = prompt.map((field) =>
      field.isTypename
        ? style.property(field.name, typename, field.conditional && field.name !== TYPENAME)
        : this.#property(field),
    );
    const added = shape.fields.some(({ name }) => name === TYPENAME)
      ? 'none'
      : this.#addedTypename(shape.typeName);
    if (added !== 'none') members.unshift(style.property(TYPENAME, typename, added === 'optional'));
    const refs = this.#fragmentRefs(shape);
    if (refs !== '') members.push(`' $fragmentRefs'?: { ${refs} };`);
    return members;
  }

  #addedTypename(typeName: string): 'certain' | 'optional' | 'none' {
    const { options, inputs, behaviour } = this.#context;
    return cached(this.#typenames, typeName, () => {
      const isRoot = Object.values(inputs.schema.roots).some((root) => root?.name.value === typeName);
      if (isRoot && options.flag('skipTypeNameForRoot')) return 'none';
      if (options.flag('nonOptionalTypename')) return 'certain';
      return behaviour.major >= 6 || options.flag('skipTypename') ? 'none' : 'optional';
    });
  }

  #fragmentRefs({ spreads, deferred, typeName }: Shape): string {
    const refs = spreads.flatMap((fragment) => {
      const name = this.#variantNames.get(fragment)?.get(typeName);
      if (name === undefined) return [];
      return `${name}: ${deferred?.includes(fragment) ? `${this.#references.incremental()}<${name}>` : name}`;
    });
    return refs.join('; ');
  }

  #nameOf(type: FieldType): string {
    if (type.kind === 'enum') return this.#references.enum(type);
    if (type.kind === 'scalar') return type === UNTYPED ? 'unknown' : this.#style.scalar(type, 'output');
    const name = this.#names.get(type);
    if (name === undefined) throw new Error('A selection has no name.');
    return name;
  }
}

function objectsOf(shape: Shape): Shape[] {
  return shape.variants ? [...shape.variants.values()].filter((variant) => variant !== undefined) : [shape];
}

function union(head: string, members: readonly string[]): Code {
  if (members.length <= 1) return `${head} = ${members[0] ?? 'never'};`;
  const last = members.length - 1;
  return [`${head} =`, indented(members.map((member, index) => `| ${member}${index === last ? ';' : ''}`))];
}
