import { describeNotGiven } from '../../cache/config/not-given.js';
import { GqltError } from '../../core/errors.js';
import type { Finding } from '../../core/finding.js';
import { APOLLO } from '../../documents/clients/apollo.js';
import type { Clients } from '../../documents/clients/clients.js';
import type { Client } from '../../documents/clients/hint.js';
import type { Operation } from '../../documents/model.js';
import { SCRIPT_EXTENSIONS } from '../../load/files/extensions.js';
import type { InputFile } from '../../load/files/input-file.js';
import { matchFiles } from '../../load/files/match.js';
import type { LoadedProject } from '../../project/loaded.js';
import type { PolicyFiles } from './config.js';
import { cacheIn } from './files.js';

/** Other libraries have an `InMemoryCache` too. */
const APOLLO_IMPORT = /["'](?:@apollo\/|apollo-)/;

/** The clients that keep data in a store of their own. */
const OTHER_CLIENTS: Partial<Record<Client, string>> = { relay: 'Relay', urql: 'urql', houdini: 'Houdini' };

/** What a check of Apollo's cache is about in a project. */
export interface CacheScope {
  policies: string | undefined;
  /** Whether an operation goes through Apollo's cache. */
  includes(operation: Operation): boolean;
  /** The name of the project's client, if none does. */
  otherClient?: string | undefined;
  warnings: Finding[];
}

function otherClientOf(clients: Clients, { node }: Operation): string | undefined {
  const { dialects } = clients.evidence;
  const named = OTHER_CLIENTS[clients.of(node)];
  if (named || dialects.has(APOLLO)) return named;
  return [...dialects].map(({ client }) => client && OTHER_CLIENTS[client]).find(Boolean);
}

/** The scripts under a project's folder that give Apollo's `InMemoryCache` some options. */
async function findConfiguredCaches(project: LoadedProject): Promise<string[]> {
  const { workspace } = project;
  // `settings` has warned of a config that cannot be read.
  const root = (await project.project().catch(() => undefined))?.root ?? workspace.cwd;
  const { files } = await matchFiles(workspace, root, {
    extensions: SCRIPT_EXTENSIONS,
    onUnread: () => undefined,
  });
  const isConfigured = (file: InputFile): boolean => {
    try {
      return (
        cacheIn(file, root).some(({ hasOptions }) => hasOptions) && APOLLO_IMPORT.test(file.readText().text)
      );
    } catch (error) {
      // Nobody named this file. If it is among the documents, reading those reports it.
      if (error instanceof GqltError) return false;
      throw error;
    }
  };
  return files.filter(isConfigured).map(({ path }) => path);
}

/** Naming policies or a map says that all the operations are for Apollo, whatever else the project holds. */
export async function cacheScopeOf(project: LoadedProject, given: PolicyFiles): Promise<CacheScope> {
  const policies = given.policies ?? (await project.settings()).policies;
  if ((policies ?? given.possibleTypes) !== undefined)
    return { policies, includes: () => true, warnings: [] };
  const { clients, operations } = await project.documents();
  const includes = (operation: Operation): boolean => otherClientOf(clients, operation) === undefined;
  const [first] = operations;
  if (first && !operations.some(includes))
    return { policies, includes, otherClient: otherClientOf(clients, first), warnings: [] };
  return { policies, includes, warnings: describeNotGiven(await findConfiguredCaches(project)) };
}
