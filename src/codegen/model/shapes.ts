import {
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  type GraphQLAbstractType,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  isAbstractType,
  isCompositeType,
  type SelectionSetNode,
} from 'graphql';
import { cached, once } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { MAX_NESTING } from '../../core/limits.js';
import { placeOfName } from '../../core/source.js';
import { compareText } from '../../core/text.js';
import type { CollectedField } from '../../documents/selections/collect.js';
import { nameOf } from '../../schema/nodes.js';
import { isConditionalItself } from './conditions.js';
import { type Preparer, TYPENAME } from './prepare.js';
import { certainNodesOf, type Selected, type Selector, subselectionOf } from './selection.js';
import type { ModelStyle } from './style.js';
import type { Definition, Field, ScalarType, Shape, Step } from './types.js';
import { typeRefOf, type UsedTypes } from './used-types.js';

/** The type of a local field that no client schema describes. */
export const UNTYPED: ScalarType = { kind: 'scalar', name: '', builtIn: false };

/** What making a shape or a field costs, where looking at one selection is one step. */
const STEPS_PER_SHAPE = 25;
const STEPS_PER_FIELD = 9;

export interface ShapeContext {
  readonly usedTypes: UsedTypes;
  readonly preparer: Preparer;
  readonly selector: Selector;
  readonly style: ModelStyle;
  definitionOf(fragment: FragmentDefinitionNode): Definition;
  /** The shapes of each definition's fields, by what is merged in them. */
  readonly known: Map<ExecutableDefinitionNode, Map<string, Shape>>;
}

type Draft = { -readonly [Key in keyof Shape]: Shape[Key] };

/**
 * Builds the shapes of one definition, whose fragments are built already. It shares shapes with those fragments
 * and with nothing else, so no other operation has a say in what this one generates.
 */
export class ShapeBuilder {
  readonly shapes: Shape[] = [];
  readonly #context: ShapeContext;
  readonly #source: ExecutableDefinitionNode;
  readonly #known = new Map<string, Shape>();

  constructor(context: ShapeContext, source: ExecutableDefinitionNode) {
    this.#context = context;
    this.#source = source;
    context.known.set(source, this.#known);
  }

  shapeOf(type: GraphQLCompositeType, set: SelectionSetNode, path: readonly Step[]): Shape {
    const { selector, definitionOf, style } = this.#context;
    const shape = this.#start(type.name, path);
    // A fragment's variants have names of their own in that style, so its root is spelled out.
    const fragment = style.perType && path.length === 0 ? undefined : selector.loneFragment(type.name, set);
    shape.alias = fragment && definitionOf(fragment);
    if (shape.alias) return shape;
    if (style.perType && isAbstractType(type)) {
      shape.variants = this.#wholeVariants(type, set, path);
      return shape;
    }

    const selected = selector.select(type.name, set);
    const hasInline = once(() => selector.hasConditionalInline(set, type.name, true));
    this.#fill(shape, type, selected, hasInline);
    if (isAbstractType(type)) shape.variants = this.#variants(type, set, selected, path);
    return shape;
  }

  #start(typeName: string, path: readonly Step[]): Draft {
    if (path.filter(({ isVariant }) => !isVariant).length > MAX_NESTING) {
      throw new GqltError(`Fields nest deeper than the limit of ${MAX_NESTING} once fragments are merged.`, {
        place: placeOfName(this.#source),
      });
    }
    this.#context.selector.addSteps(STEPS_PER_SHAPE + path.length);
    const shape: Draft = { kind: 'shape', typeName, path, fields: [], spreads: [] };
    this.shapes.push(shape);
    return shape;
  }

  #fill(
    shape: Draft,
    parent: GraphQLCompositeType | undefined,
    { fields, spreads, deferred }: Selected,
    hasConditionalInline?: () => boolean,
  ): void {
    const { selector, style } = this.#context;
    selector.addSteps(STEPS_PER_FIELD * fields.length);
    shape.fields = fields.map((field) => {
      const mayBeAbsent =
        field.conditional &&
        (!style.ignoresMostFragmentConditions ||
          isConditionalItself(field) ||
          Boolean(field.node.selectionSet && hasConditionalInline?.()));
      return this.#field(field, mayBeAbsent, parent, shape.path);
    });
    shape.spreads = spreads.map(this.#context.definitionOf);
    if (deferred?.length) shape.deferred = deferred.map(this.#context.definitionOf);
  }

  #possibleTypes(type: GraphQLAbstractType): GraphQLObjectType[] {
    const { selector, usedTypes } = this.#context;
    const possibleTypes = usedTypes.schema.getPossibleTypes(type);
    selector.addSteps(possibleTypes.length);
    return possibleTypes.toSorted((a, b) => compareText(a.name, b.name));
  }

  #wholeVariants(
    type: GraphQLAbstractType,
    set: SelectionSetNode,
    path: readonly Step[],
  ): Map<string, Shape> {
    const { selector } = this.#context;
    const variants = this.#possibleTypes(type).map((possible): [string, Shape] => {
      const shape = this.#start(possible.name, [...path, { name: possible.name, isVariant: true }]);
      const hasInline = once(() => selector.hasConditionalInline(set, possible.name, false));
      this.#fill(shape, possible, selector.select(possible.name, set), hasInline);
      return [possible.name, shape];
    });
    return new Map(variants);
  }

  /** Types that meet the same conditions share a variant, named after the type or else after the conditions. */
  #variants(
    type: GraphQLAbstractType,
    set: SelectionSetNode,
    common: Selected,
    path: readonly Step[],
  ): Map<string, Shape | undefined> {
    const { selector } = this.#context;
    const conditions = selector.typeConditionsIn(set).filter((each) => !selector.applies(each, type.name));
    const conditionNames = new Set(conditions.map(nameOf));
    const possibleTypes = this.#possibleTypes(type);

    const shared = new Map<string, Shape | undefined>();
    const variantOf = (possible: GraphQLObjectType): Shape | undefined => {
      const met = [possible.name, ...selector.abstractTypesOf(possible.name)].filter((name) =>
        conditionNames.has(name),
      );
      if (met.length === 0) return undefined;
      const isNamed = met.includes(possible.name);
      const names = isNamed ? [possible.name] : met.sort(compareText);
      return cached(shared, names.join(), () => {
        const own = additionsTo(selector.select(possible.name, set), common);
        const step = { name: names.join('And'), isVariant: true };
        return this.#variant(own, isNamed ? possible : undefined, [...path, step]);
      });
    };
    return new Map(possibleTypes.map((possible) => [possible.name, variantOf(possible)]));
  }

  #variant(own: Selected, parent: GraphQLObjectType | undefined, path: readonly Step[]): Shape | undefined {
    const [spread, second] = own.spreads;
    if (own.fields.length === 0 && !spread && !parent) return undefined;
    const shape = this.#start(path.at(-1)?.name ?? '', path);
    if (own.fields.length === 0 && spread && !second) shape.alias = this.#context.definitionOf(spread);
    else this.#fill(shape, parent, own);
    return shape;
  }

  /** `parent` may define the field more narrowly than the type that it is selected on. */
  #field(
    collected: CollectedField,
    mayBeAbsent: boolean,
    parent: GraphQLCompositeType | undefined,
    path: readonly Step[],
  ): Field {
    const { usedTypes, preparer, selector } = this.#context;
    const name = collected.key;
    // Every selection on a union or interface has `__typename`, whichever of them arrives.
    const conditional = mayBeAbsent && !(name === TYPENAME && isAbstractType(parent));
    const isTypename = collected.name === TYPENAME;
    const definition = preparer.fieldOf(parent, collected.name) ?? preparer.originOf(collected.node)?.field;
    if (!definition) return { name, conditional, isTypename, type: { nullable: false, named: UNTYPED } };

    const type = typeRefOf(definition.type, (named) =>
      isCompositeType(named) ? this.#fieldShape(named, collected, path) : usedTypes.leaf(named),
    );
    if (isTypename) return { name, conditional, isTypename, type };
    const deferredWith = selector.deferredWith(collected);
    const { description, deprecation } = usedTypes.docs(definition);
    return { name, conditional, deferredWith, isTypename, type, description, deprecation };
  }

  #fieldShape(type: GraphQLCompositeType, field: CollectedField, path: readonly Step[]): Shape {
    const { preparer, known, style } = this.#context;
    const certain = style.perType ? new Set(field.nodes) : certainNodesOf(field);
    const ids = field.nodes.map((node) => `${preparer.originOf(node)?.id}${certain.has(node) ? '' : '?'}`);
    const key = `${type.name} ${ids.join()}`;
    const holder = preparer.originOf(field.node)?.holder;
    const ofFragment = holder && known.get(holder)?.get(key);
    if (ofFragment) return ofFragment;
    return cached(this.#known, key, () =>
      this.shapeOf(type, subselectionOf(field, certain), [...path, { name: field.key, isVariant: false }]),
    );
  }
}

/** What one type selects beyond the common selection. A common field that it extends is repeated whole. */
function additionsTo(selected: Selected, common: Selected): Selected {
  const shared = new Map(common.fields.map((field) => [field.key, field]));
  const sharedSpreads = new Set(common.spreads);
  const isNew = ({ key, nodes, conditional }: CollectedField): boolean => {
    const known = shared.get(key);
    return key !== TYPENAME && (known?.nodes.length !== nodes.length || known.conditional !== conditional);
  };
  return {
    fields: selected.fields.filter(isNew),
    spreads: selected.spreads.filter((spread) => !sharedSpreads.has(spread)),
  };
}
