// In a workspace, an app often takes its client from a package of its own.
import { dirname, resolve } from 'node:path';
import type { InputFile } from '../../load/files/input-file.js';
import { Manifests } from '../../load/imports/manifests.js';
import { OwnPackages } from '../../load/imports/packages.js';
import { isAtOrInside } from '../../project/config-names.js';
import { dependenciesIn } from '../../project/package-json.js';
import type { SurveyedProject } from '../../project/survey.js';
import type { CheckRun } from './run.js';

/** The folders of the workspace packages that those with a project's documents depend on. */
async function librariesOf({ workspace }: CheckRun, own: SurveyedProject): Promise<string[]> {
  const manifests = new Manifests(workspace.files);
  const packages = new OwnPackages(manifests);
  const { holders } = await own.loaded.documentsIfAny();
  const homes = [...holders].flatMap(
    (path) => manifests.nearest(dirname(resolve(workspace.cwd, path)), ['package.json'])?.folder ?? [],
  );
  const libraries: string[] = [];
  for (const home of new Set(homes)) {
    for (const name of dependenciesIn(workspace, home)) {
      const library = await packages.named(home, name);
      if (library) libraries.push(library.folder);
    }
  }
  return libraries;
}

/** The unlisted files in a project's libraries. A library with a project of its own may be for another API. */
export async function filesOfLibraries(run: CheckRun, own: SurveyedProject): Promise<InputFile[]> {
  const others = run.all.filter((each) => each !== own && each.hasDocuments);
  const roots = await Promise.all(others.map(async ({ loaded }) => (await loaded.project()).root));
  const libraries = (await librariesOf(run, own)).filter(
    (folder) => !roots.some((root) => isAtOrInside(root, folder)),
  );
  const files = await run.unlisted();
  return files.filter(({ absolutePath }) => libraries.some((folder) => isAtOrInside(absolutePath, folder)));
}
