import type { CallExpression, Node, TemplateLiteral } from 'oxc-parser';
import type { Place } from '../core/finding.js';
import { nameOf } from './syntax.js';
import { unknownAt, type Value } from './values.js';

type Evaluate = (node: Node) => Promise<Value>;

/** With `b = a + a`, `c = b + b` and so on, a short text stands for a huge string. */
const MAX_TEXT_LENGTH = 1_000_000;
const MAX_MAPPED_ITEMS = 100;

/** An `undefined` in a text is taken as unknown: it comes from a variable that is set only when the code runs. */
function joined(parts: readonly Value[]): Value | undefined {
  let text = '';
  for (const part of parts) {
    if (part.kind !== 'literal' || part.value === undefined || text.length > MAX_TEXT_LENGTH)
      return undefined;
    text += String(part.value);
  }
  return { kind: 'literal', value: text };
}

function isTruthy(value: Value): boolean | undefined {
  if (value.kind === 'unknown') return undefined;
  return value.kind !== 'literal' || Boolean(value.value);
}

async function template(
  { quasis, expressions }: TemplateLiteral,
  evaluate: Evaluate,
): Promise<Value | undefined> {
  const parts: Value[] = [];
  for (const [index, quasi] of quasis.entries()) {
    parts.push({ kind: 'literal', value: quasi.value.cooked });
    const expression = expressions[index];
    if (expression) parts.push(await evaluate(expression));
  }
  return joined(parts);
}

function binary(operator: string, left: Value, right: Value): Value | undefined {
  if (left.kind !== 'literal' || right.kind !== 'literal') return undefined;
  if (operator === '===') return { kind: 'literal', value: left.value === right.value };
  if (operator === '!==') return { kind: 'literal', value: left.value !== right.value };
  const isText = typeof left.value === 'string' || typeof right.value === 'string';
  return operator === '+' && isText ? joined([left, right]) : undefined;
}

/** The value of a template, a joined text, a comparison or a choice, where the parts that decide it are known. */
export async function evaluateOperator(node: Node, evaluate: Evaluate): Promise<Value | undefined> {
  switch (node.type) {
    case 'TemplateLiteral':
      return template(node, evaluate);
    case 'BinaryExpression':
      return binary(node.operator, await evaluate(node.left), await evaluate(node.right));
    case 'LogicalExpression': {
      const left = await evaluate(node.left);
      if (left.kind === 'unknown') return undefined;
      const isSet = left.kind !== 'literal' || (left.value !== undefined && left.value !== null);
      const keepsLeft = { '??': isSet, '||': isTruthy(left), '&&': !isTruthy(left) }[node.operator];
      return keepsLeft ? left : evaluate(node.right);
    }
    case 'ConditionalExpression': {
      const holds = isTruthy(await evaluate(node.test));
      return holds === undefined ? undefined : evaluate(holds ? node.consequent : node.alternate);
    }
    default:
      return undefined;
  }
}

/** The value of `list.map(change)`. */
export async function evaluateMap(
  { callee }: CallExpression,
  change: Value,
  evaluate: Evaluate,
  place: Place,
): Promise<Value | undefined> {
  const isMap = callee.type === 'MemberExpression' && !callee.computed && nameOf(callee.property) === 'map';
  if (!isMap || change.kind !== 'function') return undefined;
  const list = await evaluate(callee.object);
  if (list.kind !== 'list' || list.items.length > MAX_MAPPED_ITEMS) return unknownAt(place);
  const items: Value[] = [];
  for (const [index, item] of list.items.entries()) {
    items.push(await change.call([item, { kind: 'literal', value: index }, list], place));
  }
  return { kind: 'list', items };
}
