import { defineCode } from '../../core/codes.js';
import type { Finding } from '../../core/finding.js';
import { listWords, plural } from '../../core/text.js';

export const lossesRemain = defineCode(
  'losses-remain',
  'warning',
  'The suggested policies leave errors that only other selections can cure.',
);

/** One warning for all the errors that `cache lint` still finds with the suggested policies. */
export function describeRemaining(errors: readonly Finding[]): Finding {
  const coordinates = errors.flatMap(({ coordinate }) => coordinate ?? []);
  const listed = listWords(coordinates, 'and', 5);
  return lossesRemain({
    message: `These policies leave ${plural(errors.length, 'error')} that no policy can safely cure: ${listed}.`,
    help: 'Run `gqlt cache lint` with them to see what to select.',
  });
}
