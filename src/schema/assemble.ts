import type { ConstDirectiveNode, TypeDefinitionNode } from 'graphql';
import { defineCode, type FindingCode } from '../core/codes.js';
import { groupBy } from '../core/collections.js';
import type { Finding } from '../core/finding.js';
import { placeOf, placeOfName } from '../core/source.js';
import { closestWord } from '../core/suggest.js';
import { BUILT_IN_SCALARS } from './built-ins.js';
import { directiveCoordinate } from './coordinates.js';
import { detectDialects, isPlatformDirective, platformType } from './dialects.js';
import { fieldsOf, typeNameOf } from './lookup.js';
import type { MergeMode } from './merge/context.js';
import { mergeDefinitions } from './merge/index.js';
import { typeConflict } from './merge/types.js';
import { DEFAULT_ROOT_NAMES, type Schema } from './model.js';
import { KIND_NAMES, nameOf } from './nodes.js';
import type { SchemaPart } from './parse-sdl.js';
import { type BadReference, checkReferences, isAllowedAs, kindOf, type TypeUse } from './references.js';
import { unknownType } from './unknown-type.js';

export const rootOnlyExtended = defineCode(
  'root-only-extended',
  'warning',
  'A root type is extended but never defined, so its extensions are read as its definition.',
);
export const undefinedDirective = defineCode(
  'undefined-directive',
  'warning',
  'The schema applies a directive that it does not define, which is kept as written.',
);
export const wrongKindOfType = defineCode(
  'wrong-kind-of-type',
  'error',
  'A type stands where its kind is not allowed, such as an input type as the result of a field.',
);

export interface Assembled {
  /** Usable only when there are no errors. */
  schema: Schema;
  /** Conflicts and unknown types, which gqlt cannot repair. */
  errors: Finding[];
  /** What was tolerated. */
  warnings: Finding[];
}

/** Past this many unknown names the cause is a missing file, and looking for each one's typo only takes time. */
const MAX_SUGGESTIONS = 20;
const MAX_OTHER_USES = 5;

/** Makes one schema of what files and replies define, and adds the types that their platform supplies. */
export function assembleSchema(parts: readonly SchemaPart[], mode: MergeMode = 'load'): Assembled {
  const definitions = parts.flatMap((part) => part.definitions);
  const { extendedOnly, findings: mergeFindings, ...draft } = mergeDefinitions(definitions, mode);
  const { badReferences, undefinedDirectives } = checkReferences(draft);
  const unknownNames = new Set(
    badReferences.map(({ node }) => nameOf(node)).filter((name) => !kindOf(draft, name)),
  );
  const dialects = detectDialects(draft, [...unknownNames, ...undefinedDirectives.keys()]);

  const impliedTypes = new Set<string>();
  for (const name of unknownNames) {
    const type = platformType(draft, dialects, name);
    if (!type) continue;
    draft.types.set(name, type);
    impliedTypes.add(name);
    // A supplied type may refer to another.
    for (const inner of fieldsOf(type).map(typeNameOf)) if (!kindOf(draft, inner)) unknownNames.add(inner);
  }

  const rootNames = Object.values(draft.roots).map(nameOf);
  const usualNames: string[] = Object.values(DEFAULT_ROOT_NAMES);
  const extended = groupBy(extendedOnly, (type) => {
    if (rootNames.includes(nameOf(type))) return 'root';
    return usualNames.includes(nameOf(type)) ? 'unlisted root' : 'foreign';
  });
  const foreign = extended.get('foreign') ?? [];
  const isSubgraph = dialects.has('federation');
  const schema: Schema = {
    ...draft,
    dialects,
    impliedTypes,
    foreignTypes: new Set(foreign.map(nameOf)),
    readFrom: parts.some((part) => part.readFrom === 'introspection') ? 'introspection' : 'sdl',
    notIntrospected: parts.find((part) => part.notIntrospected)?.notIntrospected,
    place: parts.find((part) => part.readFrom === 'introspection')?.place ?? {},
  };

  // A name that is defined as two kinds is already reported as a conflict, so its uses are not checked.
  const conflicting = new Set(
    mergeFindings.filter(({ code }) => code === typeConflict.code).map(({ coordinate }) => coordinate),
  );
  const findings = [
    ...parts.flatMap((part) => part.repairs),
    ...mergeFindings,
    ...(isSubgraph ? [] : foreign.map((type, index) => undefinedExtensionTarget(schema, type, index))),
    ...(isSubgraph || mode !== 'load' ? [] : (extended.get('root') ?? []).map(undefinedRoot)),
    ...(extended.get('unlisted root') ?? []).map(unlistedRoot),
    ...referenceFindings(
      schema,
      badReferences.filter(({ node }) => !conflicting.has(nameOf(node))),
    ),
    ...[...undefinedDirectives.values()]
      .filter((use) => !isPlatformDirective(schema, nameOf(use)))
      .map(undefinedDirectiveAt),
  ].map((finding) => (finding.file === undefined ? { ...finding, ...schema.place } : finding));
  return {
    schema,
    errors: findings.filter((finding) => finding.severity === 'error'),
    warnings: findings.filter((finding) => finding.severity === 'warning'),
  };
}

function helpForUnknownType(schema: Schema, name: string, index: number): string {
  const known = (): string[] =>
    [...schema.types.keys(), ...BUILT_IN_SCALARS].filter((other) => other !== name);
  const likely = index < MAX_SUGGESTIONS ? closestWord(name, known()) : undefined;
  return likely
    ? `Did you mean ${likely}?`
    : `Define ${name}, or add the file that defines it to the source.`;
}

function extendedOnlyAt(code: FindingCode, type: TypeDefinitionNode, ending: string, help: string): Finding {
  const message = `${nameOf(type)} is extended but never defined${ending}.`;
  return code({ message, help, coordinate: nameOf(type), ...placeOfName(type) });
}

function undefinedExtensionTarget(schema: Schema, type: TypeDefinitionNode, index: number): Finding {
  return extendedOnlyAt(unknownType, type, '', helpForUnknownType(schema, nameOf(type), index));
}

function undefinedRoot(type: TypeDefinitionNode): Finding {
  const help = `Add the line \`type ${nameOf(type)}\`.`;
  return extendedOnlyAt(rootOnlyExtended, type, '; its extensions are read as its definition', help);
}

function unlistedRoot(type: TypeDefinitionNode): Finding {
  const help = `Name it in the schema block, or move its fields to the ${nameOf(type).toLowerCase()} root.`;
  return extendedOnlyAt(rootOnlyExtended, type, ', and the schema block does not make it a root', help);
}

function undefinedDirectiveAt(use: ConstDirectiveNode): Finding {
  return undefinedDirective({
    message: `@${nameOf(use)} is applied but never defined; it is kept as written.`,
    help: `Define it: \`directive @${nameOf(use)} on …\`.`,
    coordinate: directiveCoordinate(nameOf(use)),
    ...placeOf(use),
  });
}

const NEEDS: Readonly<Record<TypeUse, string>> = {
  output: 'an output type',
  input: 'a scalar, an enum or an input type',
  interface: 'an interface',
  object: 'an object type',
};

/** One finding for each unknown name, and one for each place where a type of the wrong kind stands. */
function referenceFindings(schema: Schema, references: readonly BadReference[]): Finding[] {
  return [...groupBy(references, ({ node }) => nameOf(node))].flatMap(([name, uses], index) => {
    const kind = kindOf(schema, name);
    if (kind) {
      return uses
        .filter(({ use }) => !isAllowedAs(kind, use))
        .map(({ node, use, coordinate }) =>
          wrongKindOfType({
            message: `${coordinate} needs ${NEEDS[use]}, but ${name} is ${KIND_NAMES[kind]}.`,
            help: `Name ${NEEDS[use]} there.`,
            coordinate,
            ...placeOf(node),
          }),
        );
    }
    const [first, ...others] = uses;
    if (!first) return [];
    const related = others
      .slice(0, MAX_OTHER_USES)
      .map(({ node, coordinate }) => ({ message: `Also used by ${coordinate}.`, ...placeOf(node) }));
    return unknownType({
      message: `Unknown type ${name} in ${first.coordinate}.`,
      help: helpForUnknownType(schema, name, index),
      coordinate: first.coordinate,
      ...placeOf(first.node),
      ...(related.length > 0 && { related }),
    });
  });
}
