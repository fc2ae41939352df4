import { type FieldNode, valueFromASTUntyped } from 'graphql';
import { isRecord } from '../../core/collections.js';
import { nameOf } from '../../schema/nodes.js';
import type { Variables } from '../apollo/model.js';
import { isPaging } from '../lint/arguments.js';
import { typenameOf } from '../snapshot/model.js';
import { namesId } from './lookups.js';
import type { Step } from './trace.js';

/** The arguments that have a value, down to single input fields, as text by dotted path. */
function flatArgumentsOf(node: FieldNode, variables: Variables): Map<string, string> {
  const flat = new Map<string, string>();
  const add = (path: string, value: unknown): void => {
    if (isRecord(value)) for (const [name, inner] of Object.entries(value)) add(`${path}.${name}`, inner);
    // A server coerces `1`, `"1"` and `[1]` to one value.
    else if (value != null) flat.set(path, JSON.stringify(value).replace(/["[\]]/g, ''));
  };
  for (const argument of node.arguments ?? [])
    add(nameOf(argument), valueFromASTUntyped(argument.value, variables));
  return flat;
}

/**
 * An argument in which two selections of one slot differ. It is proven to matter if a real server answered, if the
 * user wrote both values, or if it is an id. With `joinsPages`, the paging arguments are meant to differ.
 */
export function differingArgument(
  reader: Step,
  writer: Step,
  joinsPages: boolean,
): { argument: string; isProven: boolean } | undefined {
  const sent = ({ node, run }: Step): Map<string, string> => flatArgumentsOf(node, run.request.variables);
  const written = ({ node, run }: Step): Map<string, string> => flatArgumentsOf(node, run.operation.given);
  const [first, second] = [sent(reader), sent(writer)];
  const differing = [...new Set([...first.keys(), ...second.keys()])].filter(
    (path) => first.get(path) !== second.get(path) && !(joinsPages && isPaging(path)),
  );
  const type = reader.objects.map(typenameOf)[0] ?? '';
  const isWritten = (path: string): boolean =>
    [reader, writer].every(
      (step) => written(step).has(path) && written(step).get(path) === sent(step).get(path),
    );
  const isId = (path: string): boolean =>
    first.has(path) && second.has(path) && namesId(path, nameOf(reader.node), type);
  const proven = differing.find((path) => !reader.run.mocks || isWritten(path) || isId(path));
  // An app that drops a paging argument from the key joins the pages itself, as with `updateQuery`.
  const argument = proven ?? differing.find((path) => !isPaging(path));
  return argument === undefined ? undefined : { argument, isProven: proven !== undefined };
}
