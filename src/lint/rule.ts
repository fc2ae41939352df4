import type { ASTNode } from 'graphql';
import type { FindingCode, FindingDetails } from '../core/codes.js';
import type { Place, Related } from '../core/finding.js';
import type { OptionType } from '../core/options.js';
import type { Definition, Documents } from '../documents/model.js';
import type { Schema } from '../schema/model.js';
import type { Element, FieldElement, TypeElement } from './elements.js';

export interface Violation {
  message: string;
  help: string;
  /** What to point at. Default: the name of the element or the definition. */
  at?: ASTNode | Place | undefined;
  related?: Related[];
  /** Tells apart, in an accept file, the findings of one rule on one element or definition. */
  detail?: string;
}

export interface SchemaContext {
  schema: Schema;
  /** The elements that the team wrote. */
  elements: readonly Element[];
  /** Also those in generated files, for a rule that needs documents and so cannot be run on a schema alone. */
  withGenerated(): readonly Element[];
  types: readonly TypeElement[];
  /** Of object types and interfaces. */
  fields: readonly FieldElement[];
  documents: Documents;
  /** Whether the schema of `--since` has this element, so that a finding on it is left out. */
  isReleased(coordinate: string): boolean;
  now: Date;
  report(element: Element, violation: Violation): void;
}

export interface DocumentsContext {
  /** With the app's local types and fields. */
  schema: Schema;
  documents: Documents;
  /** The operations and fragments that the team wrote, in order of file and position. */
  definitions: readonly Definition[];
  report(definition: Definition, violation: Violation): void;
}

interface Checks<Options> {
  /** It runs only when the settings turn it on. */
  isOff?: true;
  /** Whether it reports on one file depends on the documents in others. */
  spansFiles?: true;
  options?: OptionType<Options>;
  checkSchema?(context: SchemaContext, options: Options): void;
  checkDocuments?(context: DocumentsContext, options: Options): void;
}

/** A rule is also the entry of its code, so one list serves to run the rules and to document them. */
export type LintRule = FindingCode & Checks<unknown>;

export function defineLintRule<Options>(code: FindingCode, checks: Checks<Options>): LintRule {
  return Object.assign((details: FindingDetails) => code(details), code, checks);
}
