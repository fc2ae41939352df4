import type { ASTNode, StringValueNode } from 'graphql';
import type { Finding } from '../../core/finding.js';
import { placeOfName } from '../../core/source.js';
import type { Definitions } from '../values.js';

/**
 * - `load`: the files are meant as one schema, so each repeat is a flaw to tolerate and mention.
 * - `stitch`: repeats are expected, and must be the same in all but descriptions.
 * - `unite`: same-named types and fields are combined wherever they do not contradict each other.
 */
export type MergeMode = 'load' | 'stitch' | 'unite';

export interface MergeContext {
  mode: MergeMode;
  /** The first definition of each name, to tell what values mean before the merge is done. */
  definitions: Definitions;
  /** Errors are conflicts; warnings are repairs. */
  findings: Finding[];
}

export interface Clash {
  code: string;
  coordinate: string;
  message: string;
  help: string;
  first: ASTNode;
  second: ASTNode;
}

function report(
  context: MergeContext,
  severity: 'error' | 'warning',
  { first, second, ...rest }: Clash,
): void {
  const related = [{ message: 'First defined here.', ...placeOfName(first) }];
  context.findings.push({ ...rest, severity, ...placeOfName(second), related });
}

export function reportConflict(context: MergeContext, clash: Clash): void {
  report(context, 'error', clash);
}

export function reportRepair(context: MergeContext, clash: Clash): void {
  report(context, 'warning', clash);
}

export function reportRepeat(
  context: MergeContext,
  coordinate: string,
  first: ASTNode,
  second: ASTNode,
): void {
  const message = `${coordinate} is defined twice; the two are read as one.`;
  const help = 'Keep one definition.';
  reportRepair(context, { code: 'duplicate-definition', coordinate, message, help, first, second });
}

type Described = ASTNode & { readonly description?: StringValueNode | undefined };

/** Descriptions never conflict: the first that is not empty wins, and a loser is mentioned. */
export function mergeDescriptions(
  context: MergeContext,
  coordinate: string,
  nodes: readonly Described[],
): StringValueNode | undefined {
  const [first, ...others] = nodes.filter((node) => node.description?.value.trim());
  const second = others.find((node) => node.description?.value !== first?.description?.value);
  if (first && second) {
    const message = `${coordinate} has two descriptions; the first is kept.`;
    const help = 'Describe it once, or the same way everywhere.';
    reportRepair(context, { code: 'description-differs', coordinate, message, help, first, second });
  }
  return first?.description;
}
