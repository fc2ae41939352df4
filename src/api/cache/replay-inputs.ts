import { type GraphQLLeafType, print } from 'graphql';
import { withConnections } from '../../cache/apollo/document.js';
import type { RealCache, Variables } from '../../cache/apollo/model.js';
import { toCacheNumbers } from '../../cache/file/numbers.js';
import type { ReplayOperation } from '../../cache/replay/model.js';
import type { ScalarMaker } from '../../cache/replay/variables.js';
import { cached, isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import { withPlainNumbers } from '../../core/json/exact-numbers.js';
import { closestWord } from '../../core/suggest.js';
import { oneLine } from '../../core/text.js';
import { ServerDocumentBuilder } from '../../documents/clients/sent.js';
import { type Documents, labelOf, type Operation } from '../../documents/model.js';
import { derive } from '../../mock/random.js';
import { leafMaker } from '../../mock/values/leaf.js';
import type { Schema } from '../../schema/model.js';
import { namedTypeNode, nameOf } from '../../schema/nodes.js';
import { TypeBuilder } from '../../schema/type-builder.js';
import { checkVariableValues } from '../../validation/variable-values.js';

/** An operation, with the text that a server gets. */
export interface PreparedOperation extends ReplayOperation {
  text(): string;
}

/** Scalars come from the mocks of `gqlt serve`. */
export function mockedScalars(schema: Schema, seed: number): ScalarMaker {
  const types = new TypeBuilder(schema);
  const makers = new Map<string, ReturnType<typeof leafMaker>>();
  const start = derive(0, String(seed));
  return (scalar, owner, field, label) => {
    const make = cached(makers, `${scalar} ${owner}.${field}`, () =>
      leafMaker(types.named<GraphQLLeafType>(namedTypeNode(scalar)), owner, field),
    );
    const key = derive(start, label);
    return make(key, key);
  };
}

const variableNamesOf = ({ node }: Operation): string[] =>
  (node.variableDefinitions ?? []).map(({ variable }) => nameOf(variable));

function refuseUnknown(given: Variables, known: readonly string[], subject: string): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const likely = closestWord(unknown, known);
  throw new GqltError(`--variables has "${oneLine(unknown, 80)}", which is no ${subject}.`, {
    help: likely
      ? `Did you mean ${likely}?`
      : 'Write {"id": 7} for all operations, or {"Book": {"id": 7}} for one.',
  });
}

/** A key is the name of a variable of any operation, or the name of an operation with values of its own. */
function valuesFor(schema: Schema, operation: Operation, all: Variables): Variables {
  const names = variableNamesOf(operation);
  const entry =
    operation.name === undefined || names.includes(operation.name) ? undefined : all[operation.name];
  const own = isRecord(entry) ? entry : {};
  refuseUnknown(own, names, `variable of ${labelOf(operation)}`);
  const values = {
    ...Object.fromEntries(Object.entries(all).filter(([name]) => names.includes(name))),
    ...own,
  };
  const variableDefinitions = operation.node.variableDefinitions?.filter(({ variable }) =>
    Object.hasOwn(values, nameOf(variable)),
  );
  const [error] = checkVariableValues(schema, { variableDefinitions }, withPlainNumbers(values));
  if (!error) return toCacheNumbers(values);
  throw new GqltError(`--variables does not fit ${labelOf(operation)}: ${error.message}`, {
    place: operation.place,
    help: `Give it values of its own, as in {"${labelOf(operation)}": {…}}.`,
  });
}

/** An operation that is all `@client` never reaches the cache from a server, so it is left out. */
export function prepareOperations(
  { schema, documents, cache }: { schema: Schema; documents: Documents; cache: RealCache },
  operations: readonly Operation[],
  variables: Variables,
): PreparedOperation[] {
  const known = documents.operations.flatMap((each) => [...variableNamesOf(each), labelOf(each)]);
  refuseUnknown(variables, known, 'variable or operation');
  const hasValues = Object.keys(variables).length > 0;
  const builder = new ServerDocumentBuilder(documents, schema);
  return operations.flatMap((source) => {
    const sent = builder.documentOf(source);
    if (!sent) return [];
    const query = cache.transformDocument(withConnections(sent, documents, source));
    const given = hasValues ? valuesFor(schema, source, variables) : {};
    return { source, label: labelOf(source), query, given, text: () => print(cache.transformDocument(sent)) };
  });
}
