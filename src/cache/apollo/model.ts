// The parts of Apollo Client 3 and 4 that gqlt uses. Apollo's own types are not imported, since users need not have them.
import type { DocumentNode, FieldNode, NamedTypeNode, SelectionSetNode } from 'graphql';
import type { PaginationHelper } from '../config/model.js';
import type { StoreObject } from '../snapshot/model.js';

export type Variables = Readonly<Record<string, unknown>>;
export type ResultObject = Readonly<Record<string, unknown>>;

/** What `cache.extract()` returns. */
export type Store = Readonly<Record<string, StoreObject | undefined>>;

/** Apollo's account of what a read lacks. Before version 3.5 it has only a path. */
export interface MissingFields {
  missing?: unknown;
  path?: unknown;
}

/** A field whose merge function runs. */
export interface MergeInfo {
  typename: string | undefined;
  field: FieldNode;
  merge: unknown;
}

/** A field that is read or written. A policy that asks for one gives only its name. */
export interface FieldSpecifier {
  typename?: string;
  fieldName?: string;
  field?: FieldNode;
  variables?: Variables;
  from?: unknown;
}

export interface RealPolicies {
  identify(
    object: ResultObject,
    context?: { selectionSet?: SelectionSetNode },
    ...rest: unknown[]
  ): [id?: string, ...rest: unknown[]];
  runMergeFunction(existing: unknown, incoming: unknown, info: MergeInfo, ...context: unknown[]): unknown;
  readField(
    field: FieldSpecifier,
    context: { store: { getFieldValue(from: unknown, key: string): unknown } },
  ): unknown;
  getStoreFieldName(field: FieldSpecifier): string;
  addTypePolicies(policies: object): void;
  getMergeFunction(typename: string, field: string, childTypename?: string): unknown;
  getReadFunction(typename: string, field: string): unknown;
  hasKeyArgs(typename: string, field: string): boolean;
  fragmentMatches(fragment: { typeCondition: NamedTypeNode }, typename: string): boolean;
  addPossibleTypes(map: Record<string, readonly string[]>): void;
  rootTypenamesById: Readonly<Record<string, string | undefined>>;
}

export interface RealCache {
  policies: RealPolicies;
  transformDocument(document: DocumentNode): DocumentNode;
  write(options: {
    dataId: string;
    query: DocumentNode;
    variables: Variables;
    result: ResultObject;
  }): unknown;
  diff(options: { query: DocumentNode; variables: Variables; optimistic: false; returnPartialData: true }): {
    result?: ResultObject | null;
    complete?: boolean;
    missing?: MissingFields | MissingFields[];
  };
  evict(options: { id: string }): boolean;
  gc(): string[];
  extract(): Store;
  restore(store: Store): unknown;
}

/** One copy of Apollo Client. */
export interface Apollo extends Record<PaginationHelper, (keyArgs?: unknown) => object> {
  InMemoryCache: new (options?: object) => RealCache;
}

const CONSOLE_METHODS = ['debug', 'info', 'log', 'warn', 'error'] as const;

/** Apollo and users' policies write to the console, which would end up inside a report or a response. */
export function withoutConsole<Value>(work: () => Value): Value {
  const restore = silenceConsole();
  try {
    return work();
  } finally {
    restore();
  }
}

/** Returns the function that undoes it. */
export function silenceConsole(): () => void {
  const saved = Object.fromEntries(CONSOLE_METHODS.map((name) => [name, Reflect.get(console, name)]));
  Object.assign(console, Object.fromEntries(CONSOLE_METHODS.map((name) => [name, () => undefined])));
  return () => void Object.assign(console, saved);
}
