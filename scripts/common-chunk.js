import { join } from 'node:path';

/** What nearly every run loads. */
const COMMON = [
  'src/cli/shell.ts',
  'src/cli/flags/shared.ts',
  'src/load/schema/index.ts',
  'src/report/pretty/index.ts',
];

/**
 * Keeps the common code in one file. esbuild makes a chunk for each set of entry points that share code, which
 * gave some fifty files a run, at most of a millisecond each. So every entry point is made to import all of it.
 */
export function commonChunk(root) {
  const common = COMMON.map((path) => `import ${JSON.stringify(join(root, path))};`).join('\n');
  return {
    name: 'common-chunk',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
        if (kind !== 'dynamic-import' && kind !== 'entry-point') return undefined;
        return {
          namespace: 'entry',
          path: join(resolveDir, path)
            .slice(root.length + 1)
            .replace(/\.js$/, '.ts'),
        };
      });
      bundler.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => {
        const target = JSON.stringify(join(root, path));
        const isCommand = /^commands[\\/](?!index)/.test(path);
        return {
          contents: `${common}\nexport ${isCommand ? '{ default }' : '*'} from ${target};`,
          resolveDir: root,
        };
      });
    },
  };
}
