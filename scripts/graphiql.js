import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writeLicences } from './licences.js';

/** GraphiQL embeds two fonts without their licences. The page uses the system's fonts, and is 350 KB smaller. */
const withoutFonts = {
  name: 'without-fonts',
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/@font-face\s*\{[^}]*\}/g, ''),
      loader: 'css',
    }));
  },
};

/** Bundles the page of `gqlt serve` into one script and one style sheet, which the server reads from disk. */
export async function bundleGraphiql(root) {
  const outdir = 'dist/graphiql';
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { graphiql: './scripts/graphiql-page.js' },
    outdir,
    bundle: true,
    format: 'esm',
    minify: true,
    plugins: [withoutFonts],
    define: { 'process.env.NODE_ENV': '"production"' },
    metafile: true,
    logLevel: 'warning',
  });
  writeLicences(root, outdir, metafile);
}
