import { posix } from 'node:path';
import type { Finding, Place } from '../core/finding.js';

/** The findings with paths that start higher up. `folder` is the way from there to the working folder. */
export function withPathsThrough(folder: string, findings: readonly Finding[]): Finding[] {
  const moved = <Item extends Place>(item: Item): Item => {
    const { file } = item;
    // Standard input and a pipe are in no folder.
    if (file === undefined || /^<\w+>$|^\//.test(file)) return item;
    return { ...item, file: posix.join(folder, file) };
  };
  return findings.map((finding) => ({ ...moved(finding), related: finding.related?.map(moved) }));
}
