import { getNamedType, isLeafType } from 'graphql';
import { Mock } from './mock.js';
import type { Field } from './names.js';

export type ReadField = (mock: Mock, field: Field) => unknown;

const mocksByProxy = new WeakMap<object, Mock>();

/** The mock that a proxy from `proxyOf` stands for. */
export function mockOfProxy(value: unknown): Mock | undefined {
  return typeof value === 'object' && value !== null ? mocksByProxy.get(value) : undefined;
}

/**
 * A mocked value as a user's resolver sees it: an ordinary object whose fields are made when they are read.
 * Only the leaves are enumerable, since the graph behind the others has no end.
 */
export function proxyOf(value: unknown, read: ReadField): unknown {
  if (Array.isArray(value)) return value.map((item) => proxyOf(item, read));
  if (!(value instanceof Mock)) return value;

  const fieldAt = (name: string | symbol): Field | undefined =>
    typeof name === 'string' ? value.type.getFields()[name] : undefined;
  const get = (written: object, name: string | symbol): unknown => {
    const field = Object.hasOwn(written, name) ? undefined : fieldAt(name);
    return field ? proxyOf(read(value, field), read) : Reflect.get(written, name);
  };
  const isLeaf = (field: Field | undefined): boolean => isLeafType(field && getNamedType(field.type));
  const proxy = new Proxy<object>(
    { __typename: value.type.name },
    {
      get,
      set: (written, name, given) => Reflect.set(written, name, given),
      has: (written, name) => name in written || fieldAt(name) !== undefined,
      ownKeys(written) {
        const leaves = Object.values(value.type.getFields()).filter(isLeaf);
        return [...new Set([...Reflect.ownKeys(written), ...leaves.map((field) => field.name)])];
      },
      getOwnPropertyDescriptor(written, name) {
        if (Object.hasOwn(written, name) || !isLeaf(fieldAt(name))) {
          return Reflect.getOwnPropertyDescriptor(written, name);
        }
        return { value: get(written, name), enumerable: true, configurable: true, writable: true };
      },
    },
  );
  mocksByProxy.set(proxy, value);
  return proxy;
}
