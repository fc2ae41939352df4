import type { ExecutableDefinitionNode } from 'graphql';
import type { Place } from '../../core/finding.js';
import type { OperationKind } from '../../schema/model.js';

// What the emitters are given. Names here are GraphQL's; each language makes its own from them.

export interface Documented {
  readonly description?: string | undefined;
  /** The reason, if the member is to be marked as deprecated. */
  readonly deprecation?: string | undefined;
}

interface Declaration extends Documented {
  readonly name: string;
}

export interface ScalarType extends Declaration {
  readonly kind: 'scalar';
  readonly builtIn: boolean;
}

export type EnumValue = Declaration;

export interface EnumType extends Declaration {
  readonly kind: 'enum';
  readonly values: readonly EnumValue[];
}

export interface InputType extends Declaration {
  readonly kind: 'input';
  readonly oneOf: boolean;
  readonly fields: readonly Input[];
}

export type SchemaType = ScalarType | EnumType | InputType;

export type TypeRef<Named> =
  | { readonly nullable: boolean; readonly item: TypeRef<Named> }
  | { readonly nullable: boolean; readonly named: Named };

/** A default that fits its type. A single value for a list is already wrapped. */
export type Value =
  | { readonly kind: 'null' }
  | { readonly kind: 'scalar'; readonly type: ScalarType; readonly json: string }
  | { readonly kind: 'enum'; readonly type: EnumType; readonly value: EnumValue }
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  | { readonly kind: 'object'; readonly type: InputType; readonly fields: ReadonlyMap<Input, Value> };

/** A variable or an input field. */
export interface Input extends Declaration {
  readonly type: TypeRef<SchemaType>;
  /** Its default, as GraphQL text. */
  readonly defaultText: string | undefined;
  /** Its default, unless that does not fit the type. */
  readonly defaultValue: Value | undefined;
}

/** An object, interface or union as the schema defines it. */
export interface CompositeType extends Declaration {
  readonly kind: 'object' | 'interface' | 'union';
  readonly fields: readonly SchemaField[];
  readonly interfaces: readonly CompositeType[];
  readonly possibleTypes: readonly CompositeType[];
}

export interface SchemaField extends Declaration {
  readonly type: TypeRef<ScalarType | EnumType | CompositeType>;
  readonly args: readonly Input[];
}

export type FieldType = ScalarType | EnumType | Shape;

export interface Field extends Documented {
  /** The key in the response: the alias, or else the field's name. */
  readonly name: string;
  readonly type: TypeRef<FieldType>;
  /** It can be absent, by `@include`, `@skip` or `@defer`. */
  readonly conditional: boolean;
  /** The fragment whose deferred spread alone brings it. The fields of one such fragment arrive together. */
  readonly deferredWith?: string | undefined;
  /** It is `__typename`, perhaps under an alias. */
  readonly isTypename: boolean;
}

/** A response key, or the name of a variant. */
export interface Step {
  readonly name: string;
  readonly isVariant: boolean;
}

/** All that is selected on the objects at one place in a response. */
export interface Shape {
  readonly kind: 'shape';
  /** The name of the GraphQL type. */
  readonly typeName: string;
  /** Its path from the operation or fragment that it belongs to. */
  readonly path: readonly Step[];
  /** Set if the selection is one fragment spread and nothing else. The shape is then an alias of that fragment. */
  readonly alias?: Definition | undefined;
  readonly fields: readonly Field[];
  /** The fragments that are kept whole, each decoded from the same object. */
  readonly spreads: readonly Definition[];
  /** Those of them that are spread under `@defer`. Only masking keeps any. */
  readonly deferred?: readonly Definition[];
  /** For a union or interface: each of its object types, with what is selected on that type alone. */
  readonly variants?: ReadonlyMap<string, Shape | undefined>;
}

/** An operation or a fragment. */
export interface Definition extends Declaration {
  readonly place: Place;
  /** As it is written. */
  readonly source: ExecutableDefinitionNode;
  /** As the style reads it, most often with `__typename` added where it is needed. */
  readonly node: ExecutableDefinitionNode;
  readonly root: Shape;
  /** The shapes that belong to it, the root first. Their fields can also lead to those of its fragments. */
  readonly shapes: readonly Shape[];
  /** The fragments that it spreads itself, each once. */
  readonly spreads: readonly Definition[];
}

export interface Operation extends Definition {
  readonly kind: OperationKind;
  readonly variables: readonly Input[];
  /** The fragments that it uses, directly or through others. */
  readonly fragments: readonly Definition[];
  /** What is sent. There is none when the client answers all of the operation itself. */
  readonly text: string | undefined;
}

export interface Model {
  /** In order of name. */
  readonly operations: readonly Operation[];
  /** Each after the ones that it spreads, and first those that the operations reach. Two can share a name. */
  readonly fragments: readonly Definition[];
  /** In order of name, if the whole schema was asked for. */
  readonly composites: readonly CompositeType[];
  /** Those in use, in order of name. */
  readonly types: readonly SchemaType[];
  /** Every custom scalar, enum and input. Unused ones reserve a name too, so that using one later renames nothing. */
  readonly allTypeNames: readonly string[];
}

export function namedIn<Named>(type: TypeRef<Named>): Named {
  return 'named' in type ? type.named : namedIn(type.item);
}

/**
 * Whether a field's key can be there although the field was turned off: a fragment that is decoded from the same
 * object may have selected other things under that key.
 */
export function mayBePartial({ conditional, type }: Field): boolean {
  return conditional && namedIn(type).kind === 'shape';
}

/** The shapes of the variants of a shape, each once. */
export function variantShapesOf({ variants }: Shape): Shape[] {
  return [...new Set(variants?.values())].filter((shape) => shape !== undefined);
}

/** The types that the declaration of a shape refers to. */
export function typesUsedBy(shape: Shape): FieldType[] {
  return [
    ...(shape.alias ? [shape.alias.root] : []),
    ...shape.fields.map(({ type }) => namedIn(type)),
    ...shape.spreads.map(({ root }) => root),
    ...variantShapesOf(shape),
  ];
}

/** The input types that an input holds directly, and not in a list. */
export function inputsHeldBy({ fields }: InputType): InputType[] {
  return fields.flatMap(({ type }) => ('named' in type && type.named.kind === 'input' ? [type.named] : []));
}

export const isInputType = (type: SchemaType): type is InputType => type.kind === 'input';

export const isOperation = (definition: Definition): definition is Operation => 'variables' in definition;
