import { defineCode } from '../../core/codes.js';
import type { Finding } from '../../core/finding.js';
import type { FileHost, UnreadEntry, WalkFilter } from './tree.js';

export const unreadPath = defineCode(
  'unread-path',
  'warning',
  'A folder or glob holds a link that leads nowhere, or a submodule whose files are not on this machine.',
);

export const FETCH_SUBMODULES =
  'Run `git submodule update --init --recursive`. On GitHub Actions, give actions/checkout `submodules: recursive`.';

/** Whether a link that leads nowhere is named as a wanted file is, or, having no extension, as a folder. */
export function mayBeWanted(filter: WalkFilter, path: string): boolean {
  const names = path.split('/');
  const name = names.at(-1) ?? '';
  return filter.wantsFile(path) || (!name.includes('.') && filter.entersFolder(name, names.length));
}

export function unreadFinding(host: FileHost, { path, kind }: UnreadEntry, revision?: string): Finding {
  const file = host.display(path);
  const place = revision === undefined ? { file } : { file, revision };
  if (kind === 'link') {
    const where = revision === undefined ? 'nowhere' : `to nothing that ${revision} holds`;
    const message = `The link ${file} leads ${where}, so what it stands for is not read.`;
    return unreadPath({ message, help: 'Make its target, or leave the link out.', ...place });
  }
  if (kind === 'ignored') {
    const message = `${file} is committed though an ignore file lists it, and git does not run here, so it is not read.`;
    return unreadPath({ message, help: 'See why `git status` fails, or name this path.', ...place });
  }
  const state = revision === undefined ? 'is not checked out' : `lacks its commit of ${revision}`;
  const message = `The submodule ${file} ${state}, so its files are not read.`;
  return unreadPath({ message, help: FETCH_SUBMODULES, ...place });
}
