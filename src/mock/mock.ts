import type { GraphQLObjectType } from 'graphql';
import type { Facts } from './facts.js';
import type { Page } from './page.js';
import type { Key } from './random.js';

/** What an object without an id hands down to its fields. */
export interface Setting {
  /** For a connection and its page info. */
  page?: Page;
  /** For an edge: its place in the page's list. */
  index?: number;
  /** For a payload or another wrapper: the field that returned it, and what the request said there. */
  call?: { plainField: string; given: Facts; isMutation: boolean };
}

/** A mocked object. Its fields are made only when they are asked for. */
export class Mock {
  readonly type: GraphQLObjectType;
  readonly key: Key;
  /** The fields whose values are fixed, such as its id. */
  readonly facts: Facts;
  readonly setting: Setting;

  constructor(type: GraphQLObjectType, key: Key, facts: Facts, setting: Setting = {}) {
    this.type = type;
    this.key = key;
    this.facts = facts;
    this.setting = setting;
  }
}
