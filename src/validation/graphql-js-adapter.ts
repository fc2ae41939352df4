import {
  type ASTNode,
  type ASTVisitFn,
  type ASTVisitor,
  type GraphQLError,
  type GraphQLSchema,
  getEnterLeaveForKind,
  Kind,
  ValidationContext,
  type ValidationRule,
} from 'graphql';
import { cached } from '../core/collections.js';
import type { Documents } from '../documents/model.js';
import { toGraphQLSchema } from '../schema/build.js';
import { nameOf } from '../schema/nodes.js';
import type { RuleChecks, RuleContext, WalkPosition } from './rule.js';
import { splitSuggestion } from './suggestions.js';

/** The schema coordinates behind an error that a rule reports at `node`. */
export type CoordinatesOf = (
  position: WalkPosition,
  node: ASTNode,
  documents: Documents,
) => readonly string[];

/**
 * A `GraphQLError` counts the lines of its source up to its node, which is quadratic in a large file with many
 * errors. Once a rule's errors have read this many characters, it is given copies of the nodes that have no location.
 */
const MAX_CHARACTERS_READ = 2_000_000;
const RETRY_WITH_COPY = Symbol('retry with a copy');

interface Adaptation {
  coordinatesOf?: CoordinatesOf;
  /** Whether a client repairs what the rule would report at a node. */
  excuses?: (node: ASTNode, context: RuleContext) => boolean;
  helpFor?: (node: ASTNode, context: RuleContext) => string | undefined;
  /** The names among which the rule looks for one like an unknown name. */
  knownNames?: (position: WalkPosition, schema: GraphQLSchema) => Iterable<string>;
}

/** Runs a rule of graphql-js that checks one definition by itself, and that `PlainDefinitions` knows. */
export function fromGraphQLRule(rule: ValidationRule, adaptation: Adaptation = {}): RuleChecks {
  return { acceptsPlain: true, visitor: (context, position) => adapt(rule, adaptation, context, position) };
}

function adapt(
  rule: ValidationRule,
  { coordinatesOf = ({ coordinates }) => coordinates, knownNames, excuses, helpFor }: Adaptation,
  context: RuleContext,
  position: WalkPosition,
): ASTVisitor {
  const { documents } = context;
  let copies: NodeCopies | undefined;
  let charactersRead = 0;
  let current: ASTNode | undefined;
  let maySuggest: boolean | undefined;

  const onError = (error: GraphQLError): void => {
    charactersRead += error.positions?.at(-1) ?? 0;
    if (!copies && charactersRead > MAX_CHARACTERS_READ) throw RETRY_WITH_COPY;
    const [node, ...others] = (error.nodes ?? []).map((each) => copies?.originalOf(each) ?? each);
    if (!node || excuses?.(node, context)) return;
    const { message, help } = splitSuggestion(error.message);
    context.report({
      message,
      help: helpFor?.(node, context) ?? help,
      node,
      definition: position.definition,
      related: others.map((other) => ({ message: 'Also here.', node: other })),
      coordinates: coordinatesOf(position, node, documents),
    });
  };
  const wrap =
    (visit: ASTVisitFn<ASTNode>): ASTVisitFn<ASTNode> =>
    (node, key, parent, path, nearest) => {
      current = node;
      maySuggest = undefined;
      const ancestors = withOperation(nearest, position);
      try {
        return visit(copies?.copyOf(node) ?? node, key, parent, path, ancestors);
      } catch (thrown) {
        if (thrown !== RETRY_WITH_COPY) throw thrown;
        copies = new NodeCopies();
        return visit(copies.copyOf(node), key, parent, path, ancestors);
      }
    };

  const document = { kind: Kind.DOCUMENT, definitions: [] } as const;
  const inner = new ValidationContext(toGraphQLSchema(context.schema), document, position.typeInfo, onError);
  // A name does not identify a fragment in a project, but the spread being visited does.
  inner.getFragment = () => (current?.kind === Kind.FRAGMENT_SPREAD ? documents.lookup(current) : undefined);
  // A rule reads this only once it has found an error, so only errors count against the limit.
  Object.defineProperty(inner, 'hideSuggestions', {
    get() {
      const known = (): Iterable<string> => knownNames?.(position, inner.getSchema()) ?? [];
      maySuggest ??= context.suggester.canSearch(namesCheckedAt(current), known);
      return !maySuggest;
    },
  });
  const visitor = rule(inner);
  return Object.fromEntries(
    Object.values(Kind).map((kind) => {
      const { enter, leave } = getEnterLeaveForKind(visitor, kind);
      return [kind, { enter: enter && wrap(enter), leave: leave && wrap(leave) }];
    }),
  );
}

/** The arguments of a directive are all checked in one visit. */
function namesCheckedAt(node: ASTNode | undefined): string {
  if (node?.kind === Kind.DIRECTIVE) return (node.arguments ?? []).map(nameOf).join('');
  return node && 'name' in node ? (node.name?.value ?? '') : '';
}

type Ancestors = Parameters<ASTVisitFn<ASTNode>>[4];

/** For a directive on a variable, graphql 17 looks further up, to see whether an operation defines the variable. */
function withOperation(ancestors: Ancestors, position: WalkPosition): Ancestors {
  const [parent] = ancestors;
  const isInVariable = parent && 'kind' in parent && parent.kind === Kind.VARIABLE_DEFINITION;
  return isInVariable ? [position.definition.node, [parent], parent] : ancestors;
}

/** Copies of nodes without their locations, each made once. */
class NodeCopies {
  readonly #copies = new Map<ASTNode, ASTNode>();
  readonly #originals = new Map<ASTNode, ASTNode>();

  copyOf(node: ASTNode): ASTNode {
    return cached(this.#copies, node, () => {
      const copy = { ...node, loc: undefined };
      const copyOf = (child: ASTNode): ASTNode => this.copyOf(child);
      // Selection sets are not copied in depth: no adapted rule reports a selection while it visits the parent.
      for (const [key, value] of node.kind === Kind.SELECTION_SET ? [] : Object.entries(copy)) {
        if (Array.isArray(value)) Reflect.set(copy, key, value.map(copyOf));
        else if (value?.kind) Reflect.set(copy, key, copyOf(value));
      }
      this.#originals.set(copy, node);
      return copy;
    });
  }

  originalOf(copy: ASTNode): ASTNode | undefined {
    return this.#originals.get(copy);
  }
}
