import { join } from 'node:path';
import { defineCode } from '../core/codes.js';
import { GqltError } from '../core/errors.js';
import { findFile } from '../load/files/input-file.js';
import { refusalOf } from '../load/pointer.js';
import type { Workspace } from '../load/workspace.js';
import { GRAPHQL_CONFIG_NAMES, hasMapUnder } from './config-names.js';
import { describeProject, type ProjectEntry } from './describe.js';
import type { Member } from './index.js';
import type { ProjectRequest } from './request.js';
import { findAllMembers } from './survey.js';

export const projectLeftOut = defineCode(
  'project-left-out',
  'warning',
  '`init` cannot tell where the schema of one of several projects is, and writes the others.',
);

/** A new file would hide a config of another name, or be hidden by it. */
function refuseSecondConfig(workspace: Workspace): void {
  const files = GRAPHQL_CONFIG_NAMES.flatMap((name) => findFile(workspace, join(workspace.cwd, name)) ?? []);
  const existing = files.find((file) => file.path !== 'package.json' || hasMapUnder(file, 'graphql'));
  if (!existing) return;
  throw new GqltError(`There is a graphql-config here already: ${existing.path}.`, {
    help: 'Nothing was changed. Edit it, or remove it to start again.',
  });
}

async function entryOf(
  workspace: Workspace,
  member: Member,
  members: readonly Member[],
): Promise<ProjectEntry> {
  const sources = (await member.loaded.schemaSources()).filter((source) => 'source' in source);
  // Written into a graphql-config, such a source would be called or run by the next command.
  const [refusal] = [...sources, ...(await member.loaded.configuredClientSchema())].flatMap(
    (source) => refusalOf(source) ?? [],
  );
  if (refusal) throw refusal;
  // So would a URL in a `supergraph.yaml`, and reading that file unasked gives the refusal.
  if (sources.some(({ source, unasked }) => unasked && /\.ya?ml$/i.test(source)))
    await member.loaded.schemaParts();
  if (sources.length === 0 || sources.some(({ source }) => source === '-')) {
    throw new GqltError('A config cannot name a schema that is piped in.', {
      help: 'Save it, and name the file.',
    });
  }
  return describeProject(workspace, member, sources, members);
}

/** Each project that is found, by name, as a graphql-config in the working folder would have it. */
export async function describeProjects(
  workspace: Workspace,
  request: ProjectRequest,
): Promise<[string, ProjectEntry][]> {
  refuseSecondConfig(workspace);
  const entries: [string, ProjectEntry][] = [];
  const failures: [string, GqltError][] = [];
  const members = await findAllMembers(workspace, request);
  for (const member of members) {
    const { name } = member.share.project;
    try {
      entries.push([name, await entryOf(workspace, member, members)]);
    } catch (error) {
      if (!(error instanceof GqltError)) throw error;
      failures.push([name, error]);
    }
  }
  if (entries.length === 0) throw failures[0]?.[1] ?? new GqltError('No project was found here.');
  for (const [name, { message, help, place }] of failures) {
    workspace.warn(
      projectLeftOut({ message: `The project ${name} is left out. ${message}`, help, ...place }),
    );
  }
  return entries;
}
