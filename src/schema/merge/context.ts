import type { ASTNode, StringValueNode } from 'graphql';
import { defineCode, type FindingCode } from '../../core/codes.js';
import type { Finding } from '../../core/finding.js';
import { placeOfName } from '../../core/source.js';
import type { Described } from '../nodes.js';
import type { Definitions } from '../values.js';

export const duplicateDefinition = defineCode(
  'duplicate-definition',
  'warning',
  'Something is defined twice in the same way, and is read once.',
);
export const descriptionDiffers = defineCode(
  'description-differs',
  'warning',
  'Something has two descriptions or two deprecation reasons, and the first is kept.',
);

/**
 * - `load`: the files are meant as one schema, so each repeat is tolerated with a warning.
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

/** Two definitions of one thing. The finding points at the second. */
interface Clash {
  coordinate: string;
  message: string;
  help: string;
  first: ASTNode;
  second: ASTNode;
}

export function reportClash(
  context: MergeContext,
  code: FindingCode,
  { first, second, ...rest }: Clash,
): void {
  const related = [{ message: 'First defined here.', ...placeOfName(first) }];
  context.findings.push(code({ ...rest, ...placeOfName(second), related }));
}

export function reportRepeat(
  context: MergeContext,
  coordinate: string,
  first: ASTNode,
  second: ASTNode,
): void {
  const message = `${coordinate} is defined twice; the two are read as one.`;
  const help = 'Keep one definition.';
  reportClash(context, duplicateDefinition, { coordinate, message, help, first, second });
}

/** Descriptions never conflict: the first that is not empty wins, and a different one gets a warning. */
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
    reportClash(context, descriptionDiffers, { coordinate, message, help, first, second });
  }
  return first?.description;
}
