import type { KeySpecifier } from '../config/model.js';

/**
 * Prints `['title', 'author', ['name']]`. Entries are escaped, since those from a user's policies can be any text.
 */
export function printSpecifier(specifier: KeySpecifier): string {
  const entries = specifier.map((entry) =>
    typeof entry === 'string'
      ? `'${JSON.stringify(entry).slice(1, -1).replaceAll("'", "\\'")}'`
      : printSpecifier(entry),
  );
  return `[${entries.join(', ')}]`;
}

/** In an object literal, a plain `__proto__` sets the prototype. */
export const printProperty = (name: string): string => (name === '__proto__' ? `['${name}']` : name);

/** An entry of `typePolicies` for a help text. */
export const typeSnippet = (typename: string, setting: string): string =>
  `\`${printProperty(typename)}: { ${setting} }\``;

export const fieldSnippet = (typename: string, field: string, policy: string): string =>
  typeSnippet(typename, `fields: { ${printProperty(field)}: ${policy} }`);

export const UNIQUE_KEY_CAVEAT =
  'A key must be unique across the type: rows of a list that have equal keys collapse into one, which no static check can see.';
