import { readFileSync, realpathSync } from 'node:fs';
import { join, posix } from 'node:path';

const namesIn = (list) =>
  list
    .replace(/\/\/.*/g, '')
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);

/** The module that defines each name which one of graphql's index files exports. */
function homesOf(folder, index) {
  const homes = new Map();
  for (const [, list, from] of readFileSync(join(folder, index), 'utf8').matchAll(
    /^export \{([^}]*)\} from '(.*)';/gm,
  )) {
    const module = posix.join(posix.dirname(index), from);
    const inner = module.endsWith('/index.mjs') ? homesOf(folder, module) : undefined;
    for (const name of namesIn(list)) homes.set(name, inner?.get(name) ?? module);
  }
  return homes;
}

/**
 * Sends every import of graphql to the module of its ES build that defines the name. esbuild splits by file,
 * so through graphql's index each command would load all the parts that any command uses.
 */
export function directGraphqlImports(root) {
  const folder = realpathSync(join(root, 'node_modules/graphql'));
  const homes = homesOf(folder, 'index.mjs');
  const importsOf = (list) =>
    namesIn(list)
      .filter((entry) => !entry.startsWith('type '))
      .map((entry) => `import { ${entry} } from 'graphql/${homes.get(entry.split(' ')[0]) ?? 'index.mjs'}';`)
      .join(' ');

  return {
    name: 'direct-graphql-imports',
    setup(bundler) {
      const importers =
        /[\\/](?:src|commands)[\\/].*\.ts$|[\\/](?:federation-composition[\\/]esm|@apollo[\\/]client)[\\/].*\.js$/;
      bundler.onLoad({ filter: importers }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(
          /^import \{([^}]*)\} from ['"]graphql['"];/gm,
          (_, list) => importsOf(list),
        ),
        loader: path.endsWith('.ts') ? 'ts' : 'js',
      }));
      bundler.onResolve({ filter: /^graphql(\/.*\.m?js)?$/ }, ({ path }) => {
        const file =
          path === 'graphql' ? 'index.mjs' : path.slice('graphql/'.length).replace(/\.js$/, '.mjs');
        return { path: join(folder, file), sideEffects: false };
      });
    },
  };
}

/**
 * Makes the library check graphql's version before it uses any of it. Node links named imports before it runs any
 * code, so on graphql 15 it would only report a missing export. Each one becomes a read from the whole module.
 */
export function checkedGraphqlImports(root) {
  const check = join(root, 'src/core/graphql-js/version.ts');
  const rewrite = (_, keyword, list, from, offset) => {
    const names = namesIn(list).filter((entry) => !entry.startsWith('type '));
    const pattern = names.map((entry) => entry.replace(' as ', ': ')).join(', ');
    return `import ${JSON.stringify(check)}; import * as graphql${offset} from '${from}';
      ${keyword === 'export' ? 'export ' : ''}const { ${pattern} } = graphql${offset};`;
  };

  return {
    name: 'checked-graphql-imports',
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        if (path === check) return undefined;
        const statement = /^(import|export) \{([^}]*)\} from '(graphql(?:\/[^']*)?)';/gm;
        return { contents: readFileSync(path, 'utf8').replace(statement, rewrite), loader: 'ts' };
      });
    },
  };
}
