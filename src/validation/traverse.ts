import { type ASTNode, type ASTVisitFn, type ASTVisitor, getEnterLeaveForKind, type Kind } from 'graphql';
import { QueryDocumentKeys } from '../core/graphql-js/parser.js';

/** Around the rules' own work on each node. */
export interface Hooks {
  /** Returns false to pass over the node and all that is in it. */
  before(node: ASTNode, parent: ASTNode | undefined): boolean;
  after(node: ASTNode): void;
}

interface Rule {
  visitor: ASTVisitor;
  /** The node whose inside it has asked not to see. */
  skipping: ASTNode | undefined;
}

/** What happens at a node of one kind. */
interface Plan {
  entering: { rule: Rule; call: ASTVisitFn<ASTNode> }[];
  leaving: { rule: Rule; call: ASTVisitFn<ASTNode> }[];
  keys: readonly string[];
}

/** No rule looks at a name by itself, and descriptions have no bearing on validity. */
const IGNORED_KEYS = new Set(['name', 'alias', 'description']);
const NO_PATH: readonly string[] = [];

/**
 * Runs validation rules side by side over a tree. It does what graphql-js's `visit` and `visitInParallel` do for
 * them at half the cost, since it edits nothing, and calls for each node only the rules that care about its kind.
 * Of a node's ancestors, the rules are told just the nearest. The parser's nesting limit bounds the recursion.
 */
export class Traversal {
  readonly #rules: Rule[];
  readonly #hooks: Hooks;
  readonly #plans = new Map<Kind, Plan>();

  constructor(visitors: readonly ASTVisitor[], hooks: Hooks) {
    this.#rules = visitors.map((visitor) => ({ visitor, skipping: undefined }));
    this.#hooks = hooks;
  }

  run(node: ASTNode, parent?: ASTNode): void {
    if (!this.#hooks.before(node, parent)) return;
    const { entering, leaving, keys } = this.#plans.get(node.kind) ?? this.#plan(node.kind);
    const ancestors = parent ? [parent] : [];
    let isSkipped = false;
    for (const { rule, call } of entering) {
      if (rule.skipping || call(node, undefined, parent, NO_PATH, ancestors) !== false) continue;
      rule.skipping = node;
      isSkipped = true;
    }
    this.#runInside(node, keys);
    for (const { rule, call } of leaving)
      if (!rule.skipping) call(node, undefined, parent, NO_PATH, ancestors);
    if (isSkipped) for (const { rule } of entering) if (rule.skipping === node) rule.skipping = undefined;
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
    for (const rule of this.#rules) {
      const { enter, leave } = getEnterLeaveForKind(rule.visitor, kind);
      if (enter) plan.entering.push({ rule, call: enter });
      if (leave) plan.leaving.push({ rule, call: leave });
    }
    this.#plans.set(kind, plan);
    return plan;
  }
}
