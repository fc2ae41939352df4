import { GqltError } from '../core/errors.js';
import type { Environment } from '../core/limits.js';

const VARIABLE = /\$\{\s*(\w+)\s*(?::\s*("[^"]*"\s*|'[^']*'\s*|[^}]*))?\}/g;

type Replacer = (variable: string, name: string, fallback: string | undefined) => string;

/** What follows the last brace is left out of the search, in which each unclosed variable would read all of it. */
function replaceVariables(text: string, replacer: Replacer): string {
  const end = text.lastIndexOf('}') + 1;
  return text.slice(0, end).replace(VARIABLE, replacer) + text.slice(end);
}

/** Fills in `${NAME}` and `${NAME:default}`. A default may be quoted, and stands in for an empty value too. */
export function expandVariables(text: string, env: Environment, file: string): string {
  return replaceVariables(text, (_, name, fallback) => {
    const value = env[name] || (fallback?.trim().replace(/^(["'])(.*)\1$/s, '$2') ?? env[name]);
    if (value !== undefined) return value;
    throw new GqltError(`${file} uses the environment variable ${name}, which is not set.`, {
      place: { file },
      help: `Set it, or give it a default: \`\${${name}:value}\`.`,
    });
  });
}

/** Moves an ASCII character into Unicode's private use area. */
const MASK = 0xf700;

/**
 * Hides the punctuation of each variable from YAML, keeping every offset. graphql-config fills variables in
 * before it parses, so configs have them where braces would otherwise be syntax, as in `{ url: ${URL} }`.
 */
export function maskVariables(yaml: string): string {
  const mask = (character: string): string => String.fromCharCode(MASK + character.charCodeAt(0));
  return replaceVariables(yaml, (variable) =>
    variable.includes('\n') ? variable : variable.replace(/[{}[\],:#]/g, mask),
  );
}

export function unmaskVariables(text: string): string {
  return text.replace(/[\uf720-\uf77f]/g, (character) => String.fromCharCode(character.charCodeAt(0) - MASK));
}
