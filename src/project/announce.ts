import { groupBy } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { listWords, plural } from '../core/text.js';
import type { Workspace } from '../load/workspace.js';

/** What a project was found to be, where flags did not say. */
export interface Finds {
  /** The config that names the schema. */
  config: string | undefined;
  schema: string[];
}

interface Announced {
  workspace: Workspace;
  finds(): Promise<Finds | undefined>;
}

const MAX_CONFIGS = 5;

const told = new WeakSet<Workspace>();

/** Says in one line which configs and schemas a run uses, so that a wrong pick can be seen. */
export async function announce(projects: readonly Announced[]): Promise<void> {
  const workspace = projects[0]?.workspace;
  const onNotice = workspace?.options.onNotice;
  if (!workspace || !onNotice || told.has(workspace)) return;
  told.add(workspace);
  const all: Finds[] = [];
  for (const project of projects) {
    // The job itself reports a project that has no schema.
    const finds = await project.finds().catch((error: unknown) => {
      if (!(error instanceof GqltError)) throw error;
    });
    if (finds?.schema.length) all.push(finds);
  }
  const parts = [...groupBy(all, ({ config }) => config)].map(([config, group]) => {
    const schema = listWords([...new Set(group.flatMap((each) => each.schema))], 'and', 5);
    return config === undefined ? `the schema in ${schema}` : `${config} with ${schema}`;
  });
  const more = parts.splice(MAX_CONFIGS).length;
  if (more > 0) parts.push(`and ${plural(more, 'more config')}`);
  if (parts.length > 0) onNotice(`Using ${parts.join('; ')}.`);
}
