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

export function parseYaml(file: TextFile): unknown {
  return readYaml(file, unmaskedValueOf, maskVariables(file.text.replace(/\r(?!\n)/g, '\n')));
}
