// Builds the command line into dist/cli, the library into dist/lib and the server's page into dist/graphiql,
// installing first if needed.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installIfNeeded } from './install.js';

const root = join(import.meta.dirname, '..');

installIfNeeded(root);
rmSync(join(root, 'dist'), { recursive: true, force: true });

// Imported late: esbuild may only just have been installed.
const { bundleCli, bundleLibrary } = await import('./bundle.js');
const { bundleGraphiql } = await import('./graphiql.js');
await Promise.all([bundleCli(root), bundleLibrary(root), bundleGraphiql(root)]);

const { importSource } = await import('./import-source.js');
const { configJsonSchema } = await importSource(join(root, 'src/project/config-schema.ts'));
writeFileSync(join(root, 'dist/config.schema.json'), `${JSON.stringify(configJsonSchema(), null, 2)}\n`);

const tsc = join(root, 'node_modules/typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'scripts/tsconfig.library.json'], { cwd: root, stdio: 'inherit' });
