import { defineCode } from '../../core/codes.js';
import { ServerDocumentBuilder } from '../../documents/clients/sent.js';
import { defineRule } from '../rule.js';

export const missingRootType = defineRule(
  defineCode('missing-root-type', 'error', 'The schema takes no operation of that kind.'),
  {
    checkOperation({ schema, documents, skipsLocal, report }, operation) {
      const kind = operation.node.operation;
      if (schema.roots[kind]) return;
      // An operation that is all local never reaches the server.
      if (skipsLocal && !new ServerDocumentBuilder(documents, schema).documentOf(operation)) return;
      const message = `The schema has no ${kind} type, so it takes no ${kind}.`;
      const help = 'Check that this is the schema that the operation is meant for.';
      report({ message, help, node: operation.node, definition: operation });
    },
  },
);
