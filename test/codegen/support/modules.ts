import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const require = createRequire(import.meta.url);

/** The exports of a TypeScript file. It gets the packages of this project, some of them under the names in `aliases`. */
export function moduleOf(folder, path, aliases = {}) {
  const { outputFiles } = buildSync({
    entryPoints: [join(folder, path)],
    bundle: true,
    write: false,
    format: 'cjs',
    packages: 'external',
    jsx: 'automatic',
  });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, (name) => require(aliases[name] ?? name));
  return module.exports;
}
