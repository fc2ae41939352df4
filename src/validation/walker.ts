import {
  type ASTNode,
  type FragmentDefinitionNode,
  type FragmentSpreadNode,
  type GraphQLError,
  type GraphQLInputType,
  isInputObjectType,
  Kind,
  TypeInfo,
  ValidationContext,
  type VariableNode,
} from 'graphql';
import {
  isImpliedDirective,
  isLocal,
  isRemovedDirective,
  RELAY_ID,
} from '../documents/clients/directives.js';
import type { Definition, Documents } from '../documents/model.js';
import { toGraphQLSchema } from '../schema/build.js';
import type { Schema } from '../schema/model.js';
import { nameOf } from '../schema/nodes.js';
import type { ReportFault } from './error.js';
import { type AppliedDirective, checkImpliedDirective, isSuppliedByClient } from './implied-directives.js';
import { LOCAL_RULES, splitSuggestion } from './rules.js';
import { Trail } from './trail.js';
import { Traversal } from './traverse.js';

export interface VariableUse {
  node: VariableNode;
  /** What the position takes, where that is known. */
  type?: GraphQLInputType | undefined;
  /** The position has a default of its own. */
  hasDefault?: boolean;
  /** The `@oneOf` input type whose field it fills. */
  oneOf?: string | undefined;
  /** The client reads it and leaves it out of what it sends. */
  isRemoved?: boolean;
  coordinates: readonly string[];
}

/** What the checks that span definitions need to know of one. Parts that were passed over are not in it. */
export interface Outline {
  spreads: FragmentSpreadNode[];
  variables: VariableUse[];
  /** `__schema` and `__type` are selected. */
  introspects: boolean;
  /** Some of it is marked `@client`. */
  hasLocal: boolean;
  /** Not all of it was seen: a spread leads nowhere, or there were too many errors. */
  isPartial: boolean;
}

export interface Judging {
  schema: Schema;
  documents: Documents;
  /** The schema has no local fields, so what is marked `@client` is passed over. */
  skipsLocal: boolean;
  report: ReportFault;
}

/** More than this in one definition say nothing new, and each costs a search for what may have been meant. */
const MAX_ERRORS = 200;

/** Runs the local rules over one definition at a time. They are set up once, which costs more than a small walk. */
export class Walker {
  readonly #judging: Judging;
  readonly #typeInfo: TypeInfo;
  readonly #trail: Trail;
  readonly #traversal: Traversal;
  #current: { definition: Definition; outline: Outline; errorCount: number } | undefined;
  #spread: FragmentSpreadNode | undefined;

  constructor(judging: Judging) {
    const schema = toGraphQLSchema(judging.schema);
    this.#judging = judging;
    this.#typeInfo = new TypeInfo(schema);
    this.#trail = new Trail(this.#typeInfo);
    const visitors = LOCAL_RULES.map(([code, rule]) => {
      const document = { kind: Kind.DOCUMENT, definitions: [] } as const;
      const context = new ValidationContext(schema, document, this.#typeInfo, (error) =>
        this.#hear(code, error),
      );
      // A name does not identify a fragment in a project, but the spread being visited does.
      context.getFragment = (): FragmentDefinitionNode | undefined =>
        this.#spread && judging.documents.lookup(this.#spread);
      return rule(context);
    });
    this.#traversal = new Traversal(visitors, {
      before: (node, parent) => this.#enter(node, parent),
      after: (node) => {
        this.#trail.leave(node);
        this.#typeInfo.leave(node);
      },
    });
  }

  /** Checks a definition but for its variable definitions, or else just the given part of it. */
  walk(definition: Definition, root: ASTNode = definition.node): Outline {
    const outline: Outline = {
      spreads: [],
      variables: [],
      introspects: false,
      hasLocal: false,
      isPartial: false,
    };
    this.#current = { definition, outline, errorCount: 0 };
    withoutText(root, () => this.#traversal.run(root));
    return outline;
  }

  #enter(node: ASTNode, parent: ASTNode | undefined): boolean {
    if (!this.#current || (node.kind === Kind.VARIABLE_DEFINITION && parent)) return false;
    const { definition, outline, errorCount } = this.#current;
    outline.isPartial ||= errorCount >= MAX_ERRORS;
    if (errorCount >= MAX_ERRORS) return false;
    if (node.kind === Kind.DIRECTIVE && parent && this.#takesImplied({ node, parent, definition }, outline))
      return false;
    if (this.#passesOver(node, outline)) return false;
    this.#typeInfo.enter(node);
    this.#trail.enter(node);
    this.#note(node, outline);
    return true;
  }

  #passesOver(node: ASTNode, outline: Outline): boolean {
    if (node.kind === Kind.FIELD && nameOf(node) === RELAY_ID) return true;
    if (!isLocal(node)) return false;
    outline.hasLocal ||= isRemovedDirective('client', this.#judging.schema);
    return this.#judging.skipsLocal;
  }

  #takesImplied(applied: AppliedDirective, outline: Outline): boolean {
    if (!isImpliedDirective(nameOf(applied.node), this.#judging.schema)) return false;
    for (const use of checkImpliedDirective(applied, this.#judging.report)) outline.variables.push(use);
    return true;
  }

  #note(node: ASTNode, outline: Outline): void {
    if (node.kind === Kind.FRAGMENT_SPREAD) {
      this.#spread = node;
      outline.spreads.push(node);
      outline.isPartial ||= !this.#judging.documents.fragmentOf(node);
    } else if (node.kind === Kind.FIELD) {
      outline.introspects ||= nameOf(node) === '__schema' || nameOf(node) === '__type';
    } else if (node.kind === Kind.VARIABLE) {
      const parent = this.#typeInfo.getParentInputType();
      outline.variables.push({
        node,
        type: this.#typeInfo.getInputType() ?? undefined,
        hasDefault: this.#typeInfo.getDefaultValue() !== undefined,
        oneOf: isInputObjectType(parent) && parent.isOneOf ? parent.name : undefined,
        coordinates: this.#trail.coordinates,
      });
    }
  }

  #hear(code: string, error: GraphQLError): void {
    const [node, ...others] = error.nodes ?? [];
    if (!this.#current || !node || isSuppliedByClient(node, error.message, this.#judging.schema)) return;
    this.#current.errorCount += 1;
    const { message, help } = splitSuggestion(error.message);
    const isLast = this.#current.errorCount === MAX_ERRORS;
    this.#judging.report({
      code,
      message,
      help: isLast ? `After ${MAX_ERRORS} errors, the rest of this definition is not checked.` : help,
      node,
      definition: this.#current.definition,
      related: others.map((other) => ({ message: 'Also here.', node: other })),
      coordinates: this.#trail.behind(code, node, message),
    });
  }
}

/**
 * Each `GraphQLError` counts the lines of its source up to its node, which is quadratic in a large file with many
 * errors. Findings get their places from the file, so the source is left empty for as long as the rules run.
 */
function withoutText(node: ASTNode, run: () => void): void {
  const source = node.loc?.source ?? { body: '' };
  const { body } = source;
  source.body = '';
  try {
    run();
  } finally {
    source.body = body;
  }
}
