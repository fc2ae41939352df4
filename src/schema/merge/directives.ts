import type { ConstDirectiveNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { isBuiltInDirective } from '../built-ins.js';
import { type Annotated, nameOf } from '../nodes.js';
import { canonicalDirective, printDirective } from '../values.js';
import { descriptionDiffers, type MergeContext, reportClash } from './context.js';

export const appliedDirectiveConflict = defineCode(
  'applied-directive-conflict',
  'error',
  'A directive that cannot repeat is applied with two sets of arguments.',
);

/** The directives that several parts apply to one thing, each once. */
export function mergeAppliedDirectives(
  context: MergeContext,
  coordinate: string,
  parts: readonly Annotated[],
): ConstDirectiveNode[] {
  const merged: ConstDirectiveNode[] = [];
  const firsts = new Map<string, ConstDirectiveNode>();
  const seen = new Set<string>();
  for (const part of parts) {
    const meaningOf = (directive: ConstDirectiveNode): string =>
      canonicalDirective(directive, context.definitions);
    const fresh = (part.directives ?? []).filter((directive) => !seen.has(meaningOf(directive)));
    const added = fresh.filter((directive) => canApplyWith(context, coordinate, firsts, directive));
    for (const directive of fresh) seen.add(meaningOf(directive));
    for (const directive of added) {
      merged.push(directive);
      if (!firsts.has(nameOf(directive))) firsts.set(nameOf(directive), directive);
    }
  }
  return merged;
}

function canApplyWith(
  context: MergeContext,
  coordinate: string,
  earlier: ReadonlyMap<string, ConstDirectiveNode>,
  second: ConstDirectiveNode,
): boolean {
  const name = nameOf(second);
  const first = earlier.get(name);
  // A directive with no definition may repeat, as federation's `@key` does.
  const mayRepeat = context.definitions.directives.get(name)?.repeatable ?? !isBuiltInDirective(name);
  if (!first || mayRepeat) return true;

  if (name === 'deprecated') {
    const message = `${coordinate} is deprecated for two reasons; the first is kept.`;
    const help = 'Give the reason once, or the same way everywhere.';
    reportClash(context, descriptionDiffers, { coordinate, message, help, first, second });
  } else {
    const message = `${coordinate} has both ${printDirective(first)} and ${printDirective(second)}.`;
    const help = `Keep one of them: @${name} is not repeatable.`;
    reportClash(context, appliedDirectiveConflict, { coordinate, message, help, first, second });
  }
  return false;
}
