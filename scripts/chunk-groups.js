import { join } from 'node:path';

/** What nearly every run loads. */
const COMMON = [
  'src/cli/shell.ts',
  'src/cli/flags/documents.ts',
  'src/cli/flags/rules.ts',
  'src/cli/flags/shared.ts',
  'src/load/accept.ts',
  'src/load/schema/index.ts',
  'src/project/find.ts',
  'src/project/identity.ts',
  'src/project/loaded.ts',
  'src/project/rules/index.ts',
  'src/project/rules/texts.ts',
  'src/project/tools/index.ts',
  'src/report/pretty/index.ts',
];

/** Code that is mostly loaded together. A module goes with the first group that imports it, however indirectly. */
const GROUPS = [
  COMMON,
  // Before the readers of documents, which `serve` does not need.
  ['src/validation/index.ts'],
  [
    'src/documents/resolve/index.ts',
    'src/load/files/disk-walk.ts',
    'src/load/files/seen-folders.ts',
    'src/project/client-facts.ts',
    'src/project/each.ts',
    'src/project/index.ts',
  ],
  ['src/api/validate.ts'],
  ['src/api/diff.ts'],
  ['src/api/generates/index.ts'],
  ['src/codegen/model/build.ts', 'src/codegen/operations.ts', 'src/codegen/ts/syntax.ts'],
];

/** Some modules and all that they import at once, by esbuild's list of a build's inputs. */
function reachedFrom(paths, inputs) {
  const reached = new Set(paths);
  for (const path of reached) {
    for (const { path: imported, kind, external } of inputs[path]?.imports ?? []) {
      if (kind !== 'dynamic-import' && !external) reached.add(imported);
    }
  }
  return reached;
}

/** Gives the modules that an entry point must import so as to have each group whole or not at all. */
function groupFinder(inputs) {
  const taken = new Set();
  const groups = GROUPS.map((roots) => {
    const missing = roots.find((path) => !inputs[path]);
    if (missing)
      throw new Error(`scripts/chunk-groups.js lists ${missing}, which the command line does not import.`);
    const own = [...reachedFrom(roots, inputs)].filter((path) => !taken.has(path));
    for (const path of own) taken.add(path);
    return { roots, own };
  });
  return (entry) => {
    const imports = [];
    // From the last, since a group may import from those before it.
    for (const { roots, own } of groups.toReversed()) {
      const reached = reachedFrom([entry, ...imports], inputs);
      if (roots === COMMON || own.some((path) => reached.has(path))) imports.unshift(...roots);
    }
    return imports;
  };
}

/**
 * Keeps each group in one file. esbuild makes a chunk for each set of entry points that share code, which gives a
 * hundred files a run, at most of a millisecond each. So an entry point that uses part of a group imports all of it.
 */
export function chunkGroups(root, inputs) {
  const importsFor = groupFinder(inputs);
  const quoted = (path) => JSON.stringify(join(root, path));
  return {
    name: 'chunk-groups',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
        if (kind !== 'dynamic-import' && kind !== 'entry-point') return undefined;
        const inProject = join(resolveDir, path).slice(root.length + 1);
        return { namespace: 'entry', path: inProject.replaceAll('\\', '/').replace(/\.js$/, '.ts') };
      });
      bundler.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => {
        const imports = importsFor(path).map((each) => `import ${quoted(each)};`);
        const exported = /^commands\/(?!index)/.test(path) ? '{ default }' : '*';
        return {
          contents: [...imports, `export ${exported} from ${quoted(path)};`].join('\n'),
          resolveDir: root,
        };
      });
    },
  };
}
