import type { FieldDefinitionNode, FieldNode, NamedTypeNode, OperationDefinitionNode } from 'graphql';
import type { FragmentLookup } from '../../documents/model.js';
import type { SelectionFilter } from '../../documents/selections/filter.js';
import { memberCoordinate } from '../../schema/coordinates.js';
import type { FieldPolicy } from '../config/model.js';
import type { StoreKey } from './store-key.js';

/** An operation whose fragments are all known. */
export interface CacheOperation {
  /** What findings call it. */
  label: string;
  node: OperationDefinitionNode;
  fragmentOf: FragmentLookup;
  /** The part of each selection set that is simulated. */
  filter: SelectionFilter;
}

/** How the cache tells an object from the others of its type. */
export type Identity =
  /** It has no identity, and is kept inside the slot of its parent. */
  | { kind: 'embedded' }
  | { kind: 'unknown' }
  | {
      kind: 'record';
      /** What the id is made of, such as `User:id`. Two shapes can be one record only if this is equal. */
      idFormat: string;
      /** The fields whose values make the id. With none, the whole type is one record. */
      keys: readonly string[];
    };

/** The fields that one variant of an operation writes for one object, at one place in its result. */
export interface Shape {
  /** Unique within the variant. */
  id: number;
  variant: Variant;
  /** The object type in the schema. */
  type: string;
  /** What the cache calls that type. Only a root can have another name. */
  typename: string;
  identity: Identity;
  /** The selection whose sub-selections these are. */
  node: FieldNode | OperationDefinitionNode;
  /** The first slot that was found to hold it. */
  holder: Slot | undefined;
  /** The first field of each response key that the result has, whether or not it is written here. */
  response: ReadonlyMap<string, FieldNode>;
  /** By the text of their keys. */
  slots: Map<string, Slot>;
  /** For each base name: the slots whose keys depend on variables, and whether any slot's key does not. */
  slotsByBaseName: Map<string, { open: Slot[]; hasFixed: boolean }>;
}

export interface Selection {
  node: FieldNode;
  key: StoreKey;
}

/** One stored field of a shape, under one store key, with every selection that writes to it. */
export interface Slot extends Selection {
  owner: Shape;
  definition: FieldDefinitionNode;
  isList: boolean;
  policy: FieldPolicy | undefined;
  /** The selections that have arguments which the key leaves out. */
  lossy: Selection[];
  /** The objects that it may hold, for each object type and each alias. Empty for a leaf. */
  values: Shape[];
}

/** A fragment that the server applies to an object and the cache does not. */
export interface DroppedFragment {
  condition: NamedTypeNode;
  /** The cache's name for the object's type. */
  typename: string;
  /** The dropped fragment that encloses this one, if any. */
  outer: DroppedFragment | undefined;
}

/** An operation with a fixed value for each variable of its `@include` and `@skip`. Other variables have none. */
export interface Variant {
  operation: CacheOperation;
  conditions: Map<string, boolean>;
  /** The root comes first. */
  shapes: Shape[];
  /** The shapes that are records, by id format. */
  records: Map<string, Shape[]>;
  /** The fields that the server returns and the cache does not store, because it drops their fragment. */
  unwritten: { field: FieldNode; fragment: DroppedFragment }[];
  /** The fields marked `@client`, as `Type.field`. */
  localFields: Map<string, FieldNode>;
}

export const isQuery = (variant: Variant): boolean => variant.operation.node.operation === 'query';

export const isEmbedded = (shape: Shape): boolean => shape.identity.kind === 'embedded';

export const slotsOf = (shapes: readonly Shape[]): Slot[] =>
  shapes.flatMap(({ slots }) => [...slots.values()]);

export const coordinateOf = (slot: Slot): string => memberCoordinate(slot.owner.type, slot.node.name.value);

/** If the shape's type has only one record, as the root does: all the shapes of the variant that write to it. */
export function singletonOf({ identity, variant }: Shape): Shape[] | undefined {
  const isSingleton = identity.kind === 'record' && identity.keys.length === 0;
  return isSingleton ? variant.records.get(identity.idFormat) : undefined;
}
