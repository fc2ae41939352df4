import type { DocumentNode, FieldNode } from 'graphql';
import type { Operation } from '../../documents/model.js';
import type { ResultObject, Variables } from '../apollo/model.js';
import type { CacheRequest } from '../apollo/request.js';

export interface ReplayOperation {
  source: Operation;
  label: string;
  /** As the cache is given it. */
  query: DocumentNode;
  /** The values that the user gave. The rest are made up. */
  given: Variables;
}

/** What is known of a mocked object. */
export interface MockFacts {
  /** Two results mean the same object if they have the same name for it. */
  name: string;
  /** Its id or its type rests on a guess, so another object may have that id by accident. */
  isGuessed: boolean;
}

/** An operation with its variables, and the server's answer. */
export interface Run {
  operation: ReplayOperation;
  request: CacheRequest;
  result: ResultObject;
  /** For each object of a mocked result. Absent if a real server answered. */
  mocks?: WeakMap<object, MockFacts>;
  /** Some variables were left unset, which the app may never do. */
  hasGaps?: boolean;
}

/** A selection in a run. */
export interface Site {
  run: Run;
  node: FieldNode;
}

interface FaultBase {
  coordinate: string;
  /** The runs that show it, in the order in which they are written. */
  order: readonly Run[];
  /** The selection that is not read back, or whose policy threw. */
  site: Site;
}

export type Cause =
  | { kind: 'overwritten' | 'two-identities'; writer: Site; lost: FieldNode }
  /** Not even its own write gives a query its data. */
  | { kind: 'unreadable'; lost: FieldNode; isProven: boolean }
  | { kind: 'arguments'; writer: Site; argument: string; isProven: boolean; isGrowth: boolean }
  | { kind: 'shared-record'; writer: Site | undefined; isProven: boolean }
  | { kind: 'fragment-dropped'; typename: string; lost: FieldNode }
  | { kind: 'threw'; setting: 'keyFields' | 'keyArgs' | 'merge' | 'read'; reason: string; isProven: boolean };

export type Fault = FaultBase & Cause;

/** Whether a fault holds whatever was made up to show it. */
export const isProven = (fault: Fault): boolean => !('isProven' in fault) || fault.isProven;
