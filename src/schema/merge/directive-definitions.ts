import type { DirectiveDefinitionNode, DirectiveExtensionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import type { Finding } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { oneLine } from '../../core/text.js';
import { directiveCoordinate } from '../coordinates.js';
import { hasRepeats, nameOf } from '../nodes.js';
import { type MergeContext, mergeDescriptions, reportClash, reportRepeat } from './context.js';
import { mergeAppliedDirectives } from './directives.js';
import { mergeArguments } from './members.js';
import { directiveDefinitionSignature } from './signature.js';

export const directiveExtensionDropped = defineCode(
  'directive-extension-dropped',
  'warning',
  '`extend directive` names a directive that the schema does not define.',
);
export const directiveConflict = defineCode(
  'directive-conflict',
  'error',
  'A directive is defined twice in different ways.',
);

/** Folds the definitions of one directive into one. They must agree in every mode. */
export function mergeDirectiveDefinitions(
  context: MergeContext,
  [first, ...others]: [DirectiveDefinitionNode, ...DirectiveDefinitionNode[]],
  extensions: readonly DirectiveExtensionNode[] = [],
): DirectiveDefinitionNode {
  if (others.length + extensions.length === 0 && !hasRepeats(first.arguments ?? [])) return first;

  const coordinate = directiveCoordinate(nameOf(first));
  const one = directiveDefinitionSignature(context, first);
  const repeats = others.filter((second) => {
    const other = directiveDefinitionSignature(context, second);
    if (one === other) return true;
    const message = `${coordinate} is defined twice, as \`${oneLine(one)}\` and as \`${oneLine(other)}\`.`;
    const help = 'Make the two agree, or rename one.';
    reportClash(context, directiveConflict, { coordinate, message, help, first, second });
    return false;
  });
  if (repeats[0] && context.mode === 'load') reportRepeat(context, coordinate, first, repeats[0]);

  const all = [first, ...repeats];
  const argumentLists = all.map((definition) => definition.arguments ?? []);
  return {
    ...first,
    description: mergeDescriptions(context, coordinate, all),
    arguments: mergeArguments(context, coordinate, argumentLists),
    directives: mergeAppliedDirectives(context, coordinate, [...all, ...extensions]),
  };
}

export function extensionOfNoDirective(extension: DirectiveExtensionNode): Finding {
  const coordinate = directiveCoordinate(nameOf(extension));
  return directiveExtensionDropped({
    message: `${coordinate} is extended, but the schema does not define it, so the extension is dropped.`,
    help: 'Name the file that defines it too, or remove the extension.',
    coordinate,
    ...placeOf(extension),
  });
}
