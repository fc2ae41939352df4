import { join } from 'node:path';
import { cached } from '../../core/collections.js';
import { anyOf, matcherOf } from './glob-matcher.js';
import type { FileTree } from './tree.js';

/** A part of a glob with parentheses or brackets and no other wildcard, as in the routes `(shop)`, `[id]` or `[...rest].tsx`. */
const mayBeName = (part: string): boolean => /[([]/.test(part) && !/[*?{|\\]|[+@!]\(/.test(part);

/** `{(shop),(admin)}/*` as a glob for each choice, in which the route is then a part of its own. */
function splitRouteChoices(glob: string): string[] {
  const group = [...glob.matchAll(/\{([^{}]*)\}/g)].find(
    ([, inner = '']) => inner.includes(',') && /[([]/.test(inner),
  );
  if (!group) return [glob];
  const [before, after] = [glob.slice(0, group.index), glob.slice(group.index + group[0].length)];
  return (group[1] ?? '').split(',').map((choice) => `${before}${choice}${after}`);
}

/**
 * Tells whether a path from `folder` matches one of the globs. Such a part is a name where a file or folder along the
 * path has it or lies beside one that has it, and a pattern elsewhere.
 */
export function routeMatcherOf(
  globs: readonly string[],
  { folder, tree, dot }: { folder: string; tree: FileTree | undefined; dot?: boolean },
): (path: string) => boolean {
  const matchers = globs.flatMap(splitRouteChoices).map((glob) => {
    const parts = glob.split('/');
    const names = parts.filter(mayBeName);
    if (names.length === 0) return matcherOf([glob], { dot });
    const variants = new Map<string, (path: string) => boolean>();
    return (path: string): boolean => {
      const along = path.split('/');
      const literal = names.filter((name) => along.includes(name));
      const escaped = parts.map((part) =>
        literal.includes(part) ? part.replace(/[()[\]+]/g, '\\$&') : part,
      );
      const variant = escaped.join('/');
      if (!cached(variants, variant, () => matcherOf([variant], { dot }))(path)) return false;
      const liesBeside = (name: string): boolean =>
        along.some((_, depth) => tree?.kindOf(join(folder, ...along.slice(0, depth), name)));
      return !names.some((name) => !literal.includes(name) && liesBeside(name));
    };
  });
  return anyOf(matchers);
}
