import type { Flags, Positional } from '../command.js';

export const pathsPositional = {
  describe:
    "The documents: files, folders, globs, git:REF:PATH, or - for standard input. Default: the project's",
  repeats: true,
} as const satisfies Positional;

/** For a command that reads documents. The job's options call them `tags` and `ignore`. */
export const documentFlags = {
  tag: {
    type: 'string',
    repeats: true,
    describe: 'A template tag or function that marks GraphQL, besides gql and graphql',
  },
  ignore: { type: 'string', repeats: true, describe: 'A glob for documents to leave out' },
} as const satisfies Flags;

export const clientSchemaFlag = {
  clientSchema: {
    type: 'string',
    repeats: true,
    describe: 'The local types and fields that @client selections use',
  },
} as const satisfies Flags;
