import { posix } from 'node:path';
import { defineCode } from '../../core/codes.js';
import { holdsCode } from '../../documents/extract/blocks.js';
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
      for (const definition of definitions.filter((each) => !holdsCode(pathOf(each)))) {
        for (const spread of definition.spreads) {
          // A spread with no fragment is reported as unchecked.
          const fragment = documents.fragmentOf(spread);
          if (!fragment || !documents.lacksImport(definition, fragment.name)) continue;
          report(definition, {
            message: `The fragment ${fragment.name} is not imported.`,
            help: `Add \`#import "${importPath(pathOf(definition), pathOf(fragment))}"\`.`,
            at: spread.name,
            detail: fragment.name,
          });
        }
      }
    },
  },
);

function importPath(importer: string, target: string): string {
  const path = posix.relative(posix.dirname(importer), target);
  return path.startsWith('../') ? path : `./${path}`;
}
