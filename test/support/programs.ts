import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** A program on the PATH by any of its names. Its tests are skipped without it, unless REQUIRE_ALL_TOOLS is set. */
export function findProgram(...names) {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
  const isSkipped = !found && process.env.REQUIRE_ALL_TOOLS !== '1';
  if (isSkipped) console.warn(`Skipping the tests that need ${names[0]}: it is not on the PATH.`);
  const path = () => {
    if (found) return found;
    throw new Error(`REQUIRE_ALL_TOOLS is set, and there is no ${names[0]} on the PATH.`);
  };
  return { isSkipped, path };
}
