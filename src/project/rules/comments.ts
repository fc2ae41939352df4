import { defineCode } from '../../core/codes.js';
import { commentsOf, pastDescription } from '../../core/comments.js';
import type { Place } from '../../core/finding.js';
import type { FileSource } from '../../core/source.js';

export const unusedSuppression = defineCode(
  'unused-suppression',
  'warning',
  'A `# gqlt-disable-…` comment silences nothing, or names a code that does not exist.',
);

export const COMMENT_START = 'gqlt-disable';

/** A comment that starts with `gqlt-disable`. */
export interface SuppressionComment {
  place: Place;
  codes: string[];
  /** The lines of its file that it covers. A comment of an unknown form has none. */
  lines: { first: number; last: number } | undefined;
}

const WHOLE_FILE = { first: 1, last: Number.POSITIVE_INFINITY };

export function suppressionsIn(source: FileSource): SuppressionComment[] {
  const lineAt = (offset: number): number => source.placeAt(offset, offset + 1).line ?? 0;
  return commentsOf(source)
    .filter(({ text }) => text.startsWith(COMMENT_START))
    .map(({ text, start, end, next }) => {
      const [beforeReason = ''] = text.split('--', 1);
      const [form, ...codes] = beforeReason.split(/[\s,]+/).filter((word) => word !== '');
      const place = source.placeAt(start, end);
      if (form === `${COMMENT_START}-file`) return { place, codes, lines: WHOLE_FILE };
      if (form !== `${COMMENT_START}-next-line`) return { place, codes, lines: undefined };
      // The next line that holds GraphQL, which may lie past other comments and a description.
      const last = lineAt(Math.min(pastDescription(source, next), source.body.length - 1));
      const first = next < source.body.length ? Math.min(lineAt(start) + 1, last) : last + 1;
      return { place, codes, lines: { first, last } };
    });
}
