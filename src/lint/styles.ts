import { capitalize } from '../core/text.js';

export const NAME_STYLES = ['camelCase', 'PascalCase', 'snake_case', 'UPPER_CASE'] as const;

export type NameStyle = (typeof NAME_STYLES)[number];

const PATTERNS: Readonly<Record<NameStyle, RegExp>> = {
  camelCase: /^[a-z][a-zA-Z\d]*$/,
  PascalCase: /^[A-Z][a-zA-Z\d]*$/,
  snake_case: /^[a-z][a-z\d_]*$/,
  UPPER_CASE: /^[A-Z][A-Z\d_]*$/,
};

export const hasStyle = (name: string, style: NameStyle): boolean => PATTERNS[style].test(name);

export const withoutOuterUnderscores = (name: string): string => /[^_](?:.*[^_])?/.exec(name)?.[0] ?? '';

/** `getHTMLPage2` has the words get, html, page and 2. */
function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? []).map((word) => word.toLowerCase());
}

export function inStyle(name: string, style: NameStyle | 'kebab-case'): string {
  const words = wordsOf(name);
  switch (style) {
    case 'camelCase':
      return words.map((word, index) => (index === 0 ? word : capitalize(word))).join('');
    case 'PascalCase':
      return words.map(capitalize).join('');
    case 'snake_case':
      return words.join('_');
    case 'UPPER_CASE':
      return words.join('_').toUpperCase();
    case 'kebab-case':
      return words.join('-');
  }
}
