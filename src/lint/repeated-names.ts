import { groupBy } from '../core/collections.js';
import { formatPlace } from '../core/finding.js';
import { flag, mapOf, type ValueOf } from '../core/options.js';
import { bodyOf } from '../documents/extract/document.js';
import type { Definition } from '../documents/model.js';
import { isInTest } from './authors.js';
import type { DocumentsContext } from './rule.js';

/** The names in a test reach no log, manifest or generated code, so by default they are not judged. */
export const testOptions = mapOf({ checkTests: flag });

export function definitionsToName(
  { definitions }: DocumentsContext,
  kind: Definition['kind'],
  { checkTests }: ValueOf<typeof testOptions>,
): Definition[] {
  return definitions.filter((each) => each.kind === kind && (checkTests || !isInTest(each)));
}

/** Reports each definition that has the name of an earlier, different one. An exact copy confuses no tool. */
export function reportRepeatedNames(context: DocumentsContext, definitions: readonly Definition[]): void {
  for (const [name, [first, ...others]] of groupBy(definitions, (each) => each.name)) {
    if (name === undefined) continue;
    for (const other of others.filter((each) => bodyOf(each) !== bodyOf(first))) {
      context.report(other, {
        message: `Another ${first.kind} is named ${name}, at ${formatPlace(first.place)}.`,
        help: 'Rename one: code generators, manifests and logs tell them apart by name.',
        related: [{ message: `The first ${name}.`, ...first.place }],
      });
    }
  }
}
