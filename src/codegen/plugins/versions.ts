import type { Options } from './options.js';

/** The ranges in a `package.json`, by the name of the package. */
export type PackageRanges = Readonly<Record<string, unknown>>;

/** What differs between releases of the packages that gqlt stands in for. */
export interface Behaviour {
  /** Of `typescript`, `typescript-operations` and `client-preset`, whose majors go together. */
  readonly major: number;
  readonly hasSuspenseHooks: boolean;
  /** The hook of an operation with required variables must be given those, or `skip`. */
  readonly demandsVariables: boolean;
}

type Version = [major: number, minor: number];

/** The lowest version that a range allows, unless it is a tag or a path. */
export function versionIn(range: unknown): Version | undefined {
  const [, major, minor = 0] = /^(?:npm:.+@)?[\s^~>=v]*(\d+)(?:\.(\d+))?/.exec(String(range)) ?? [];
  return major === undefined ? undefined : [Number(major), Number(minor)];
}

const NEWEST_MAJOR = 7;

/** The command line brings `client-preset` with it. */
const MAJOR_OF_CLI: ReadonlyMap<number, number> = new Map([
  [1, 3],
  [2, 3],
  [3, 3],
  [4, 4],
  [5, 4],
  [6, 5],
  [7, 6],
]);

/** `gqltVersions` comes first, so that a project can drop the packages and keep their behaviour. */
export function behaviourOf(packages: PackageRanges, options: Options, isPreset: boolean): Behaviour {
  const pinned = options.inner('gqltVersions');
  const versionOf = (...names: string[]): Version | undefined => {
    const ranges = [
      ...names.map((name) => pinned.value(name)),
      ...names.map((name) => packages[`@graphql-codegen/${name}`]),
    ];
    return ranges.map(versionIn).find(Boolean);
  };
  const own = isPreset ? versionOf('client-preset') : versionOf('typescript-operations', 'typescript');
  const [hooksMajor, hooksMinor] = versionOf('typescript-react-apollo') ?? [5, 0];
  const hasHooksOf = (minor: number): boolean => hooksMajor > 4 || (hooksMajor === 4 && hooksMinor >= minor);
  return {
    major: own?.[0] ?? MAJOR_OF_CLI.get(versionOf('cli')?.[0] ?? 0) ?? NEWEST_MAJOR,
    hasSuspenseHooks: hasHooksOf(1),
    demandsVariables: hasHooksOf(3),
  };
}
