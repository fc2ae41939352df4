import { relative } from 'node:path';
import { GqltError } from '../../core/errors.js';
import type { Place } from '../../core/finding.js';
import { SCRIPT_EXTENSIONS } from '../files/extensions.js';
import type { InputFile } from '../files/input-file.js';
import { matchFiles } from '../files/match.js';
import type { Workspace } from '../workspace.js';

const CALL = /\bnew\s+(?:\w+\.)?InMemoryCache\s*\(\s*(\{\s*\}\s*)?(\))?/;
/** Other libraries have a class of that name too. */
const APOLLO_IMPORT = /["'](?:@apollo\/|apollo-)/;
const NOT_THE_APP = /(?:^|[\\/._-])(?:tests?|specs?|stories|storybook\w*|mocks?|e2e|dist)[\\/._-]/i;

/** A `new InMemoryCache(…)`. */
export interface CacheSite {
  file: InputFile;
  place: Place;
  hasOptions: boolean;
}

function siteIn(file: InputFile): CacheSite | undefined {
  try {
    if (!file.readBytes().includes('InMemoryCache')) return undefined;
    const source = file.readText();
    const call = APOLLO_IMPORT.test(source.text) ? CALL.exec(source.text) : null;
    return call ? { file, place: source.placeAt(call.index), hasOptions: call[2] === undefined } : undefined;
  } catch (error) {
    // Nobody named this file. If it is among the documents, reading those reports it.
    if (error instanceof GqltError) return undefined;
    throw error;
  }
}

/** Searches the text of the scripts under a folder. */
export async function findCacheSites(workspace: Workspace, folder: string): Promise<CacheSite[]> {
  const { files } = await matchFiles(workspace, folder, { extensions: SCRIPT_EXTENSIONS });
  return files
    .filter(({ absolutePath }) => !NOT_THE_APP.test(relative(folder, absolutePath)))
    .flatMap((file) => siteIn(file) ?? []);
}
