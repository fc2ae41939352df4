import { describeCounts } from '../core/counts.js';
import type { Finding } from '../core/finding.js';
import { plural } from '../core/text.js';

interface CacheResult {
  findings: Finding[];
  summary: { operations: number; client?: string; trustedFunctions?: number };
}

/** The last line of `cache lint` and `cache replay`. */
export function describeCacheCheck({ findings, summary }: CacheResult): string {
  const { operations, client, trustedFunctions } = summary;
  if (client) return `There is no Apollo cache to check: this project's client is ${client}.`;
  const found = findings.length > 0 ? describeCounts(findings).slice(0, -1) : 'No problems';
  const verdict = `${found} in ${plural(operations, 'operation')}.`;
  if (!trustedFunctions) return verdict;
  const trusted = plural(trustedFunctions, 'merge or read function');
  return `${verdict} That takes ${trusted} on trust, which \`gqlt cache replay --run-policies\` can run.`;
}
