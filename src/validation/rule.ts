import type { ASTNode, ASTVisitor, GraphQLInputType, TypeInfo, VariableNode } from 'graphql';
import type { CodeEntry, FindingCode, FindingDetails } from '../core/codes.js';
import type { Suggester } from '../core/suggest.js';
import type { Definition, Documents, Operation } from '../documents/model.js';
import type { Schema } from '../schema/model.js';

/** What a rule reports. It becomes a finding once it has the rule's code, a severity and a place. */
export interface Violation {
  message: string;
  help?: string | undefined;
  /** The node that the finding points at, inside `definition.node`. */
  node: ASTNode;
  definition: Definition;
  related?: readonly { message: string; node: ASTNode }[];
  /**
   * The parts of the schema that are involved, the most specific first: for a bad input field, that
   * field, then the argument that holds it, then the field that takes the argument.
   */
  coordinates?: readonly string[];
  /** The operations that it affects. Default: all that reach `definition`. */
  operations?: readonly Operation[];
}

/** A conflict lists more related places than other errors do, because each of them may need an edit. */
export const MAX_CONFLICTING = 100;

/** What one run of the rules is about. */
export interface RuleInput {
  schema: Schema;
  documents: Documents;
  /** The definitions to check, together with the fragments that they reach. */
  roots: readonly Definition[];
  /** Whether what is marked `@client` is skipped, because the schema has no local fields. */
  skipsLocal: boolean;
}

export interface RuleContext extends RuleInput {
  /** The user's options for this rule. */
  options: Readonly<Record<string, unknown>>;
  /** Each rule has its own, so that a flood of one kind of error leaves the others their suggestions. */
  suggester: Suggester;
  report(violation: Violation): void;
}

/** Where the walk is. It changes from one node to the next. */
export interface WalkPosition {
  readonly definition: Definition;
  readonly typeInfo: TypeInfo;
  /** The schema coordinates from the current node back to the nearest field or directive. */
  readonly coordinates: readonly string[];
  /** The definition has too many errors, so further reports are dropped. */
  readonly isOverErrorLimit: boolean;
}

export interface VariableUse {
  node: VariableNode;
  definition: Definition;
  /** The type that the position expects, if it is known. */
  type?: GraphQLInputType | undefined;
  /** The position has a default of its own. */
  hasDefault?: boolean;
  /** The `@oneOf` input type whose field it fills. */
  oneOf?: string | undefined;
  /** The client reads it and leaves it out of what it sends. */
  isRemoved?: boolean;
  coordinates: readonly string[];
  /** It stands for all these, which differ only in their place. A rule judges it and reports its `writtenUses`. */
  alike?: readonly VariableUse[];
}

/** What the walk saw in a definition, or in an operation and all that it reaches. */
export interface Usage {
  variables: VariableUse[];
  /** Some of it is marked `@client` or `@rest`. */
  hasLocal: boolean;
  /** Some of it has `@defer` or `@stream`. */
  hasIncremental: boolean;
  /** Not all of it was seen: a spread has no fragment, or there were too many errors. */
  isPartial: boolean;
}

/** A rule implements whichever of the three checks suit it. */
export interface RuleChecks extends Pick<CodeEntry, 'options'> {
  /** A server accepts documents that break this rule, so it does not decide whether they are valid. */
  isAdvisory?: boolean;
  /** Visits each definition once, however many operations reach it, and does not follow spreads. */
  visitor?(context: RuleContext, position: WalkPosition): ASTVisitor;
  /** The visitor reports nothing in what `PlainDefinitions` accepts, so it need not see that. */
  acceptsPlain?: boolean;
  /** Called for each operation, after it and its fragments were visited. */
  checkOperation?(context: RuleContext, operation: Operation, usage: Usage): void;
  /** Called once, at the end. */
  checkAll?(context: RuleContext): void;
}

/** A rule is also the entry of its code, so one list serves to run the rules and to document them. */
export type Rule = FindingCode & RuleChecks;

export function defineRule(code: FindingCode, checks: RuleChecks): Rule {
  return Object.assign((details: FindingDetails) => code(details), code, checks);
}

/** Reports a violation of a rule from outside that rule's own checks. */
export type ReportViolation = (rule: Rule, violation: Violation) => void;
