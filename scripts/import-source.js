import { build } from 'esbuild';

/** Imports one of the project's TypeScript modules, for a script that writes a file from the code's own tables. */
export async function importSource(path) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    // Native, so it cannot be bundled. It is imported only on demand, which reading a table never causes.
    external: ['oxc-resolver'],
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}
