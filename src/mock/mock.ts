import type { GraphQLObjectType } from 'graphql';
import type { KnownValues } from './known-values.js';
import type { Page } from './page.js';
import type { Key } from './random.js';

/** What the fields of an object without an id need to know about where it was reached. */
export interface MockContext {
  /** For a connection and its page info. */
  page?: Page;
  /** For an edge: its place in the page's list. */
  index?: number;
  /** For a payload or another wrapper: the field that returned it, and that field's arguments. */
  call?: { normalizedField: string; given: KnownValues; isMutation: boolean };
}

/** A mocked object. Its fields are made only when they are asked for. */
export class Mock {
  readonly type: GraphQLObjectType;
  readonly key: Key;
  /** The fields whose values are fixed, such as its id. */
  readonly fixedValues: KnownValues;
  readonly context: MockContext;

  constructor(type: GraphQLObjectType, key: Key, fixedValues: KnownValues, context: MockContext = {}) {
    this.type = type;
    this.key = key;
    this.fixedValues = fixedValues;
    this.context = context;
  }
}
