import type { ASTNode } from 'graphql';
import type { Finding } from '../core/finding.js';
import type { Definition, Operation } from '../documents/model.js';

/** What a check has to say, before it is given a place. */
export interface Fault {
  code: string;
  message: string;
  help?: string | undefined;
  /** The node that the finding points at, as it is in `definition.node`. */
  node: ASTNode;
  definition: Definition;
  related?: readonly { message: string; node: ASTNode }[];
  /**
   * The parts of the schema that the verdict rests on, the most specific first: for a bad input field, that
   * field, then the argument that holds it, then the field that takes the argument.
   */
  coordinates: readonly string[];
  /** Only where it does not affect every operation that reaches `definition`. */
  operations?: readonly Operation[];
}

export type ReportFault = (fault: Fault) => void;

/** One error of a document against a schema. `code` and `node` identify it across two schemas. */
export interface DocumentError extends Fault {
  /** The operations that a server would refuse for it. */
  operations: readonly Operation[];
  finding: Finding;
}
