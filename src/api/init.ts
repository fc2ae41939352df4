import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { codeOf, describeSystemError, GqltError } from '../core/errors.js';
import type { DocumentSource } from '../load/documents/files.js';
import { type CommonOptions, Workspace } from '../load/workspace.js';
import { describeProjects } from '../project/describe-all.js';

const FILE = 'graphql.config.yml';

export interface InitOptions extends CommonOptions {
  /** Paths, globs, URLs or `module:PATH`. Default: what is found. */
  schema?: string | readonly string[];
}

export interface InitResult {
  /** The file that was written, from the working folder. */
  file: string;
  text: string;
}

/** Writes what gqlt finds in the working folder as a graphql-config. It never replaces or hides another one. */
export async function init(paths?: DocumentSource, options: InitOptions = {}): Promise<InitResult> {
  const workspace = new Workspace(options);
  const projects = await describeProjects(workspace, { paths, schema: options.schema });
  const [first, second] = projects;
  const value = second ? { projects: Object.fromEntries(projects) } : first?.[1];
  const text = stringify(value, { lineWidth: 0, singleQuote: true, aliasDuplicateObjects: false });
  const path = join(workspace.cwd, FILE);
  try {
    // `wx` also refuses a link that leads nowhere, and a file that has appeared since the search.
    await writeFile(path, text, { flag: 'wx' });
  } catch (cause) {
    const wasThere = codeOf(cause) === 'EEXIST';
    // Half a config would be read by the next run. If it cannot be removed, it was not made either.
    if (!wasThere) await rm(path).catch(() => undefined);
    const problem = wasThere ? 'it is there already' : describeSystemError(cause);
    throw new GqltError(`Cannot write ${FILE}: ${problem}.`, { help: 'Nothing was changed.', cause });
  }
  return { file: FILE, text };
}
