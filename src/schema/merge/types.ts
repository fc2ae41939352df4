import { isTypeExtensionNode, Kind, type NamedTypeNode, type TypeDefinitionNode } from 'graphql';
import { defineCode } from '../../core/codes.js';
import { groupBy, uniqueBy } from '../../core/collections.js';
import { listWords, oneLine } from '../../core/text.js';
import { memberCoordinate } from '../coordinates.js';
import {
  argumentsOf,
  directiveOn,
  hasRepeats,
  interfacesOf,
  KIND_NAMES,
  keywordOf,
  membersOf,
  nameOf,
  type TypePart,
  unionMembersOf,
} from '../nodes.js';
import {
  duplicateDefinition,
  type MergeContext,
  mergeDescriptions,
  reportClash,
  reportRepeat,
} from './context.js';
import { mergeAppliedDirectives } from './directives.js';
import { mergeMembers } from './members.js';
import { typeSignatures } from './signature.js';

export const typeConflict = defineCode(
  'type-conflict',
  'error',
  'A type is defined twice in different ways.',
);

/** Federation spells `extend type` as `@extends` for servers that cannot extend an absent type. */
function isExtension(part: TypePart): boolean {
  return isTypeExtensionNode(part) || directiveOn(part, 'extends') !== undefined;
}

function hasNoRepeats(part: TypePart): boolean {
  const members = membersOf(part);
  return !(
    hasRepeats(members) ||
    hasRepeats(interfacesOf(part)) ||
    hasRepeats(unionMembersOf(part)) ||
    members.some((member) => hasRepeats(argumentsOf(member)))
  );
}

/** Folds all the definitions and extensions of one name into one definition. */
export function mergeType(
  context: MergeContext,
  parts: [TypePart, ...TypePart[]],
  isRoot: boolean,
): TypeDefinitionNode {
  if (parts.length === 1 && !isTypeExtensionNode(parts[0]) && hasNoRepeats(parts[0])) return parts[0];

  const base = parts.find((part) => !isExtension(part)) ?? parts[0];
  const others = parts.filter((part) => part !== base && isOfSameKind(context, base, part));
  const extensions = others.filter(isExtension);
  const definitions = others.filter((part) => !isExtension(part));
  const repeats = isRoot ? definitions : agreeingWith(context, base, definitions, extensions);
  if (repeats[0] && context.mode === 'load') reportRepeat(context, nameOf(base), base, repeats[0]);
  // A type that is defined twice was just mentioned; naming each of its members too would be noise.
  return combineParts(
    context,
    [base, ...repeats, ...extensions],
    context.mode === 'load' && repeats.length === 0,
  );
}

function isOfSameKind(context: MergeContext, first: TypePart, second: TypePart): boolean {
  if (keywordOf(first) === keywordOf(second)) return true;
  const coordinate = nameOf(first);
  const message = `${coordinate} is both ${KIND_NAMES[keywordOf(first)]} and ${KIND_NAMES[keywordOf(second)]}.`;
  const help = 'Rename one of them.';
  reportClash(context, typeConflict, { coordinate, message, help, first, second });
  return false;
}

/** A definition with no body only declares the name, so that other files can extend it. */
function isPlaceholder(part: TypePart): boolean {
  return keywordOf(part) !== 'scalar' && membersOf(part).length + unionMembersOf(part).length === 0;
}

/** What an extension adds belongs to every definition, so it is no difference between them. */
function agreeingWith(
  context: MergeContext,
  base: TypePart,
  definitions: TypePart[],
  extensions: TypePart[],
): TypePart[] {
  if (definitions.length === 0) return [];
  const inExtensions = new Set(extensions.flatMap((part) => typeSignatures(context, part)));
  const standard = [base, ...definitions].find((part) => !isPlaceholder(part)) ?? base;
  return definitions.filter((part) => definitionsAgree(context, standard, part, inExtensions));
}

function definitionsAgree(
  context: MergeContext,
  first: TypePart,
  second: TypePart,
  inExtensions: ReadonlySet<string>,
): boolean {
  if (first === second || isPlaceholder(second)) return true;
  const counts = (signature: string): boolean =>
    !inExtensions.has(signature) && (context.mode !== 'unite' || signature === '@oneOf');
  const signaturesOf = (part: TypePart): Set<string> => new Set(typeSignatures(context, part).filter(counts));
  const [ofFirst, ofSecond] = [signaturesOf(first), signaturesOf(second)];
  const differences = [
    ...describeExtra('first', ofFirst, ofSecond),
    ...describeExtra('second', ofSecond, ofFirst),
  ];
  if (differences.length === 0) return true;

  const coordinate = nameOf(first);
  const message = `${coordinate} is defined twice, differently: ${differences.join('; ')}.`;
  const way = context.mode === 'unite' ? '' : ' To unite them, use `gqlt stitch --merge-types`.';
  const help = `Make the two agree, or rename one.${way}`;
  reportClash(context, typeConflict, { coordinate, message, help, first, second });
  return false;
}

function describeExtra(which: string, own: Set<string>, others: Set<string>): string[] {
  const extra = [...own]
    .filter((signature) => !others.has(signature))
    .map((text) => `\`${oneLine(text, 80)}\``);
  return extra.length === 0 ? [] : [`only the ${which} has ${listWords(extra, 'and', 4)}`];
}

/** The interfaces or the union members that the parts of a type list, each once. */
function mergeNames(
  context: MergeContext,
  coordinate: string,
  lists: (readonly NamedTypeNode[])[],
): NamedTypeNode[] {
  for (const list of lists) {
    for (const [name, [first, second]] of groupBy(list, nameOf)) {
      if (!first || !second) continue;
      const message = `${coordinate} lists ${name} twice.`;
      const help = 'List it once.';
      reportClash(context, duplicateDefinition, { coordinate, message, help, first, second });
    }
  }
  return uniqueBy(lists.flat(), nameOf);
}

/** Only the name of the result has a `loc`, because its parts stand in several places. */
function combineParts(
  context: MergeContext,
  parts: [TypePart, ...TypePart[]],
  warnIfShared: boolean,
): TypeDefinitionNode {
  const [base] = parts;
  const name = nameOf(base);
  const common = {
    name: base.name,
    description: mergeDescriptions(context, name, parts),
    directives: mergeAppliedDirectives(context, name, parts),
  };
  const lists = parts.map(membersOf);
  const members = mergeMembers(context, {
    lists,
    coordinateOf: (member) => memberCoordinate(name, member),
    warnIfShared,
  });
  const interfaces = mergeNames(context, name, parts.map(interfacesOf));
  const fields = members.filter((member) => member.kind === Kind.FIELD_DEFINITION);

  switch (keywordOf(base)) {
    case 'scalar':
      return { kind: Kind.SCALAR_TYPE_DEFINITION, ...common };
    case 'type':
      return { kind: Kind.OBJECT_TYPE_DEFINITION, ...common, interfaces, fields };
    case 'interface':
      return { kind: Kind.INTERFACE_TYPE_DEFINITION, ...common, interfaces, fields };
    case 'union': {
      const types = mergeNames(context, name, parts.map(unionMembersOf));
      return { kind: Kind.UNION_TYPE_DEFINITION, ...common, types };
    }
    case 'enum': {
      const values = members.filter((member) => member.kind === Kind.ENUM_VALUE_DEFINITION);
      return { kind: Kind.ENUM_TYPE_DEFINITION, ...common, values };
    }
    case 'input': {
      const inputs = members.filter((member) => member.kind === Kind.INPUT_VALUE_DEFINITION);
      return { kind: Kind.INPUT_OBJECT_TYPE_DEFINITION, ...common, fields: inputs };
    }
  }
}
