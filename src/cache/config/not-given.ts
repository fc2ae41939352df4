import { defineCode } from '../../core/codes.js';
import type { Finding } from '../../core/finding.js';
import { listWords } from '../../core/text.js';

export const policiesNotGiven = defineCode(
  'policies-not-given',
  'warning',
  'The project makes a cache with options, but no `--policies` names it, so a cache with none was checked.',
);

/** `files` make a cache with options. */
export function describeNotGiven(files: readonly string[]): Finding[] {
  const [file] = files;
  if (file === undefined) return [];
  const message = 'The options of this cache were not read: the check assumed a cache with no policies.';
  const help = `Name ${listWords(files, 'or', 4)} with --policies, or in the setting \`policies\`.`;
  return [policiesNotGiven({ message, help, file })];
}
