import { parseEnv } from 'node:util';
import { GqltError } from '../core/errors.js';
import type { Environment } from '../core/limits.js';
import type { InputFile } from '../load/files/input-file.js';

/** A shorter value, such as `1` or `true`, turns up in texts by chance. */
const MIN_SECRET_LENGTH = 6;

const VARIABLE = /\$\{\s*(\w+)\s*(?::\s*("[^"]*"\s*|'[^']*'\s*|[^}]*))?\}/g;

type Replacer = (variable: string, name: string, fallback: string | undefined) => string;

/** What follows the last brace is left out of the search, in which each unclosed variable would read all of it. */
function replaceVariables(text: string, replacer: Replacer): string {
  const end = text.lastIndexOf('}') + 1;
  return text.slice(0, end).replace(VARIABLE, replacer) + text.slice(end);
}

/** In the order in which they beat each other. */
const ENV_FILES = ['.env.local', '.env'];

/** The variables of one config: the real environment, then the `.env` files beside it, which are read on first need. */
export class Variables {
  readonly #config: InputFile;
  #fromFiles: Environment | undefined;

  constructor(config: InputFile) {
    this.#config = config;
  }

  /** What the `.env` files set and the real environment does not. */
  fromFiles(): Environment {
    const { env } = this.#config.workspace;
    this.#fromFiles ??= Object.fromEntries(
      ENV_FILES.toReversed()
        .flatMap((name) => this.#config.sibling(name) ?? [])
        .flatMap((file) => Object.entries(parseEnv(file.readText().text.replace(/\r\n?/g, '\n'))))
        .filter(([name]) => env[name] === undefined),
    );
    return this.#fromFiles;
  }

  all(): Environment {
    return { ...this.#config.workspace.env, ...this.fromFiles() };
  }

  /** Fills in `${NAME}` and `${NAME:default}`. A default may be quoted, and stands in for an empty value too. */
  expand(text: string): string {
    // `.graphqlconfig` writes `${env:NAME}`.
    return replaceVariables(text.replace(/\$\{env:(?=\w+\})/g, '${'), (_, name, fallback) => {
      const given = this.#config.workspace.env[name] ?? this.fromFiles()[name];
      const value = given || (fallback?.trim().replace(/^(["'])(.*)\1$/s, '$2') ?? given);
      if (value !== undefined) return value;
      const file = this.#config.path;
      throw new GqltError(`${file} uses the environment variable ${name}, which is not set.`, {
        place: { file },
        help: `Set it, put it in a .env file beside the config, or give it a default: \`\${${name}:value}\`.`,
      });
    });
  }

  /** The variables from `.env` files, of those read so far, whose values a text holds. */
  secretsIn(text: string): [name: string, value: string][] {
    return Object.entries(this.#fromFiles ?? {}).flatMap(([name, value]) =>
      value && value.length >= MIN_SECRET_LENGTH && text.includes(value) ? [[name, value]] : [],
    );
  }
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
