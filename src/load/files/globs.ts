import { relative, resolve } from 'node:path';
import { HIDDEN_SOURCE_FOLDERS, hasExtension, isHiddenFromWalks } from './extensions.js';
import { checkGlobLength, tooComplex } from './glob-matcher.js';
import { withSeparators, withSlashes } from './paths.js';
import { routeMatcherOf } from './route-names.js';
import type { FileTree, WalkFilter } from './tree.js';

export interface Glob {
  /** The folder before the first wildcard. */
  folder: string;
  filter: WalkFilter;
  namesExtension: boolean;
}

const MAX_STARTS = 1000;

/** `{api,../common}/*` starts in two folders, and one walk cannot reach both, so it makes two globs. */
export function splitByStart(pattern: string): string[] {
  checkGlobLength(pattern);
  const [, before, group = '', after] = /^([^{]*)\{([^{}]*)\}(.*)$/s.exec(pattern) ?? [];
  if (!namesStart(group)) return [pattern];
  // The caller splits each part again, so several such groups multiply.
  const groups = [...pattern.matchAll(/\{([^{}]*)\}/g)].map(([, inner = '']) => inner).filter(namesStart);
  if (groups.reduce((count, each) => count * each.split(',').length, 1) > MAX_STARTS) {
    throw tooComplex(pattern, `starts in more than the limit of ${MAX_STARTS} folders`);
  }
  return group.split(',').map((choice) => `${before}${choice}${after}`);
}

const namesStart = (group: string): boolean => /(?:^|,)(?:\.\.?(?:[/,]|$)|\/)/.test(group);

const hasHiddenPart = (path: string): boolean => path.startsWith('.') || path.includes('/.');

/** A wildcard matches no name that starts with a dot, so a hidden folder of source is given another first character. */
const unhidden = (path: string): string =>
  path.replace(/(?<=^|\/)\.[^/]+(?=\/)/g, (name) =>
    HIDDEN_SOURCE_FOLDERS.includes(name) ? `_${name}` : name,
  );

/** Splits a glob into where to walk and what to keep. `extensions` applies unless the glob names its own. */
export function compileGlob(
  pattern: string,
  base: string,
  extensions: readonly string[],
  tree?: FileTree,
): Glob {
  const segments = withSlashes(pattern).split('/');
  // Parentheses alone are no wildcard: frameworks name route folders `(group)`.
  const firstWild = segments.findIndex((segment) => /[*?[{]|[+@!]\(/.test(segment));
  const wild = segments.slice(Math.max(firstWild, 0)).filter(Boolean);
  const glob = wild.join('/');
  const folder = resolve(base, firstWild > 0 ? `${segments.slice(0, firstWild).join('/')}/` : '.');
  const matchesAsIs = routeMatcherOf([glob], { folder, tree });
  const matches = (path: string): boolean =>
    matchesAsIs(path) || (hasHiddenPart(path) && matchesAsIs(unhidden(path)));
  const namesExtension = wild.at(-1)?.includes('.') === true && !glob.endsWith('.*');
  const mostDepth = glob.includes('**') ? Number.POSITIVE_INFINITY : wild.length - 1;
  const namesHidden = /(?:^|[/{,])\.[^./]/.test(glob);
  return {
    folder,
    namesExtension,
    filter: {
      wantsFile: (path) => (namesExtension || hasExtension(path, extensions)) && matches(path),
      entersFolder(name, depth) {
        if (name === 'node_modules') return glob.includes(name);
        return depth <= mostDepth && (!isHiddenFromWalks(name) || (namesHidden && name !== '.git'));
      },
    },
  };
}

/** Tells which absolute paths to leave out. A pattern covers what is under it; one with no slash, any depth. */
export function compileExclusions(
  patterns: readonly string[],
  base: string,
  tree?: FileTree,
): (path: string) => boolean {
  const globs = patterns.filter(Boolean).flatMap((pattern) => {
    checkGlobLength(pattern);
    const written = withSeparators(pattern).replace(/\/+$/, '');
    const glob = written.includes('/')
      ? withSlashes(relative(base, resolve(base, written)))
      : `**/${written}`;
    return [glob, `${glob}/**`];
  });
  const matches = routeMatcherOf(globs, { folder: base, tree, dot: true });
  return (path) => {
    const inner = withSlashes(relative(base, path));
    // `**` does not cross `..`, yet a pattern for any depth is meant for files outside the base too.
    return matches(inner) || (inner.startsWith('../') && matches(inner.replace(/^(?:\.\.\/)+/, '')));
  };
}
