import { isAbsolute, relative, resolve, sep } from 'node:path';
import { maskAddresses } from '../core/addresses.js';
import type { Finding } from '../core/finding.js';
import { type Environment, type Limits, readLimits } from '../core/limits.js';
import type { HttpOptions } from '../remote/options.js';
import { DiskTree } from './files/disk-tree.js';
import type { InputLog } from './files/input-log.js';
import { readableName } from './files/names.js';
import { withSlashes } from './files/paths.js';
import type { Dependency, FileHost, FileTree } from './files/tree.js';

/** What every job takes. */
export interface CommonOptions extends HttpOptions {
  /** The folder that relative paths start from. Default: the process's working folder. */
  cwd?: string;
  /** The environment variables to use. Default: the process's. */
  env?: Environment;
  /** A graphql-config file or another tool's config, in place of the one that would be found. */
  config?: string;
  /** One project of the graphql-config. */
  project?: string;
  /** Fail on each repair and each breach of the specification in the schema. */
  strict?: boolean;
  /** Other sources for some subgraphs of a `supergraph.yaml`, by name. In `diff`, they are for the new side. */
  subgraphs?: Readonly<Record<string, string>>;
  /** Hears of everything that was tolerated on the way. */
  onWarning?: (warning: Finding) => void;
  /** @internal The command that advice shows. Default: `validate`. */
  commandName?: string;
  /** @internal The file that the result goes to; a folder or glob never reads it. */
  output?: string;
  /** @internal The absolute paths of the files that a config has generated. They are never read as documents. */
  outputs?: readonly string[];
  /** @internal Notes the files that are read, so that the result replaces none of them. */
  inputs?: InputLog;
  /** @internal Stands in for the disk, as an editor does with text that is not saved yet. */
  files?: (disk: FileTree) => FileTree;
  /** @internal */
  onProgress?: (activity: string) => void | Promise<void>;
  /** @internal What to throw in place of calling a URL, while the sources of a config that nobody asked for are read. */
  offline?: Error;
  /** @internal Hears the line that says which config and schema were found. */
  onNotice?: (message: string) => void;
  /** @internal */
  onDebug?: (message: string) => void;
  /** @internal */
  onRead?: (dependency: Dependency) => void;
}

/** The surroundings of one run of a job: where paths start, its files, the limits, and who to tell. */
export class Workspace implements FileHost {
  readonly options: CommonOptions;
  readonly cwd: string;
  readonly env: Environment;
  readonly limits: Limits;
  /** The working tree. */
  readonly files: FileTree;

  constructor(options: CommonOptions = {}) {
    this.options = options;
    this.cwd = resolve(options.cwd ?? '.');
    this.env = options.env ?? process.env;
    this.limits = readLimits(this.env);
    const disk = new DiskTree(this);
    this.files = options.files?.(disk) ?? disk;
  }

  warn(warning: Finding): void {
    this.options.onWarning?.({ ...warning, message: maskAddresses(warning.message) });
  }

  /** A line for `--verbose`. */
  debug(message: string): void {
    this.options.onDebug?.(maskAddresses(message));
  }

  /** Says what is going on. Await it before long synchronous work, so that a spinner can show it. */
  async progress(activity: string): Promise<void> {
    await this.options.onProgress?.(maskAddresses(activity));
  }

  dependsOn(dependency: Dependency): void {
    this.options.onRead?.(dependency);
  }

  willRead(path: string): void {
    this.options.inputs?.read.add(path);
    this.dependsOn({ kind: 'file', path });
  }

  display(absolutePath: string): string {
    const path = readableName(absolutePath);
    if (path.startsWith(this.cwd + sep)) return withSlashes(path.slice(this.cwd.length + 1));
    // A pipe from the shell's `<(…)` is nowhere near the project.
    if (/^\/(?:dev|proc)\//.test(path) || !isAbsolute(path)) return path;
    return withSlashes(relative(this.cwd, path)) || '.';
  }
}
