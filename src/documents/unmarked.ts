import type { Source } from 'graphql';
import { defineCode } from '../core/codes.js';
import { type Finding, formatPlace } from '../core/finding.js';
import { type Definition, Documents } from './model.js';

/**
 * Text with no tag or comment. It is `maybe foreign` where it is handed to something that may have its own schema,
 * and a `fixture`, which gets no warning, in a test, where it is often wrong on purpose, or where it may be prose.
 */
export type Unmarked = 'text' | 'maybe foreign' | 'fixture';

export const unmarkedDocument = defineCode(
  'unmarked-document',
  'warning',
  'A string with no tag or comment looks like a document, and is not valid or cannot be checked.',
);

/** By the text and not the definition, so that it holds for the copies that are made of a definition. */
const unmarkedSources = new WeakMap<Source, Unmarked | undefined>();

export function setUnmarked(source: Source, unmarked: Unmarked | undefined): void {
  unmarkedSources.set(source, unmarked);
}

export function unmarkedIn(source: Source | undefined): Unmarked | undefined {
  return source && unmarkedSources.get(source);
}

export const unmarkedOf = ({ node }: Definition): Unmarked | undefined => unmarkedIn(node.loc?.source);

/** The definitions that only look like documents. A fragment that a marked one reaches is surely one. */
export function unmarkedDefinitions(documents: Documents): Set<Definition> {
  const all = [...documents.operations, ...documents.fragments];
  const unmarked = new Set(all.filter(unmarkedOf));
  if (unmarked.size === 0) return unmarked;
  for (const fragment of documents.reachedFrom(all.filter((each) => !unmarked.has(each))))
    unmarked.delete(fragment);
  return unmarked;
}

/** Without the strings that only look like documents, for the jobs that write code, hashes or requests from them. */
export function markedOnly(documents: Documents): Documents {
  const unmarked = unmarkedDefinitions(documents);
  const problems = documents.problems.filter(({ definition, source }) =>
    definition ? !unmarked.has(definition) : !unmarkedIn(source),
  );
  if (unmarked.size === 0 && problems.length === documents.problems.length) return documents;
  const kept = [...documents.operations, ...documents.fragments].filter((each) => !unmarked.has(each));
  const places = [...kept.map(({ place }) => place), ...problems.map(({ finding }) => finding)];
  const labels = new Set(places.map(({ file, revision }) => formatPlace({ file, revision })));
  const holders = new Set([...documents.holders].filter((label) => labels.has(label)));
  return new Documents(kept, { ...documents, problems, holders, fileCount: holders.size });
}

/** An error in such a string is only a warning: it may be for another schema, or never be sent. */
export function asUnmarkedWarning({ code: _, severity: __, ...details }: Finding): Finding {
  return unmarkedDocument({
    ...details,
    message: `This string has no tag, and seems to be a document that is not valid. ${details.message}`,
    help: 'Correct it, and mark it with /* GraphQL */. If it is for another schema, leave its file out with --ignore.',
  });
}
