import type { TextFile } from '../../core/text-file.js';
import { isGenerated } from '../../documents/extract/generated.js';
import { hasExtension, SCRIPT_EXTENSIONS } from './extensions.js';
import type { InputUse } from './input-log.js';

const firstLineOf = (text: string): string => /^.*/.exec(text)?.[0] ?? '';

/**
 * Whether an input is only an earlier result, which any command may replace. That is code which a tool wrote or which
 * opens with the same comment as the new text, or JSON that a glob matched and that holds no GraphQL.
 */
export function isEarlierResult(saved: TextFile, use: InputUse, fresh: string): boolean {
  const { label, text } = saved;
  if (hasExtension(label, ['.json'])) return use === 'skipped' && !/"(?:__schema|operations)"/.test(text);
  if (!hasExtension(label, SCRIPT_EXTENSIONS)) return false;
  const hasSameHeader = fresh.startsWith('/') && firstLineOf(text) === firstLineOf(fresh);
  // A generated file that was read may be another tool's, and the only copy of a schema or of documents.
  return hasSameHeader || (use === 'skipped' && fresh.startsWith('/') && isGenerated(label, text));
}
