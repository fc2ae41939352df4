import { defineCode } from '../../core/codes.js';
import { count, mapOf } from '../../core/options.js';
import { labelOf } from '../../documents/model.js';
import { SelectionDepths } from '../depth.js';
import { defineRule } from '../rule.js';

/** graphql-eslint's `maxDepth` is no other name for this: it does not count the last field of a path. */
export const depthOptions = mapOf({ depth: count });

/** It checks nothing until its option `depth` sets a limit. */
export const tooDeep = defineRule(
  defineCode('too-deep', 'error', 'An operation is deeper than `--max-depth`, or than the option `depth`.'),
  {
    isAdvisory: true,
    options: depthOptions,
    checkAll({ documents, options: { depth: limit }, report }) {
      if (typeof limit !== 'number') return;
      const depths = new SelectionDepths(documents);
      for (const definition of documents.operations) {
        const { node } = definition;
        const depth = depths.depthOf(node.selectionSet);
        if (depth <= limit) continue;
        const message = `${labelOf(definition)} is ${depth} fields deep, and the limit is ${limit}.`;
        const path = depths.deepestPath(node.selectionSet, limit + 1).join('.');
        const help = `Shorten ${path}, or fetch its end in a second operation.`;
        report({ message, help, node: node.name ?? node, definition });
      }
    },
  },
);
