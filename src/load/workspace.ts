import { isAbsolute, relative, resolve, sep } from 'node:path';
import { GqltError } from '../core/errors.js';
import type { Finding } from '../core/finding.js';
import { type Environment, type Limits, readLimits } from '../core/limits.js';
import { listWords } from '../core/text.js';
import type { HttpOptions } from '../remote/options.js';
import type { ProjectConfig } from './config/project.js';

/** Something that a job read, or looked for, and that `--watch` must therefore keep an eye on. */
export type Dependency = { kind: 'file' | 'folder'; path: string } | { kind: 'url' };

/** What every job takes. */
export interface CommonOptions extends HttpOptions {
  /** The folder that relative paths start from. Default: the process's working folder. */
  cwd?: string;
  /** The environment variables to use. Default: the process's. */
  env?: Environment;
  /** A graphql-config file, in place of the one that would be found. */
  config?: string;
  /** One project of the graphql-config. */
  project?: string;
  /** Fail on each repair and each breach of the specification in the schema. */
  strict?: boolean;
  /** Hears of everything that was tolerated on the way. */
  onWarning?: (warning: Finding) => void;
  /** @internal The file that the result goes to; a folder or glob never reads it. */
  output?: string;
  /** @internal */
  onProgress?: (activity: string) => void | Promise<void>;
  /** @internal */
  onDebug?: (message: string) => void;
  /** @internal */
  onRead?: (dependency: Dependency) => void;
}

/** The surroundings of one run of a job: where paths start, the limits, the config, and who to tell. */
export class Workspace {
  readonly options: CommonOptions;
  readonly cwd: string;
  readonly env: Environment;
  readonly limits: Limits;
  #projects: Promise<ProjectConfig[]> | undefined;

  constructor(options: CommonOptions = {}) {
    this.options = options;
    this.cwd = resolve(options.cwd ?? '.');
    this.env = options.env ?? process.env;
    this.limits = readLimits(this.env);
  }

  warn(warning: Finding): void {
    this.options.onWarning?.(warning);
  }

  /** A line for `--verbose`. It must hold no secret. */
  debug(message: string): void {
    this.options.onDebug?.(message);
  }

  /** Says what is going on. Await it before long synchronous work, so that a spinner can show it. */
  async progress(activity: string): Promise<void> {
    await this.options.onProgress?.(activity);
  }

  dependsOn(dependency: Dependency): void {
    this.options.onRead?.(dependency);
  }

  /** An absolute path as findings show it: relative to the working folder, with forward slashes. */
  display(path: string): string {
    if (path.startsWith(this.cwd + sep)) return withSlashes(path.slice(this.cwd.length + 1));
    // A pipe from the shell's `<(…)` is nowhere near the project.
    if (/^\/(?:dev|proc)\//.test(path) || !isAbsolute(path)) return path;
    return withSlashes(relative(this.cwd, path)) || '.';
  }

  /** The projects of the graphql-config, or only the one that was asked for. Empty when there is no config. */
  projects(): Promise<ProjectConfig[]> {
    this.#projects ??= import('./config/find.js').then(({ findProjects }) => findProjects(this));
    return this.#projects;
  }

  /** The one project that a job with a single schema is about. */
  async project(): Promise<ProjectConfig | undefined> {
    const projects = await this.projects();
    const [first, second] = projects;
    if (!first || !second) return first;
    const usual = projects.find(({ name }) => name === 'default');
    if (usual) return usual;
    const names = projects.map(({ name }) => name);
    throw new GqltError(`${first.file} has several projects: ${listWords(names)}.`, {
      place: { file: first.file },
      help: `Pick one, as in \`--project ${first.name}\`.`,
    });
  }
}

export function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}
