import { posix } from 'node:path';
import { defineCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import { choice, mapOf, styleOr, text, type ValueOf } from '../../core/options.js';
import { fileSourceOf } from '../../core/source.js';
import { holdsCode } from '../../documents/extract/blocks.js';
import { pathOf } from '../authors.js';
import { defineLintRule } from '../rule.js';
import { inStyle, NAME_STYLES } from '../styles.js';

const style = choice([...NAME_STYLES, 'kebab-case', 'matchDocumentStyle']);
const naming = styleOr(style, mapOf({ style, prefix: text, suffix: text }));
const options = mapOf({
  fileExtension: choice(['.gql', '.graphql']),
  query: naming,
  mutation: naming,
  subscription: naming,
  fragment: naming,
});

type Naming = ValueOf<typeof naming>;

/** For every kind of definition, when there are no options. */
const USUAL: Naming = { style: 'kebab-case' };

export const matchDocumentFilename = defineLintRule(
  defineCode(
    'match-document-filename',
    'warning',
    'A GraphQL file is not named after its operation or fragment.',
  ),
  {
    isOff: true,
    options,
    checkDocuments({ definitions, report }, given) {
      for (const [path, inFile] of groupBy(definitions, pathOf)) {
        const extension = posix.extname(path);
        if (holdsCode(path) || extension === '') continue;
        const main = inFile.find(({ kind }) => kind === 'operation') ?? inFile[0];
        const kind = main.kind === 'operation' ? main.node.operation : main.kind;
        const wanted = Object.keys(given).length === 0 ? USUAL : given[kind];
        const stem = posix.basename(path, extension);
        const wantedStem = wanted && main.name !== undefined ? stemFor(main.name, stem, wanted) : stem;
        const better = `${wantedStem}${given.fileExtension ?? extension}`;
        if (better === posix.basename(path)) continue;
        report(main, {
          message: `The file of the ${kind} ${main.name ?? 'without a name'} is named ${posix.basename(path)}.`,
          help: `Name it ${better}.`,
          at: fileSourceOf(main.node)?.file.placeAt(0),
        });
      }
    },
  },
);

function stemFor(name: string, stem: string, { style: wanted, prefix = '', suffix = '' }: Naming): string {
  if (wanted) return `${prefix}${wanted === 'matchDocumentStyle' ? name : inStyle(name, wanted)}${suffix}`;
  return `${stem.startsWith(prefix) ? '' : prefix}${stem}${stem.endsWith(suffix) ? '' : suffix}`;
}
