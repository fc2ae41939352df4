import { GqltError } from '../../core/errors.js';
import type { Environment } from '../../core/limits.js';

const VARIABLE = /\$\{\s*(\w+)\s*(?::\s*("[^"]*"|'[^']*'|[^}]*))?\s*\}/g;

/** Fills in `${NAME}` and `${NAME:default}`. A default may be quoted, and stands in for an empty value too. */
export function expandVariables(text: string, env: Environment, file: string): string {
  return text.replace(VARIABLE, (_, name: string, fallback: string | undefined) => {
    const value = env[name] || (fallback?.trim().replace(/^(["'])(.*)\1$/s, '$2') ?? env[name]);
    if (value !== undefined) return value;
    throw new GqltError(`${file} uses the environment variable ${name}, which is not set.`, {
      place: { file },
      help: `Set it, or give it a default: \`\${${name}:value}\`.`,
    });
  });
}
