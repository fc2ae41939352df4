import { hasExtension } from './extensions.js';
import { type WalkFilter, wantsPath } from './tree.js';

/** The hidden folders of version control, editors, package managers, CI, caches and build output. */
const TOOL_FOLDERS = new Set(
  `git hg svn jj sl github gitlab circleci buildkite husky changeset devcontainer worktrees
  idea vscode vs fleet zed history cursor claude codex agents obsidian local trash
  yarn pnpm pnpm-store npm bun deno bundle cargo rustup nvm venv env tox nox eggs direnv devenv gradle m2 pub-cache
  dart_tool symlinks build swiftpm terraform serverless sst aws-sam amplify webpack esbuild
  next nuxt output svelte-kit astro angular docusaurus expo vite vinxi nitro react-router tanstack redwood meteor
  open-next vercel netlify wrangler firebase turbo nx rush wireit swc nyc_output shopify medusa keystone strapi
  houdini mesh wundergraph contentlayer gatsby dist out generated tmp temp`
    .split(/\s+/)
    .map((name) => `.${name}`),
);

const isOfTool = (name: string): boolean =>
  TOOL_FOLDERS.has(name.toLowerCase()) || /^\..*cache|^\.(?:next|venv|vscode)-/i.test(name);

/** Editors' locks, the `._` twins that macOS leaves on other file systems, and Yarn's map of packages. */
const TOOL_FILE = /^\.(?:[#_~]|pnp\.)/;
const HIDDEN_PART = /(?:^|\/)\./;

/**
 * A filter that also finds asides: the files that the given one would want if they were not hidden. Files with one of
 * `extensions`, which it must want already, are asides too.
 */
export function withAsides(filter: WalkFilter, extensions: readonly string[]): WalkFilter {
  const wantsHidden = (path: string): boolean => {
    const names = path.split('/');
    if (TOOL_FILE.test(names.at(-1) ?? '') || names.slice(0, -1).some(isOfTool)) return false;
    return filter.wantsFile(names.map((name) => name.replace(/^\./, '_.')).join('/'));
  };
  return {
    ...filter,
    wantsFile: (path) => filter.wantsFile(path) || (HIDDEN_PART.test(path) && wantsHidden(path)),
    entersFolder: (name, depth) =>
      filter.entersFolder(name, depth) ||
      (name.startsWith('.') && !isOfTool(name) && filter.entersFolder(`_${name}`, depth)),
    isAside: (path) => hasExtension(path, extensions) || (HIDDEN_PART.test(path) && !wantsPath(filter, path)),
  };
}
