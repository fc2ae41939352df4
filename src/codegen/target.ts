import { compareByPlace } from '../core/check-result.js';
import { defineCode } from '../core/codes.js';
import { groupBy } from '../core/collections.js';
import { CheckFailure } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { plural } from '../core/text.js';
import type { Definition } from './model/types.js';
import type { Names } from './names.js';

/** What an emitter returns. */
export interface Emitted {
  readonly text: string;
  readonly warnings: readonly Finding[];
}

export const nameClash = defineCode(
  'name-clash',
  'warning',
  'Two definitions would have the same generated name, so one was renamed.',
);

export const skippedSetting = defineCode(
  'skipped-setting',
  'warning',
  "A part of GraphQL Code Generator's config has no effect: a hook, a timestamp or an unknown option.",
);

export const assumedSender = defineCode(
  'assumed-sender',
  'warning',
  "The ids of a manifest rest on a guess at the project's client, or at where it gets its documents.",
);

/** Warns of definitions that map to the same name, the only case in which one affects another's generated name. */
export function findNameClashes<Item extends Definition>(
  definitions: readonly Item[],
  names: Names<Item>,
  wantedFor: (name: string) => string,
): Finding[] {
  return [...groupBy(definitions, ({ name }) => wantedFor(name))].flatMap(([wanted, clashing]) => {
    const kept = clashing.find((each) => names.of(each) === wanted) ?? clashing[0];
    return clashing
      .filter((each) => each !== kept)
      .map((renamed) =>
        nameClash({
          message: `${renamed.name} is generated as ${names.of(renamed)}, because another definition also gives ${wanted}.`,
          help: 'Rename one of the two, so that neither name depends on the other.',
          ...renamed.place,
          related: kept ? [{ message: `${kept.name} is defined here.`, ...kept.place }] : [],
        }),
      );
  });
}

export function failOnErrors(findings: readonly Finding[]): void {
  const errors = findings.filter(({ severity }) => severity === 'error').sort(compareByPlace);
  if (errors.length === 0) return;
  throw new CheckFailure(
    `No code was generated: the documents have ${plural(errors.length, 'error')}.`,
    errors,
  );
}
