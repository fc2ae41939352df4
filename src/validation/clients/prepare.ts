import { withClientAdditions } from '../../documents/clients/compiled.js';
import { withComputedFields } from '../../documents/clients/computed-fields.js';
import { Documents } from '../../documents/model.js';
import type { Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';

interface Prepared {
  schema: Schema;
  clientSchema?: Schema | undefined;
  documents: Documents;
}

/**
 * The schemas and documents as a client's compiler sees them. Relay and Houdini select local fields with no
 * directive and leave them out themselves, so for them the server's schema and the local one are checked as one.
 */
export function asCompilerSees({ schema, clientSchema, documents }: Prepared): Prepared {
  const { clients } = documents;
  const isOne = clients.evidence.usual === 'relay' || clients.evidence.usual === 'houdini';
  const whole = withComputedFields(isOne ? (clientSchema ?? schema) : schema, clients);
  const compiled = withClientAdditions(whole, documents);
  if (!clientSchema) return { schema: whole, documents: compiled };
  if (!isOne)
    return { schema: whole, clientSchema: withComputedFields(clientSchema, clients), documents: compiled };
  // A fragment on a local type is read from the store, so no operation has to spread it.
  const unused = compiled.unused.filter(({ node }) => schema.types.has(nameOf(node.typeCondition)));
  return {
    schema: whole,
    documents: new Documents([...compiled.operations, ...compiled.fragments], { ...compiled, unused }),
  };
}
