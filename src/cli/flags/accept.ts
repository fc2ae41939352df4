import type { Flags } from '../command.js';

/** For a check whose findings a team can agree to live with. */
export const acceptFlags = {
  accept: { type: 'string', describe: 'A file of agreed findings, which are shown and do not fail' },
  updateAccepted: {
    type: 'boolean',
    describe: 'Write what would fail to the --accept file, keeping its reasons',
  },
} as const satisfies Flags;
