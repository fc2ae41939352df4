import {
  type ASTNode,
  type DirectiveNode,
  GraphQLBoolean,
  type GraphQLInputType,
  GraphQLInt,
  GraphQLNonNull,
  GraphQLString,
  Kind,
  visit,
} from 'graphql';
import { groupBy } from '../../core/collections.js';
import { closestWord } from '../../core/suggest.js';
import { APOLLO } from '../../documents/clients/apollo.js';
import { type Clients, definesForDocuments } from '../../documents/clients/clients.js';
import { HOUDINI } from '../../documents/clients/houdini/dialect.js';
import type { Definition } from '../../documents/model.js';
import { argumentCoordinate, directiveCoordinate } from '../../schema/coordinates.js';
import { findNamed, nameOf } from '../../schema/nodes.js';
import { printValue } from '../../schema/values.js';
import type { ReportViolation, RuleInput, VariableUse, Violation } from '../rule.js';
import {
  duplicateArgument,
  duplicateDirective,
  unknownArgument,
  unknownDirective,
} from '../rules/graphql-js.js';
import { invalidValue, isValidLiteral } from '../rules/invalid-value.js';

interface AppliedDirective {
  node: DirectiveNode;
  /** What it is applied to. */
  parent: ASTNode;
  definition: Definition;
  clients: Clients;
}

const DEFER = { if: new GraphQLNonNull(GraphQLBoolean), label: GraphQLString };
const STREAM = { ...DEFER, initialCount: new GraphQLNonNull(GraphQLInt) };
const RELAY_STREAM = { initial_count: GraphQLInt, useCustomizedBatch: GraphQLBoolean };

/** The arguments of the two implied directives that reach the server. */
const SENT_DIRECTIVES = new Map<string, ReadonlyMap<string, GraphQLInputType>>([
  ['defer', new Map(Object.entries(DEFER))],
  ['stream', new Map(Object.entries({ ...STREAM, ...RELAY_STREAM }))],
]);

/**
 * Checks a directive that the schema does not define, and returns the variables in it. The arguments of
 * those that a client removes are not checked: they differ from one client and release to the next.
 */
export function checkImpliedDirective(applied: AppliedDirective, report: ReportViolation): VariableUse[] {
  checkLocation(applied, report);
  const { node: directive, definition } = applied;
  const name = nameOf(directive);
  const parameters = SENT_DIRECTIVES.get(name);
  const uses: VariableUse[] = [];
  if (parameters) checkRepeats(applied, report);
  for (const argument of directive.arguments ?? []) {
    const { value } = argument;
    const given = nameOf(argument);
    const type = parameters?.get(given);
    const coordinates = [argumentCoordinate(directiveCoordinate(name), given), directiveCoordinate(name)];
    if (parameters && !type) {
      const likely = closestWord(given, parameters.keys());
      const message = `Unknown argument "${given}" on directive "@${name}".`;
      const help = likely && `Did you mean "${likely}"?`;
      report(unknownArgument, { message, help, node: argument, definition, coordinates });
    } else if (type && !isValidLiteral(value, type)) {
      const message = `Expected value of type "${type}", found ${printValue(value)}.`;
      report(invalidValue, { message, node: value, definition, coordinates });
    }
    // Apollo removes `@connection` but keeps the variable's definition. A dynamic key is Relay's.
    const isRemoved = name === 'connection' && given !== 'dynamicKey_UNSTABLE';
    visit(value, {
      Variable: (node) =>
        void uses.push({ node, definition, type, hasDefault: type !== undefined, isRemoved, coordinates }),
    });
  }
  return uses;
}

function checkRepeats({ node, parent, definition }: AppliedDirective, report: ReportViolation): void {
  const name = nameOf(node);
  if ('directives' in parent && findNamed<DirectiveNode>(parent.directives, name) !== node) {
    const message = `The directive "@${name}" can only be used once at this location.`;
    report(duplicateDirective, { message, node, definition });
  }
  for (const [given, [, second]] of groupBy(node.arguments ?? [], nameOf)) {
    const message = `There can be only one argument named "${given}".`;
    if (second) report(duplicateArgument, { message, node: second, definition });
  }
}

/** Whether a directive is Apollo Client's `@export`, and not one that the server defines. */
export function isApolloExport(node: DirectiveNode, { schema, documents }: RuleInput): boolean {
  return (
    nameOf(node) === 'export' && documents.clients.allows(APOLLO) && !definesForDocuments(schema, 'export')
  );
}

export function sentExport(node: DirectiveNode, definition: Definition): Violation {
  const help = 'Apollo Client reads @export only on or inside a @client field. Anywhere else it sends it.';
  return {
    message: 'Unknown directive "@export".',
    help,
    node,
    definition,
    coordinates: [directiveCoordinate('export')],
  };
}

function checkLocation(
  { node, parent, definition, clients }: AppliedDirective,
  report: ReportViolation,
): void {
  const name = nameOf(node);
  const isOnFragment = parent.kind === Kind.INLINE_FRAGMENT || parent.kind === Kind.FRAGMENT_SPREAD;
  const common = { node, definition, coordinates: [directiveCoordinate(name)] };
  if (name === 'defer' && !isOnFragment) {
    const message = 'Directive "@defer" may be used only on a fragment spread or an inline fragment.';
    const help = 'Wrap what is to come later: `... @defer { name }`.';
    report(unknownDirective, { ...common, message, help });
  } else if (name === 'stream' && parent.kind !== Kind.FIELD) {
    report(unknownDirective, { ...common, message: 'Directive "@stream" may be used only on a field.' });
  } else if (name === 'arguments' && parent.kind === Kind.FRAGMENT_DEFINITION && !clients.allows(HOUDINI)) {
    const message = 'Directive "@arguments" may be used on a fragment definition only with Houdini.';
    report(unknownDirective, { ...common, message, help: "Relay's is @argumentDefinitions." });
  }
}
