import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { chunkGroups } from './chunk-groups.js';
import { toCommonJs } from './commonjs.js';
import { checkedGraphqlImports, directGraphqlImports } from './graphql-imports.js';
import { writeLicences } from './licences.js';

// Left out of the bundle: each is loaded only on demand, and is native or reads its own files.
const EXTERNAL = ['jiti', 'ora', 'oxc-parser', 'oxc-resolver', 'undici', 'ws', 'yargs'];

// Node's build of rxjs is CommonJS, from which esbuild could not leave out what Apollo's cache does not use.
const ALIASES = { debug: './scripts/silent-debug.js', rxjs: './node_modules/rxjs/dist/esm/index.js' };

function bundle(root, options) {
  return build({
    absWorkingDir: root,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    alias: ALIASES,
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
}

/** Bundles the command line, split at each dynamic import so that a command loads only what it uses. */
export async function bundleCli(root) {
  const options = {
    entryPoints: { main: './commands/index.ts' },
    outdir: 'dist/cli',
    external: EXTERNAL,
    // Node's build of yaml is CommonJS too.
    alias: { ...ALIASES, yaml: './node_modules/yaml/browser/index.js' },
    write: false,
  };
  // A first pass tells which module imports which.
  const { metafile: whole } = await bundle(root, {
    ...options,
    plugins: [directGraphqlImports(root)],
    splitting: false,
  });
  const { metafile, outputFiles } = await bundle(root, {
    ...options,
    plugins: [chunkGroups(root, whole.inputs), directGraphqlImports(root)],
    // Turns off graphql's search for a second copy of itself on every failed type test.
    define: { 'process.env.NODE_ENV': '"production"' },
    minifyWhitespace: true,
    minifySyntax: true,
    outExtension: { '.js': '.cjs' },
  });
  mkdirSync(join(root, options.outdir), { recursive: true });
  for (const { path, text } of outputFiles) writeFileSync(path, toCommonJs(path, text));
  writeLicences(root, options.outdir, metafile);
}

/**
 * Bundles the library, leaving out all that package.json installs, and so the caller's graphql. graphql-ws, Apollo's
 * cache and the federation composer go in: as dependencies, their peer ranges would stop gqlt from installing beside graphql 15.
 */
export async function bundleLibrary(root) {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const { metafile } = await bundle(root, {
    entryPoints: { index: './commands/library.ts' },
    outdir: 'dist/lib',
    external: Object.keys({ ...dependencies, ...peerDependencies }),
    plugins: [checkedGraphqlImports(root)],
  });
  writeLicences(root, 'dist/lib', metafile);
}
