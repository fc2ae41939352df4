const EXPORT = /^\s*export (?:declare )?(type|interface|const enum|enum|const|function|class) ([\w$]+)(<)?/gm;

/** Each export of a generated file, as `type Name` or `value Name`. A class or an enum is both. */
export function exportsOf(text) {
  const names = [...text.matchAll(EXPORT)].flatMap(([, keyword, name]) => {
    if (/enum|class/.test(keyword)) return [`type ${name}`, `value ${name}`];
    return `${/type|interface/.test(keyword) ? 'type' : 'value'} ${name}`;
  });
  return [...new Set(names)].sort();
}

/**
 * A module that compiles only if each type that two modules export is assignable both ways. It must be so too with
 * every key required and `any` told apart, or an optional key that one side lacks would go unnoticed.
 */
export function bothWays(text, theirs, ours) {
  const types = [...text.matchAll(EXPORT)].filter(
    ([, keyword, , generic]) => /type|interface|enum/.test(keyword) && !generic,
  );
  const checks = [...new Set(types.map(([, , name]) => name))].map(
    (name) => `export const ${name}: Same<Theirs.${name}, Ours.${name}> = 'same';`,
  );
  if (checks.length === 0) return '';
  return `
import type * as Theirs from '${theirs}';
import type * as Ours from '${ours}';
type Whole<T> = 0 extends 1 & T ? 'any' : unknown extends T ? 'unknown'
  : T extends readonly (infer Item)[] ? { items: Whole<Item> } : T extends object ? { [Key in keyof T]-?: Whole<T[Key]> } : T;
type Mutual<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;
type Same<A, B> = Mutual<A, B> extends true ? (Mutual<Whole<A>, Whole<B>> extends true ? 'same' : 'only assignable') : 'not assignable';
${checks.join('\n')}
`;
}
