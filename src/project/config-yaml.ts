import { type Document, visit } from 'yaml';
import type { TextFile } from '../core/text-file.js';
import { readYaml } from '../core/yaml.js';
import { maskVariables, unmaskVariables } from './variables.js';

function unmaskedValueOf(document: Document): unknown {
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === 'string') scalar.value = unmaskVariables(scalar.value);
    },
  });
  return document.toJS();
}

/** A watch reads the same config after every save, and parsing it would be a tenth of the wait. */
let last: { text: string; value: unknown } | undefined;

export function parseYaml(file: TextFile): unknown {
  const { text } = file;
  if (last?.text !== text) {
    last = { text, value: readYaml(file, unmaskedValueOf, maskVariables(text.replace(/\r(?!\n)/g, '\n'))) };
  }
  return structuredClone(last.value);
}
