import { GqltError } from '../core/errors.js';
import { formatPlace } from '../core/finding.js';
import { closestWord } from '../core/suggest.js';
import { listWords, oneLine } from '../core/text.js';
import { labelOf, type Operation } from './model.js';

/** The operation that `--operation` names, or the only one. */
export function chooseOperation(operations: readonly Operation[], name: string | undefined): Operation {
  const matching = operations.filter((operation) => name === undefined || operation.name === name);
  const [only, second] = matching;
  if (only && !second) return only;
  if (operations.length === 0) {
    throw new GqltError('The documents hold no operation.', { help: 'Name a file that has one.' });
  }
  const names = operations.map(labelOf);
  if (name === undefined) {
    throw new GqltError(`The documents hold ${operations.length} operations: ${listWords(names)}.`, {
      help: 'Pick one with --operation.',
    });
  }
  if (only) {
    const places = listWords(matching.map(({ place }) => formatPlace(place)));
    throw new GqltError(`Several operations are named ${name}: at ${places}.`, {
      help: 'Name just one of the files.',
    });
  }
  const likely = closestWord(name, names);
  throw new GqltError(`No operation is named ${oneLine(name, 80)}.`, {
    help: likely ? `Did you mean ${likely}?` : `Pick ${listWords(names, 'or')}.`,
  });
}
