import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function isInstalled(folder) {
  const { '': project, ...locked } = readJson(join(folder, 'package-lock.json')).packages;
  const names = Object.keys({ ...project.dependencies, ...project.devDependencies });
  return names.every((name) => {
    const manifest = join(folder, 'node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === locked[`node_modules/${name}`].version;
  });
}

/** Installs a folder's locked dependencies unless they are already there. */
export function installIfNeeded(folder) {
  if (isInstalled(folder)) return;
  // An outer `npm install --global` or `npm pack --dry-run` hands its settings down; these flags undo them.
  const flags = '--include=dev --global=false --location=project --dry-run=false';
  // Scripts stay off, or this package's own `prepare` would start the build a second time.
  execSync(`npm ci --ignore-scripts --no-audit --no-fund --loglevel=error ${flags}`, {
    cwd: folder,
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
