import type { ProjectSummary } from '../core/check-result.js';
import { plural } from '../core/text.js';

/** The sentence that closes a report when something was not checked. With nothing unchecked there is none. */
export function describeUnchecked(projects: readonly ProjectSummary[] = []): string[] {
  const count = projects.reduce((sum, { unchecked }) => sum + unchecked, 0);
  return count > 0 ? [`${plural(count, 'place')} could not be checked.`] : [];
}
