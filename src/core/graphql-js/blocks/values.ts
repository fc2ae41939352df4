import {
  type ArgumentNode,
  type ConstDirectiveNode,
  type ConstValueNode,
  type DirectiveNode,
  Kind,
  type ObjectFieldNode,
  TokenKind,
  type ValueNode,
} from 'graphql';
import {
  ABSENT,
  AT,
  BRACE_L,
  BRACE_R,
  BRACKET_L,
  BRACKET_R,
  COLON,
  type Cursor,
  DOLLAR,
  NOT_PLAIN,
  PAREN_L,
  PAREN_R,
  QUOTE,
} from './cursor.js';

const FIRST_LETTER = 'A'.charCodeAt(0);

export function readValue(cursor: Cursor, isConst: true): ConstValueNode;
export function readValue(cursor: Cursor, isConst: boolean): ValueNode;
export function readValue(cursor: Cursor, isConst: boolean): ValueNode {
  const { at, next } = cursor;
  if (next === QUOTE) return cursor.string();
  if (next === BRACKET_L || next === BRACE_L) return readListOrObject(cursor, isConst);
  if (!isConst && cursor.take(DOLLAR)) {
    return { kind: Kind.VARIABLE, name: cursor.name(), loc: cursor.locationFrom(at) };
  }
  return next < FIRST_LETTER ? readNumber(cursor) : readWord(cursor);
}

function readNumber(cursor: Cursor): ValueNode {
  const { kind, start, value } = cursor.token();
  if (kind !== TokenKind.INT && kind !== TokenKind.FLOAT) throw NOT_PLAIN;
  return { kind: kind === TokenKind.INT ? Kind.INT : Kind.FLOAT, value, loc: cursor.locationFrom(start) };
}

function readWord(cursor: Cursor): ValueNode {
  const { value, loc } = cursor.name();
  if (value === 'true' || value === 'false') return { kind: Kind.BOOLEAN, value: value === 'true', loc };
  return value === 'null' ? { kind: Kind.NULL, loc } : { kind: Kind.ENUM, value, loc };
}

function readListOrObject(cursor: Cursor, isConst: boolean): ValueNode {
  const { at } = cursor;
  cursor.descend();
  let node: ValueNode;
  if (cursor.take(BRACKET_L)) {
    const values: ValueNode[] = [];
    while (!cursor.take(BRACKET_R)) values.push(readValue(cursor, isConst));
    node = { kind: Kind.LIST, values, loc: cursor.locationFrom(at) };
  } else {
    cursor.expect(BRACE_L);
    const fields: ObjectFieldNode[] = [];
    while (!cursor.take(BRACE_R)) fields.push(readPair(cursor, Kind.OBJECT_FIELD, isConst));
    node = { kind: Kind.OBJECT, fields, loc: cursor.locationFrom(at) };
  }
  cursor.depth -= 1;
  return node;
}

type Pair<PairKind> = Omit<ArgumentNode, 'kind'> & { kind: PairKind };

/** `name: value`. */
function readPair<PairKind>(cursor: Cursor, kind: PairKind, isConst: boolean): Pair<PairKind> {
  const { at } = cursor;
  const name = cursor.name();
  cursor.expect(COLON);
  return { kind, name, value: readValue(cursor, isConst), loc: cursor.locationFrom(at) };
}

const readArgument = (cursor: Cursor): ArgumentNode => readPair(cursor, Kind.ARGUMENT, false);
const readConstArgument = (cursor: Cursor): ArgumentNode => readPair(cursor, Kind.ARGUMENT, true);

export function readArguments(cursor: Cursor, isConst: boolean): readonly ArgumentNode[] | undefined {
  return cursor.next === PAREN_L ? cursor.list(isConst ? readConstArgument : readArgument, PAREN_R) : ABSENT;
}

export function readDirectives(cursor: Cursor, isConst: true): readonly ConstDirectiveNode[] | undefined;
export function readDirectives(cursor: Cursor, isConst: false): readonly DirectiveNode[] | undefined;
export function readDirectives(cursor: Cursor, isConst: boolean): readonly DirectiveNode[] | undefined {
  if (cursor.next !== AT) return ABSENT;
  const directives = [readDirective(cursor, isConst)];
  while (cursor.next === AT) directives.push(readDirective(cursor, isConst));
  return directives;
}

function readDirective(cursor: Cursor, isConst: boolean): DirectiveNode {
  const { at } = cursor;
  cursor.expect(AT);
  return {
    kind: Kind.DIRECTIVE,
    name: cursor.name(),
    arguments: readArguments(cursor, isConst),
    loc: cursor.locationFrom(at),
  };
}
