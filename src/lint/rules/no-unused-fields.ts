import { defineCode } from '../../core/codes.js';
import { listOf, mapOf } from '../../core/options.js';
import { Usage } from '../../documents/selections/usage.js';
import { federationNamesOf } from '../../schema/federation.js';
import { nameOf, stringArgumentOf } from '../../schema/nodes.js';
import { describe, type FieldElement, isField, isType } from '../elements.js';
import { defineLintRule } from '../rule.js';
import { selector } from '../selectors.js';

export const noUnusedFields = defineLintRule(
  defineCode('no-unused-fields', 'warning', "None of the project's operations selects a field."),
  {
    isOff: true,
    spansFiles: true,
    options: mapOf({ ignoredFieldSelectors: listOf(selector) }),
    checkSchema({ schema, withGenerated, documents, report }, { ignoredFieldSelectors = [] }) {
      // A run on just a schema says nothing about what is used.
      if (documents.fileCount === 0) return;
      const usage = new Usage(schema, documents);
      const keyNames = schema.dialects.has('federation') ? federationNamesOf(schema, 'key') : [];
      for (const field of withGenerated().filter(isField)) {
        if (usage.usesOf(field.coordinate).some((nodes) => nodes.length > 0) || isKey(field, keyNames))
          continue;
        if (ignoredFieldSelectors.some((selects) => selects(field))) continue;
        report(field, {
          message: `No operation selects the ${describe(field)}.`,
          help: 'If no other client does, deprecate it and then remove it.',
        });
      }
    },
  },
);

/** A router selects the key of an entity, whatever the operation does. */
function isKey({ name, parent }: FieldElement, keyNames: readonly string[]): boolean {
  const keys = isType(parent)
    ? (parent.node.directives ?? []).filter((each) => keyNames.includes(nameOf(each)))
    : [];
  return keys.some((key) => stringArgumentOf(key, 'fields')?.split(/\W+/).includes(name));
}
