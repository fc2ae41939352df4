import { basename, dirname, resolve } from 'node:path';
import { defineCode } from '../core/codes.js';
import type { Finding } from '../core/finding.js';
import { listWords } from '../core/text.js';
import { findFile, type InputFile } from '../load/files/input-file.js';
import { isInlineSdl, isUrl } from '../load/pointer.js';
import { errorOf } from './problem.js';
import { configIn, OTHER_TOOLS } from './tools/index.js';

export const schemaPassedOver = defineCode(
  'schema-passed-over',
  'warning',
  "A schema file with a usual name comes before another tool's config, so the other files that it lists are not read.",
);

/** The warning for the schema files that a tool's config lists, beside the file with a usual name that is read instead. */
export async function passedOverBy(usual: InputFile): Promise<Finding | undefined> {
  const { workspace, absolutePath } = usual;
  const config = await configIn(workspace, dirname(absolutePath), OTHER_TOOLS);
  if (!config) return undefined;
  const paths = config.projects.flatMap((project) => {
    const pointers = errorOf(project.schema) ? [] : project.schema();
    const local = pointers.filter(
      (each) => !isUrl(each.source) && !isInlineSdl(each) && !each.written && !each.source.startsWith('!'),
    );
    return local.map(({ source, base = project.root }) => resolve(base, source));
  });
  const others = [...new Set(paths)].filter((path) => path !== absolutePath);
  if (others.length === 0) return undefined;
  // A config that names the file, but not as a schema, writes the whole schema to it.
  const text = findFile(workspace, config.file)?.decode().file.text ?? '';
  const named = [...text.matchAll(/[\w./-]+/g)].some(
    ([word]) => word.replace(/^\.\//, '') === basename(absolutePath),
  );
  if (named && !paths.includes(absolutePath)) return undefined;
  const list = listWords(
    others.map((path) => workspace.display(path)),
    'and',
    5,
  );
  return schemaPassedOver({
    message: `${usual.path} is taken for the whole schema, so what ${config.file} lists in ${list} is not read.`,
    help: `To use that list, add \`--config ${config.file}\`.`,
    file: config.file,
  });
}
