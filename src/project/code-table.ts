// Every finding code. This module imports every job, so load it only behind an `import()`.

import * as cache from '../cache/codes.js';
import * as realCache from '../cache/real-codes.js';
import * as codegen from '../codegen/codes.js';
import { acceptedEntryUnused, acceptedWithoutReason } from '../core/accepted.js';
import type { CodeEntry } from '../core/codes.js';
import { compareText } from '../core/text.js';
import * as diff from '../diff/codes.js';
import * as documents from '../documents/codes.js';
import { FEDERATION_CODES } from '../federation/codes.js';
import * as lint from '../lint/codes.js';
import * as load from '../load/codes.js';
import * as remote from '../remote/codes.js';
import * as schema from '../schema/codes.js';
import * as stitch from '../stitch/codes.js';
import * as validation from '../validation/codes.js';
import * as project from './codes.js';
import { unusedSuppression } from './rules/comments.js';

/** The codes of one check, or of a step that several commands share. */
export interface CodeGroup {
  /** The command that the codes belong to. A shared step has none. */
  check?: string;
  /** Its heading in `docs/finding-codes.md`. */
  title: string;
  /** The page in `docs` that explains it. */
  guide: string;
  codes: readonly CodeEntry[];
}

export interface CodeRow extends CodeEntry {
  check: string | undefined;
  /** Where the code is listed, as a link from the `docs` folder. */
  anchor: string;
}

const codesOf = (...modules: Record<string, CodeEntry>[]): CodeEntry[] =>
  modules.flatMap((module) => Object.values(module)).sort((a, b) => compareText(a.code, b.code));

const ofCheck = (check: string, guide: string, codes: CodeEntry[]): CodeGroup => ({
  check,
  title: check,
  guide,
  codes,
});

// Two folders hold the codes of two groups each, which their prefixes tell apart.
const isAboutSnapshot = ({ code }: CodeEntry): boolean => code.startsWith('stored-');
const isAboutSavedMap = ({ code }: CodeEntry): boolean => code.startsWith('possible-type-');
const cacheLint = codesOf(cache).filter((entry) => !isAboutSnapshot(entry));
const schemaReading = codesOf(schema, stitch).filter((entry) => !isAboutSavedMap(entry));

export const CODE_GROUPS: readonly CodeGroup[] = [
  ofCheck('validate', 'validate.md', codesOf(documents, validation)),
  ofCheck('lint', 'lint.md', codesOf(lint)),
  ofCheck('diff', 'diff.md', codesOf(diff)),
  ofCheck('possible-types', 'possible-types.md', codesOf(schema).filter(isAboutSavedMap)),
  ofCheck('cache lint', 'cache.md', cacheLint),
  ofCheck('cache check', 'persisted-cache.md', codesOf(cache).filter(isAboutSnapshot)),
  ofCheck('cache replay', 'cache-replay.md', codesOf(realCache)),
  ofCheck('codegen', 'codegen.md', codesOf(codegen)),
  ofCheck('compose', 'federation.md', codesOf(FEDERATION_CODES)),
  { title: 'Reading and merging schemas', guide: 'sources.md', codes: schemaReading },
  { title: 'Files and endpoints', guide: 'endpoints.md', codes: codesOf(project, load, remote) },
  { title: 'Accept files', guide: 'diff.md', codes: [acceptedEntryUnused, acceptedWithoutReason] },
  { title: 'Suppression comments', guide: 'rules.md', codes: [unusedSuppression] },
];

function rowsOf({ check, title, codes }: CodeGroup): CodeRow[] {
  const anchor = `finding-codes.md#${title.toLowerCase().replaceAll(' ', '-')}`;
  return codes.map((entry) => {
    const { code, severity, summary, isOff, options } = entry;
    return { code, severity, summary, isOff, options, check, anchor };
  });
}

export const CODE_TABLE: ReadonlyMap<string, CodeRow> = new Map(
  CODE_GROUPS.flatMap(rowsOf).map((row) => [row.code, row]),
);
