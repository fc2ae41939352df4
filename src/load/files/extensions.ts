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
