import { defineCode } from '../../core/codes.js';
import { defineRule } from '../rule.js';

export const unusedFragment = defineRule(
  defineCode(
    'unused-fragment',
    'warning',
    'Nothing spreads a hand-written fragment or passes it to a cache.',
  ),
  {
    isAdvisory: true,
    checkAll({ documents, report }) {
      for (const definition of documents.unused) {
        const message = `Fragment "${definition.name}" is never used.`;
        const help = 'Remove it, or add the documents that spread it to the paths.';
        report({ message, help, node: definition.node.name, definition, operations: [] });
      }
    },
  },
);
