import type { FieldDefinitionNode, FieldNode, NamedTypeNode, OperationDefinitionNode } from 'graphql';
import type { FragmentLookup } from '../../documents/model.js';
import type { FieldPolicy } from '../config/model.js';
import type { StoreKey } from './store-key.js';

/** An operation whose fragments are all known. */
export interface CacheOperation {
  /** What findings call it. */
  label: string;
  node: OperationDefinitionNode;
  fragmentOf: FragmentLookup;
}

/** How the cache tells an object from the others of its type. */
export type Identity =
  /** It has no identity, and is kept inside the slot of its parent. */
  | { kind: 'embedded' }
  | { kind: 'unknown' }
  | {
      kind: 'record';
      /** Two shapes can be the same record only if they have the same scheme. */
      scheme: string;
      /** The fields whose values make the id. With none, the whole type is one record. */
      keys: readonly string[];
    };

/** What one run of an operation writes of one object, at one place of its result. */
export interface Shape {
  /** Unique within the run. */
  id: number;
  run: Run;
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
  /** For each stem of a key: the slots whose keys depend on variables, and whether there are others. */
  slotsByStem: Map<string, { open: Slot[]; hasFixed: boolean }>;
}

export interface Selection {
  node: FieldNode;
  key: StoreKey;
}

/** One store key of a shape, with every selection that writes to it. */
export interface Slot extends Selection {
  owner: Shape;
  definition: FieldDefinitionNode;
  isList: boolean;
  policy: FieldPolicy | undefined;
  /** The selections whose arguments the key does not hold in full. */
  lossy: Selection[];
  /** The objects that it may hold, for each object type and each alias. Empty for a leaf. */
  values: Shape[];
}

/** A fragment that the server applies to an object and the cache does not. */
export interface DroppedFragment {
  condition: NamedTypeNode;
  /** The cache's name for the object's type. */
  typename: string;
  /** A dropped fragment that it stands in. */
  outer: DroppedFragment | undefined;
}

/** An operation with one value for each variable of its `@include` and `@skip`. Other variables stay open. */
export interface Run {
  operation: CacheOperation;
  conditions: Map<string, boolean>;
  /** The root comes first. */
  shapes: Shape[];
  /** The shapes that are records, by scheme. */
  records: Map<string, Shape[]>;
  /** Each field that the result has and the cache never gets. */
  unwritten: { field: FieldNode; fragment: DroppedFragment }[];
  /** The fields marked `@client`, as `Type.field`. */
  localFields: Map<string, FieldNode>;
}

export const isQuery = (run: Run): boolean => run.operation.node.operation === 'query';

export const isEmbedded = (shape: Shape): boolean => shape.identity.kind === 'embedded';

export const coordinateOf = (slot: Slot): string => `${slot.owner.type}.${slot.node.name.value}`;

/** All the shapes of a run that are one record with this one, because its type has only one record. */
export function singletonOf({ identity, run }: Shape): Shape[] | undefined {
  const isSingleton = identity.kind === 'record' && identity.keys.length === 0;
  return isSingleton ? run.records.get(identity.scheme) : undefined;
}
