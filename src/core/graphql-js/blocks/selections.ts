import { type FieldNode, Kind, type SelectionNode, type SelectionSetNode } from 'graphql';
import { AT, BRACE_L, BRACE_R, COLON, type Cursor, DOT, NOT_PLAIN } from './cursor.js';
import { readArguments, readDirectives } from './values.js';

export function readSelectionSet(cursor: Cursor): SelectionSetNode {
  const { at } = cursor;
  if (cursor.next !== BRACE_L) throw NOT_PLAIN;
  cursor.descend();
  const selections = cursor.list(readSelection, BRACE_R);
  cursor.depth -= 1;
  return { kind: Kind.SELECTION_SET, selections, loc: cursor.locationFrom(at) };
}

function readSelection(cursor: Cursor): SelectionNode {
  return cursor.next === DOT ? readFragment(cursor) : readField(cursor);
}

function readField(cursor: Cursor): FieldNode {
  const { at } = cursor;
  const first = cursor.name();
  const hasAlias = cursor.take(COLON);
  return {
    kind: Kind.FIELD,
    alias: hasAlias ? first : undefined,
    name: hasAlias ? cursor.name() : first,
    arguments: readArguments(cursor, false),
    directives: readDirectives(cursor, false),
    selectionSet: cursor.next === BRACE_L ? readSelectionSet(cursor) : undefined,
    loc: cursor.locationFrom(at),
  };
}

function readFragment(cursor: Cursor): SelectionNode {
  const { at } = cursor;
  if (!cursor.body.startsWith('...', at)) throw NOT_PLAIN;
  cursor.moveTo(at + 3);
  const name = cursor.next === BRACE_L || cursor.next === AT ? undefined : cursor.name();
  if (name && name.value !== 'on') {
    const directives = readDirectives(cursor, false);
    return { kind: Kind.FRAGMENT_SPREAD, name, directives, loc: cursor.locationFrom(at) };
  }
  return {
    kind: Kind.INLINE_FRAGMENT,
    typeCondition: name && cursor.namedType(),
    directives: readDirectives(cursor, false),
    selectionSet: readSelectionSet(cursor),
    loc: cursor.locationFrom(at),
  };
}
