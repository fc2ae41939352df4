export const GRAPHQL_EXTENSIONS: readonly string[] = ['.graphql', '.graphqls', '.gql', '.gqls'];

export const SCRIPT_EXTENSIONS: readonly string[] = [
  '.js',
  '.jsx',
  '.mjs',
  '.cjs',
  '.ts',
  '.tsx',
  '.mts',
  '.cts',
];

export function hasExtension(path: string, extensions: readonly string[]): boolean {
  return extensions.includes(path.slice(path.lastIndexOf('.')).toLowerCase());
}

export const COMPONENT_EXTENSIONS: readonly string[] = ['.vue', '.svelte', '.astro', '.gts', '.gjs'];

/** The hidden folders in which frameworks keep source. The others hold tools' settings, caches and build output. */
export const HIDDEN_SOURCE_FOLDERS: readonly string[] = [
  '.server',
  '.client',
  '.storybook',
  '.ladle',
  '.vitepress',
  '.vuepress',
  '.well-known',
];

export const isHiddenFromWalks = (name: string): boolean =>
  name.startsWith('.') && !HIDDEN_SOURCE_FOLDERS.includes(name);
