import { type ASTNode, type DirectiveNode, getNamedType, isInputObjectType, Kind, TypeInfo } from 'graphql';
import { cached } from '../core/collections.js';
import { isLocal } from '../documents/clients/directives.js';
import { RELAY, RELAY_COMMON, RELAY_ID } from '../documents/clients/relay/dialect.js';
import type { Definition, Operation } from '../documents/model.js';
import { toGraphQLSchema } from '../schema/build.js';
import { argumentCoordinate, directiveCoordinate, memberCoordinate } from '../schema/coordinates.js';
import { nameOf } from '../schema/nodes.js';
import { checkFragmentArguments } from './clients/fragment-arguments.js';
import { checkImpliedDirective, isApolloExport, sentExport } from './clients/implied-directives.js';
import { PlainDefinitions } from './plain-definitions.js';
import type {
  ReportViolation,
  Rule,
  RuleContext,
  RuleInput,
  Usage,
  Violation,
  WalkPosition,
} from './rule.js';
import { unknownDirective } from './rules/graphql-js.js';
import { Traversal } from './traverse.js';
import { type OwnUsage, UsageTotals } from './usage.js';

/** The walk of one definition. It records nothing from the parts that were skipped. */
interface Walk extends OwnUsage {
  definition: Definition;
  errorCount: number;
}

const emptyWalk = (definition: Definition): Walk => ({
  definition,
  spreads: [],
  variables: [],
  hasLocal: false,
  hasIncremental: false,
  isPartial: false,
  errorCount: 0,
});

/** The limit for one definition. More errors add little. */
const MAX_ERRORS = 200;

/** Runs the rules' visitors over what a client sends, with type information, visiting each definition once. */
export class Walker implements WalkPosition {
  readonly typeInfo: TypeInfo;
  readonly #input: RuleInput;
  readonly #report: ReportViolation;
  /** Each entry holds the coordinates from its node back to the nearest field or directive. */
  readonly #path: { node: ASTNode; coordinates: readonly string[] }[] = [];
  readonly #traversal: Traversal;
  readonly #walks = new Map<Definition, Walk>();
  readonly #totals: UsageTotals;
  readonly #plain: PlainDefinitions | undefined;
  /** Set before any node is visited. */
  #current!: Walk;

  constructor(input: RuleInput, contexts: ReadonlyMap<Rule, RuleContext>) {
    this.typeInfo = new TypeInfo(toGraphQLSchema(input.schema));
    this.#input = input;
    const maySkip = [...contexts.keys()].every((rule) => !rule.visitor || rule.acceptsPlain);
    this.#plain = maySkip ? new PlainDefinitions(input) : undefined;
    this.#totals = new UsageTotals(input.documents, (definition) => this.#walkOnce(definition));
    this.#report = (rule, violation) => contexts.get(rule)?.report(violation);
    const visitors = [...contexts].flatMap(([rule, context]) => {
      const limited = { ...context, report: (violation: Violation) => this.#reportError(rule, violation) };
      return rule.visitor?.(rule.isAdvisory ? context : limited, this) ?? [];
    });
    this.#traversal = new Traversal(visitors, {
      before: (node, parent) => this.#enter(node, parent),
      after: (node) => {
        if (this.#path.at(-1)?.node === node) this.#path.pop();
        this.typeInfo.leave(node);
      },
    });
  }

  get definition(): Definition {
    return this.#current.definition;
  }

  get coordinates(): readonly string[] {
    return this.#path.at(-1)?.coordinates ?? [];
  }

  get isOverErrorLimit(): boolean {
    return this.#current.errorCount >= MAX_ERRORS;
  }

  /** Visits a definition and those of the fragments that it reaches that were not visited yet. */
  walkFrom(root: Definition): Usage {
    const usage = this.#totals.of(root);
    if (root.kind === 'operation') this.#walkVariableDefinitions(root, usage);
    return usage;
  }

  #walkOnce(definition: Definition): Walk {
    return cached(this.#walks, definition, () => {
      const plain = this.#plain?.read(definition);
      const walk = plain ? { ...emptyWalk(definition), ...plain } : this.#walk(definition, definition.node);
      walk.variables = checkFragmentArguments({ ...this.#input, report: this.#report }, walk);
      return walk;
    });
  }

  /** They come last, because Apollo does not send the unused ones of an operation that has local parts. */
  #walkVariableDefinitions(operation: Operation, { hasLocal, variables }: Usage): void {
    const sendsAll = !(hasLocal && this.#input.skipsLocal);
    const used = new Set(sendsAll ? [] : variables.flatMap((use) => (use.isRemoved ? [] : nameOf(use.node))));
    for (const node of operation.node.variableDefinitions ?? []) {
      const isSent = sendsAll || used.has(nameOf(node.variable));
      if (isSent && !this.#plain?.isPlainVariable(node)) this.#walk(operation, node);
    }
  }

  #walk(definition: Definition, node: ASTNode): Walk {
    this.#current = emptyWalk(definition);
    this.#traversal.run(node);
    return this.#current;
  }

  /** Returns whether the rules should see the node. */
  #enter(node: ASTNode, parent: ASTNode | undefined): boolean {
    const walk = this.#current;
    if (node.kind === Kind.VARIABLE_DEFINITION && parent) return false;
    if (this.isOverErrorLimit) {
      walk.isPartial = true;
      return false;
    }
    if (node.kind === Kind.DIRECTIVE && parent && this.#takesDirective(node, parent)) return false;
    if (this.#staysInClient(node)) return false;
    this.typeInfo.enter(node);
    const coordinates = this.#coordinatesAt(node);
    if (coordinates) this.#path.push({ node, coordinates });
    this.#record(node, walk);
    return true;
  }

  /** Checks a directive that is the client's and not the schema's, and returns whether it was one. */
  #takesDirective(node: DirectiveNode, parent: ASTNode): boolean {
    const { schema, documents, skipsLocal } = this.#input;
    const { definition, variables } = this.#current;
    if (nameOf(node) === 'defer' || nameOf(node) === 'stream') this.#current.hasIncremental = true;
    if (isApolloExport(node, this.#input)) {
      if (skipsLocal) this.#report(unknownDirective, sentExport(node, definition));
      return true;
    }
    if (!documents.clients.implies(nameOf(node), schema)) return false;
    const applied = { node, parent, definition, clients: documents.clients };
    for (const use of checkImpliedDirective(applied, this.#report)) variables.push(use);
    return true;
  }

  #staysInClient(node: ASTNode): boolean {
    const { schema, documents, skipsLocal } = this.#input;
    const { clients } = documents;
    if (node.kind === Kind.FIELD && nameOf(node) === RELAY_ID)
      return clients.allows(RELAY) || clients.allows(RELAY_COMMON);
    const isRest = node.kind === Kind.FIELD && clients.isRest(node, schema);
    if (!isRest && !isLocal(node)) return false;
    this.#current.hasLocal ||= isRest || clients.removes('client', schema);
    return isRest || skipsLocal;
  }

  /** Nothing for a node that names no part of the schema. The type info must have entered the node. */
  #coordinatesAt(node: ASTNode): readonly string[] | undefined {
    switch (node.kind) {
      case Kind.FIELD: {
        const parent = this.typeInfo.getParentType();
        return parent ? [memberCoordinate(parent.name, nameOf(node))] : [];
      }
      case Kind.DIRECTIVE:
        return [directiveCoordinate(nameOf(node))];
      case Kind.ARGUMENT: {
        const [owner] = this.coordinates;
        return owner ? [argumentCoordinate(owner, nameOf(node)), owner] : [];
      }
      case Kind.OBJECT_FIELD: {
        const parent = getNamedType(this.typeInfo.getParentInputType());
        return parent && [memberCoordinate(parent.name, nameOf(node)), ...this.coordinates];
      }
      default:
        return undefined;
    }
  }

  #record(node: ASTNode, walk: Walk): void {
    if (node.kind === Kind.FRAGMENT_SPREAD) {
      walk.spreads.push(node);
      walk.isPartial ||= !this.#input.documents.fragmentOf(node);
    } else if (node.kind === Kind.VARIABLE) {
      const parent = this.typeInfo.getParentInputType();
      walk.variables.push({
        node,
        definition: walk.definition,
        type: this.typeInfo.getInputType() ?? undefined,
        hasDefault: this.typeInfo.getDefaultValue() !== undefined,
        oneOf: isInputObjectType(parent) && parent.isOneOf ? parent.name : undefined,
        coordinates: this.coordinates,
      });
    }
  }

  #reportError(rule: Rule, violation: Violation): void {
    if (this.isOverErrorLimit) return;
    this.#current.errorCount += 1;
    const help = `After ${MAX_ERRORS} errors, the rest of this definition is not checked.`;
    this.#report(rule, this.isOverErrorLimit ? { ...violation, help } : violation);
  }
}
