import { readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { decodeText } from '../../core/decode.js';
import { onDisk } from './names.js';
import { foldersUpFrom, repositoryRootOf, withSlashes } from './paths.js';
import type { FileHost } from './tree.js';

/** The rules of one ignore file, and the folder that they speak for. */
interface RuleSet {
  folder: string;
  rules: Ignore;
}

/** The ignore files in force in a folder, nearest first. */
export type IgnoreRules = readonly RuleSet[];

/** No path is longer, and a far longer rule is too large for a regular expression. */
const MAX_RULE_LENGTH = 4096;

/** Adds the rules of a folder's own ignore file, if it has one that can be read; git too passes over others. */
export function withRulesOf(
  host: FileHost,
  outer: IgnoreRules,
  folder: string,
  name = '.gitignore',
): IgnoreRules {
  const path = join(folder, name);
  host.willRead(path);
  try {
    const { text } = decodeText(readFileSync(onDisk(path)));
    const lines = text.split(/\r?\n/).filter((line) => line.length <= MAX_RULE_LENGTH);
    return [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(lines) }, ...outer];
  } catch {
    return outer;
  }
}

export function isIgnored(ruleSets: IgnoreRules, path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of ruleSets) {
    const inner = withSlashes(path.slice(folder.endsWith(sep) ? folder.length : folder.length + 1));
    const { ignored, unignored } = rules.test(isFolder ? `${inner}/` : inner);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Advice for a path that is not there, if git ignores it: a fresh checkout lacks what is installed or generated. */
export function adviceIfIgnored(host: FileHost, path: string): string | undefined {
  if (path.split(sep).includes('node_modules')) return "Install the project's dependencies first.";
  const top = repositoryRootOf(dirname(path)) ?? host.cwd;
  if (!path.startsWith(join(top, sep))) return undefined;
  const folders = [...foldersUpFrom(dirname(path))].filter((folder) => folder.length >= top.length);
  const rules = folders.reduceRight<IgnoreRules>((outer, folder) => withRulesOf(host, outer, folder), []);
  return isIgnored(rules, path, false)
    ? 'Git ignores that path, so it is probably generated. Run the step that makes it first.'
    : undefined;
}

/** The rules that reach a folder from above. A folder that they ignore was named, so then none hold in it. */
export function rulesAbove(host: FileHost, start: string): IgnoreRules {
  const repository = repositoryRootOf(start);
  const top = repository ?? (start.startsWith(host.cwd + sep) ? host.cwd : start);
  const above = [...foldersUpFrom(start)].slice(1).filter((folder) => folder.length >= top.length);

  let rules = repository ? withRulesOf(host, [], repository, '.git/info/exclude') : [];
  for (const folder of above.reverse()) rules = withRulesOf(host, rules, folder);
  const outer = rules.filter(({ folder }) => folder !== start);
  return isIgnored(outer, start, true) ? [] : rules;
}
