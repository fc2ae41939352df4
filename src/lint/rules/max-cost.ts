import { defineCode } from '../../core/codes.js';
import { count, mapOf } from '../../core/options.js';
import { labelOf } from '../../documents/model.js';
import { CostEstimate } from '../cost.js';
import { CostlySelections } from '../costly-selections.js';
import { defineLintRule } from '../rule.js';

const withCommas = (value: number): string => Math.ceil(value).toLocaleString('en-US');

export const maxCost = defineLintRule(
  defineCode('max-cost', 'warning', 'At worst, an operation returns more objects than the limit.'),
  {
    isOff: true,
    options: mapOf({ max: count, pageSize: count, listSize: count }),
    checkDocuments(
      { schema, documents, definitions, report },
      { max = 10_000, pageSize = 100, listSize = 10 },
    ) {
      const operations = definitions.filter((each) => each.kind === 'operation');
      const costly = new CostlySelections(schema, documents, operations);
      for (const operation of operations) {
        const cost = new CostEstimate(costly, operation, { pageSize, listSize }).total();
        if (cost !== undefined && cost <= max) continue;
        const message =
          cost === undefined
            ? `${labelOf(operation)} is too complex for its cost to be worked out.`
            : `${labelOf(operation)} can cost ${withCommas(cost)}, and the limit is ${withCommas(max)}.`;
        report(operation, {
          message,
          help: 'Ask for smaller pages, or fetch the inner lists in a second operation.',
        });
      }
    },
  },
);
