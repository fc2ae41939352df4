import { CheckFailure, GqltError } from '../core/errors.js';
import { type Finding, formatPlace } from '../core/finding.js';
import { closestWord } from '../core/suggest.js';
import { listWords, oneLine, plural } from '../core/text.js';
import { type Definition, Documents, labelOf, type Operation } from './model.js';

/** Fails with the errors among some findings, if there are any. */
export function refuseErrors(findings: readonly Finding[]): void {
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (errors.length > 0)
    throw new CheckFailure(`Nothing was sent: ${plural(errors.length, 'error')}.`, errors);
}

/** The operation with a name, or else the only one. */
export function pickOperation(
  documents: Pick<Documents, 'operations' | 'problems'>,
  name: string | undefined,
): Operation {
  const { operations, problems } = documents;
  const [first, ...others] = operations.filter((each) => name === undefined || each.name === name);
  if (first && others.length === 0) return first;
  // The operation may lie in a file that could not be read.
  if (!first) refuseErrors(problems.filter(({ definition }) => !definition).map(({ finding }) => finding));
  if (operations.length === 0) {
    throw new GqltError('The document holds no operation.', {
      help: 'Name one with a query, mutation or subscription.',
    });
  }

  const names = listWords(operations.map(labelOf));
  if (name === undefined) {
    throw new GqltError(`The document holds ${operations.length} operations: ${names}.`, {
      help: 'Pick one with --operation NAME.',
    });
  }
  if (first) {
    const places = listWords([first, ...others].map(({ place }) => formatPlace(place)));
    throw new GqltError(`Several operations are named ${name}: at ${places}.`, {
      help: 'Name the file that holds the one that is meant.',
    });
  }
  const known = operations.flatMap((each) => each.name ?? []);
  const likely = closestWord(name, known);
  throw new GqltError(`The document holds no operation named ${oneLine(name, 80)}.`, {
    help: likely ? `Did you mean ${likely}?` : `It holds ${names}.`,
  });
}

/** One operation and the fragments that it reaches, with only those problems that bear on them. */
export function documentsOf(documents: Documents, operation: Operation): Documents {
  const kept = new Set<Definition>([operation, ...documents.reachedBy(operation)]);
  // A file that could not be read matters only if it may hold a fragment that is missing.
  const isComplete = documents.isComplete(operation);
  const problems = documents.problems.filter(({ definition }) =>
    definition ? kept.has(definition) : !isComplete,
  );
  const { fragmentOf, fileCount, clients } = documents;
  return new Documents([...kept], { fragmentOf, problems, fileCount, clients });
}
