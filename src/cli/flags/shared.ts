import { REPORT_FORMATS } from '../../report/options.js';
import type { Flags, Positional } from '../command.js';
import { httpFlags } from './http.js';

// A flag has one name and one meaning everywhere, so the shared ones are defined once, here.

const GENERAL = 'General:';

/** Every command has these. */
export const globalFlags = {
  config: { type: 'string', group: GENERAL, describe: 'The graphql-config file to use' },
  project: { type: 'string', group: GENERAL, describe: 'The project in the graphql-config to use' },
  quiet: { type: 'boolean', alias: 'q', group: GENERAL, describe: 'Print no warnings and no progress' },
  verbose: { type: 'boolean', group: GENERAL, describe: 'Print every detail, and each step taken' },
} as const satisfies Flags;

/** For a command that loads a schema. */
export const sourceFlags = {
  strict: { type: 'boolean', describe: 'Fail on each repair and each breach of the spec in the schema' },
  ...httpFlags,
} as const satisfies Flags;

const SOURCE_KINDS = 'a URL, file, folder, glob, git:REF:PATH, or - for standard input';

export const sourcePositional = {
  describe: `The schema: ${SOURCE_KINDS}. Default: the project's`,
} as const satisfies Positional;

/** For a command whose arguments are something other than the schema. */
export const schemaFlags = {
  schema: { type: 'string', alias: 's', repeats: true, describe: sourcePositional.describe },
  ...sourceFlags,
} as const satisfies Flags;

export const outputFlag = {
  output: { type: 'string', alias: 'o', describe: 'Write to this file, whole or not at all' },
} as const satisfies Flags;

/** For a command whose findings are the result. */
export const reportFlags = {
  format: {
    type: 'string',
    choices: REPORT_FORMATS,
    default: 'pretty',
    describe: 'The format of the report',
  },
  ...outputFlag,
} as const satisfies Flags;

/** For a command whose result is a schema, a map or code. */
export const artifactFlags = {
  ...outputFlag,
  check: { type: 'boolean', describe: 'Write nothing, and exit 1 if the -o file is out of date' },
  report: {
    type: 'string',
    choices: REPORT_FORMATS,
    default: 'pretty',
    describe: 'The format of the findings on standard error',
  },
} as const satisfies Flags;

export const watchFlag = {
  watch: { type: 'boolean', describe: 'Keep running, and do it again when an input changes' },
} as const satisfies Flags;

/** For a check whose findings a team can agree to live with. */
export const acceptFlags = {
  accept: { type: 'string', describe: 'A file of agreed findings, which are shown and do not fail' },
  updateAccepted: {
    type: 'boolean',
    describe: 'Write what would fail to the --accept file, keeping its reasons',
  },
} as const satisfies Flags;
