import { type ASTNode, type ASTVisitFn, type ASTVisitor, getEnterLeaveForKind, type Kind } from 'graphql';
import { QueryDocumentKeys } from '../core/graphql-js/parser.js';

/** Called before and after the visitors, on each node. */
interface Hooks {
  /** Returns false to skip the node and all that is in it. */
  before(node: ASTNode, parent: ASTNode | undefined): boolean;
  after(node: ASTNode): void;
}

interface VisitorState {
  visitor: ASTVisitor;
  /** The node whose children the visitor has asked to skip. */
  skipping: ASTNode | undefined;
}

/** What happens at a node of one kind. */
interface Plan {
  entering: { state: VisitorState; call: ASTVisitFn<ASTNode> }[];
  leaving: { state: VisitorState; call: ASTVisitFn<ASTNode> }[];
  keys: readonly string[];
}

/** A rule reads these from the node that has them. */
const IGNORED_KEYS = new Set(['name', 'alias', 'description']);
const NO_PATH: readonly string[] = [];

/**
 * Runs validation rules side by side over a tree. It does what graphql-js's `visit` and `visitInParallel` do for
 * them at half the cost, since it edits nothing, and calls for each node only the rules that care about its kind.
 * A visitor's `ancestors` hold only the parent. The parser's nesting limit bounds the recursion.
 */
export class Traversal {
  readonly #states: VisitorState[];
  readonly #hooks: Hooks;
  readonly #plans = new Map<Kind, Plan>();

  constructor(visitors: readonly ASTVisitor[], hooks: Hooks) {
    this.#states = visitors.map((visitor) => ({ visitor, skipping: undefined }));
    this.#hooks = hooks;
  }

  run(node: ASTNode, parent?: ASTNode): void {
    if (!this.#hooks.before(node, parent)) return;
    const { entering, leaving, keys } = this.#plans.get(node.kind) ?? this.#plan(node.kind);
    const ancestors = parent ? [parent] : [];
    let isSkipped = false;
    for (const { state, call } of entering) {
      if (state.skipping || call(node, undefined, parent, NO_PATH, ancestors) !== false) continue;
      state.skipping = node;
      isSkipped = true;
    }
    this.#runInside(node, keys);
    for (const { state, call } of leaving)
      if (!state.skipping) call(node, undefined, parent, NO_PATH, ancestors);
    if (isSkipped) for (const { state } of entering) if (state.skipping === node) state.skipping = undefined;
    this.#hooks.after(node);
  }

  #runInside(node: ASTNode, keys: readonly string[]): void {
    for (const key of keys) {
      const inner: ASTNode | ASTNode[] | undefined = Reflect.get(node, key);
      if (Array.isArray(inner)) for (const child of inner) this.run(child, node);
      else if (inner) this.run(inner, node);
    }
  }

  #plan(kind: Kind): Plan {
    const keys: readonly string[] = QueryDocumentKeys[kind];
    const plan: Plan = { entering: [], leaving: [], keys: keys.filter((key) => !IGNORED_KEYS.has(key)) };
    for (const state of this.#states) {
      const { enter, leave } = getEnterLeaveForKind(state.visitor, kind);
      if (enter) plan.entering.push({ state, call: enter });
      if (leave) plan.leaving.push({ state, call: leave });
    }
    this.#plans.set(kind, plan);
    return plan;
  }
}
