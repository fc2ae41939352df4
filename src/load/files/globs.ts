import { relative, resolve } from 'node:path';
import picomatch from 'picomatch';
import { hasExtension } from './extensions.js';
import { withSeparators, withSlashes } from './paths.js';
import type { WalkFilter } from './tree.js';

export interface Glob {
  /** The folder before the first wildcard. */
  folder: string;
  filter: WalkFilter;
}

/** `{api,../common}/*` starts in two folders, and one walk cannot reach both, so it makes two globs. */
export function splitByStart(pattern: string): string[] {
  const [, before, group = '', after] = /^([^{]*)\{([^{}]*)\}(.*)$/s.exec(pattern) ?? [];
  const choices = group.split(',');
  if (!choices.some((choice) => /^(?:\.\.?(?:\/|$)|\/)/.test(choice))) return [pattern];
  return choices.map((choice) => `${before}${choice}${after}`);
}

/** Splits a glob into where to walk and what to keep. `extensions` applies unless the glob names its own. */
export function compileGlob(pattern: string, base: string, extensions: readonly string[]): Glob {
  const segments = withSlashes(pattern).split('/');
  // Parentheses alone are no wildcard: frameworks name route folders `(group)`.
  const firstWild = segments.findIndex((segment) => /[*?[{]|[+@!]\(/.test(segment));
  const wild = segments.slice(Math.max(firstWild, 0)).filter(Boolean);
  const glob = wild.join('/');
  const matches = picomatch(glob);
  const namesExtension = wild.at(-1)?.includes('.') === true && !glob.endsWith('.*');
  const mostDepth = glob.includes('**') ? Number.POSITIVE_INFINITY : wild.length - 1;
  const namesHidden = /(?:^|[/{,])\.[^./]/.test(glob);
  return {
    folder: resolve(base, firstWild > 0 ? `${segments.slice(0, firstWild).join('/')}/` : '.'),
    filter: {
      wantsFile: (path) => (namesExtension || hasExtension(path, extensions)) && matches(path),
      entersFolder(name, depth) {
        if (name === 'node_modules') return glob.includes(name);
        return depth <= mostDepth && (!name.startsWith('.') || (namesHidden && name !== '.git'));
      },
    },
  };
}

/** Tells which absolute paths to leave out. A pattern covers what is under it; one with no slash, any depth. */
export function compileExclusions(patterns: readonly string[], base: string): (path: string) => boolean {
  const globs = patterns.filter(Boolean).flatMap((pattern) => {
    const written = withSeparators(pattern).replace(/\/+$/, '');
    const glob = written.includes('/')
      ? withSlashes(relative(base, resolve(base, written)))
      : `**/${written}`;
    return [glob, `${glob}/**`];
  });
  const matches = picomatch(globs, { dot: true });
  return (path) => {
    const inner = withSlashes(relative(base, path));
    // `**` does not cross `..`, yet a pattern for any depth is meant for files outside the base too.
    return matches(inner) || (inner.startsWith('../') && matches(inner.replace(/^(?:\.\.\/)+/, '')));
  };
}
