import {
  type ASTNode,
  type DirectiveNode,
  GraphQLBoolean,
  type GraphQLInputType,
  GraphQLInt,
  GraphQLString,
  Kind,
  valueFromAST,
  visit,
} from 'graphql';
import { closestWord } from '../core/suggest.js';
import { isImpliedDirective } from '../documents/clients/directives.js';
import type { Definition } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import { findNamed, nameOf } from '../schema/nodes.js';
import { printValue } from '../schema/values.js';
import type { ReportFault } from './error.js';
import type { VariableUse } from './walker.js';

export interface AppliedDirective {
  node: DirectiveNode;
  /** What it is applied to. */
  parent: ASTNode;
  definition: Definition;
}

type Parameters = readonly (readonly [name: string, type: GraphQLInputType])[];

const DEFER: Parameters = [
  ['if', GraphQLBoolean],
  ['label', GraphQLString],
];

/** The two that reach the server. The last two arguments of `@stream` are Relay's. */
const SENT = new Map<string, ReadonlyMap<string, GraphQLInputType>>([
  ['defer', new Map(DEFER)],
  [
    'stream',
    new Map([
      ...DEFER,
      ['initialCount', GraphQLInt],
      ['initial_count', GraphQLInt],
      ['useCustomizedBatch', GraphQLBoolean],
    ]),
  ],
]);

/**
 * Checks a directive that the schema does not define, and returns the variables in it. The arguments of
 * those that a client removes are not judged: they differ from one client and release to the next.
 */
export function checkImpliedDirective(applied: AppliedDirective, report: ReportFault): VariableUse[] {
  checkLocation(applied, report);
  const { node: directive, definition } = applied;
  const name = nameOf(directive);
  const parameters = SENT.get(name);
  const uses: VariableUse[] = [];
  for (const argument of directive.arguments ?? []) {
    const { value } = argument;
    const given = nameOf(argument);
    const type = parameters?.get(given);
    const coordinates = [`@${name}(${given}:)`, `@${name}`];
    if (parameters && !type) {
      const likely = closestWord(given, parameters.keys());
      const message = `Unknown argument "${given}" on directive "@${name}".`;
      const help = likely && `Did you mean "${likely}"?`;
      report({ code: 'unknown-argument', message, help, node: argument, definition, coordinates });
    } else if (type && value.kind !== Kind.VARIABLE && valueFromAST(value, type) === undefined) {
      const message = `Expected value of type "${type}", found ${printValue(value)}.`;
      report({ code: 'invalid-value', message, node: value, definition, coordinates });
    }
    // Apollo removes `@connection` but keeps the variable's definition. A dynamic key is Relay's.
    const isRemoved = name === 'connection' && given !== 'dynamicKey_UNSTABLE';
    visit(value, { Variable: (node) => void uses.push({ node, type, isRemoved, coordinates }) });
  }
  return uses;
}

function checkLocation({ node, parent, definition }: AppliedDirective, report: ReportFault): void {
  const name = nameOf(node);
  const isOnFragment = parent.kind === Kind.INLINE_FRAGMENT || parent.kind === Kind.FRAGMENT_SPREAD;
  const fault = { code: 'unknown-directive', node, definition, coordinates: [`@${name}`] };
  if (name === 'defer' && !isOnFragment) {
    const message = 'Directive "@defer" may be used only on a fragment spread or an inline fragment.';
    report({ ...fault, message, help: 'Wrap what is to come later: `... @defer { name }`.' });
  } else if (name === 'stream' && parent.kind !== Kind.FIELD) {
    report({ ...fault, message: 'Directive "@stream" may be used only on a field.' });
  }
}

/** Whether an error only says that `supported` is missing, which Relay's compiler adds to a field with `@match`. */
export function isSuppliedByClient(node: ASTNode, message: string, schema: Schema): boolean {
  if (node.kind !== Kind.FIELD || !message.includes(' argument "supported" of type ')) return false;
  return findNamed(node.directives, 'match') !== undefined && isImpliedDirective('match', schema);
}
