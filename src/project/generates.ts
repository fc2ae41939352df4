import { resolve } from 'node:path';
import { isRecord } from '../core/collections.js';

/** One entry of the setting `generates`. */
export interface GeneratedFile {
  /** Absolute. */
  path: string;
  /** The words after `gqlt`, such as `codegen ts`. */
  command: string;
  /** The command's arguments and flags, by name. */
  given: Readonly<Record<string, unknown>>;
}

function entryOf(path: string, entry: unknown): GeneratedFile | undefined {
  const { command, ...given } = isRecord(entry) ? entry : { command: entry };
  return typeof command === 'string' && command.trim() !== '' ? { path, command, given } : undefined;
}

export const generatedFiles = {
  expected: 'a map from files to their commands, as in `src/gql.ts: { command: codegen ts }`',
  jsonSchema: {
    type: 'object',
    additionalProperties: {
      type: ['string', 'object'],
      required: ['command'],
      properties: { command: { type: 'string' } },
    },
  },
  read(value: unknown, root: string): GeneratedFile[] | undefined {
    if (!isRecord(value)) return undefined;
    const entries = Object.entries(value).map(([path, entry]) => entryOf(resolve(root, path), entry));
    return entries.every((entry) => entry !== undefined) ? entries : undefined;
  },
};
