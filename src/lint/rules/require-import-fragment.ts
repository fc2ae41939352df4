import { posix } from 'node:path';
import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import { fileSourceOf } from '../../core/source.js';
import { holdsCode } from '../../documents/extract/blocks.js';
import { type ImportLine, importLinesOf } from '../../documents/extract/import-lines.js';
import type { Fragment } from '../../documents/model.js';
import { pathOf } from '../authors.js';
import { defineLintRule } from '../rule.js';

export const requireImportFragment = defineLintRule(
  defineCode(
    'require-import-fragment',
    'warning',
    'A GraphQL file spreads a fragment of another file without an `#import`.',
  ),
  {
    isOff: true,
    checkDocuments({ documents, definitions, report }) {
      for (const [path, inFile] of groupBy(definitions, pathOf)) {
        const file = fileSourceOf(inFile[0].node)?.file;
        if (!file || holdsCode(path)) continue;
        const lines = importLinesOf(file);
        for (const definition of inFile) {
          for (const spread of definition.spreads) {
            // A spread with no fragment is reported as unchecked.
            const fragment = documents.fragmentOf(spread);
            if (!fragment || pathOf(fragment) === path || lines.some((line) => imports(line, path, fragment)))
              continue;
            const relative = posix.relative(posix.dirname(`/${path}`), `/${pathOf(fragment)}`);
            report(definition, {
              message: `The fragment ${fragment.name} is not imported.`,
              help: `Add \`#import "${relative.startsWith('../') ? '' : './'}${relative}"\`.`,
              at: spread.name,
              detail: fragment.name,
            });
          }
        }
      }
    },
  },
);

function imports(line: ImportLine, importer: string, fragment: Fragment): boolean {
  if (line.names && !line.names.includes(fragment.name)) return false;
  const target = pathOf(fragment);
  const spellings = [target, target.slice(0, target.length - posix.extname(target).length)];
  if (spellings.includes(posix.join(posix.dirname(importer), line.path))) return true;
  // An alias or a package's name stands for a folder, so the rest of the path must agree.
  const rest = /^(?:@[\w.-]+\/)?[^./][^/]*(\/.+)$/.exec(line.path)?.[1];
  return rest !== undefined && spellings.some((spelling) => spelling.endsWith(rest));
}
