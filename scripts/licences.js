import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Packages that were published without the licence file of their repository, each with one from the same owner that has it. */
const LICENSED_WITH = new Map([
  ['upper-case', 'constant-case'],
  ['@wry/context', 'caches'],
  ['@wry/trie', 'caches'],
  ['@graphiql/plugin-doc-explorer', 'react'],
  ['@graphiql/plugin-history', 'react'],
  ['react-compiler-runtime', 'react'],
  ['toggle-selection', 'copy-to-clipboard'],
]);

/** Writes the licence and notices of each package that went into a bundle to LICENSES.txt beside it. */
export function writeLicences(root, outdir, metafile) {
  const matches = Object.keys(metafile.inputs).map((input) =>
    input.match(/^.*node_modules\/((?:@[^/]+\/)?[^/]+)/),
  );
  const packages = new Map(matches.filter(Boolean).map(([folder, name]) => [join(root, folder), name]));
  const sections = [...packages].map(([own, name]) => {
    const folder = LICENSED_WITH.has(name) ? join(own, '..', LICENSED_WITH.get(name)) : own;
    const files = readdirSync(folder).filter((file) => /^(?:licen[sc]e|copying|notice)/i.test(file));
    if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
    const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
    return `# ${name}\n\n${texts.join('\n\n')}\n`;
  });
  writeFileSync(join(root, outdir, 'LICENSES.txt'), sections.sort().join('\n'));
}
