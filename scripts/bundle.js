import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { commonChunk } from './common-chunk.js';
import { directGraphqlImports } from './graphql-imports.js';

// Left out of the bundle: each is loaded only on demand, and is native or reads its own files.
const EXTERNAL = ['chokidar', 'jiti', 'ora', 'oxc-parser', 'undici', 'ws', 'yaml', 'yargs'];

function licencesOfBundled(root, inputs) {
  const folders = inputs.map((input) => input.match(/^.*node_modules\/((?:@[^/]+\/)?[^/]+)/)).filter(Boolean);
  const packages = new Map(folders.map(([folder, name]) => [name, join(root, folder)]));
  return [...packages.keys()].sort().map((name) => {
    const licence = readdirSync(packages.get(name)).find((file) => /^licen[sc]e/i.test(file));
    return `# ${name}\n\n${readFileSync(join(packages.get(name), licence), 'utf8').trim()}\n`;
  });
}

/** Bundles the command line, split at each dynamic import so that a command loads only what it uses. */
export async function bundleCli(root) {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { main: './commands/index.ts' },
    outdir: 'dist/cli',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    external: EXTERNAL,
    plugins: [commonChunk(root), directGraphqlImports(root)],
    // Turns off graphql's search for a second copy of itself on every failed type test.
    define: { 'process.env.NODE_ENV': '"production"' },
    minifyWhitespace: true,
    metafile: true,
    logLevel: 'warning',
  });
  const licences = licencesOfBundled(root, Object.keys(metafile.inputs));
  writeFileSync(join(root, 'dist/cli/LICENSES.txt'), licences.join('\n'));
}
