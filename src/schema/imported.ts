import { type ASTNode, isTypeDefinitionNode, isTypeExtensionNode, print } from 'graphql';
import { defineCode } from '../core/codes.js';
import { append, cached } from '../core/collections.js';
import { formatPlace } from '../core/finding.js';
import type { SchemaDefinition, SchemaPart } from './parse-sdl.js';

export const unfollowedImport = defineCode(
  'unfollowed-import',
  'warning',
  'A schema imports or interpolates definitions that cannot be found, so they are not read.',
);

const MEMBER_KEYS = ['interfaces', 'directives', 'fields', 'values', 'types'] as const;
type Members = Partial<Record<(typeof MEMBER_KEYS)[number], readonly ASTNode[]>>;

const importedParts = new WeakSet<SchemaPart>();

/** Marks a part that no source named, and that another part brought in. */
export function asImported(part: SchemaPart): SchemaPart {
  importedParts.add(part);
  return part;
}

const keyOf = (definition: SchemaDefinition): string =>
  isTypeDefinitionNode(definition) || isTypeExtensionNode(definition) ? definition.name.value : '';

const membersOf = (definition: SchemaDefinition): string[] =>
  keyOf(definition) === ''
    ? [print(definition)]
    : MEMBER_KEYS.flatMap((key) => (definition as Members)[key] ?? []).map(print);

/** What a schema has so far, to which imported definitions add only what is new. */
class KnownDefinitions {
  readonly #byName = new Map<string, SchemaDefinition[]>();
  readonly #members = new Map<string, Set<string>>();

  constructor(definitions: readonly SchemaDefinition[]) {
    for (const definition of definitions) append(this.#byName, keyOf(definition), definition);
  }

  /** The part of a definition that is new. For a type that is defined already, it is an extension. */
  add(definition: SchemaDefinition): SchemaDefinition[] {
    const name = keyOf(definition);
    const earlier = this.#byName.get(name) ?? [];
    const known = cached(this.#members, name, () => new Set(earlier.flatMap(membersOf)));
    const isDefined = earlier.some(
      ({ kind }) => kind === definition.kind && isTypeDefinitionNode(definition),
    );
    const fresh = membersOf(definition).filter((member) => !known.has(member));
    if (fresh.length === 0 && (isDefined || !isTypeDefinitionNode(definition))) return [];

    const kind = isDefined ? definition.kind.replace('Definition', 'Extension') : definition.kind;
    const members = MEMBER_KEYS.filter((key) => name !== '' && key in definition).map((key) => [
      key,
      (definition as Members)[key]?.filter((member) => !known.has(print(member))),
    ]);
    for (const member of fresh) known.add(member);
    append(this.#byName, name, definition);
    return [{ ...definition, ...Object.fromEntries(members), kind }];
  }
}

/**
 * Several files may import one definition, a source may name its file too, and a root type is often defined in
 * every file. So imported parts keep only what is new, and types of one name unite, as graphql-tools has it.
 */
export function uniteImported(sources: readonly SchemaPart[][]): SchemaPart[][] {
  const own = sources.flat().filter((part) => !importedParts.has(part));
  if (own.length === sources.flat().length) return [...sources];
  const known = new KnownDefinitions(own.flatMap(({ definitions }) => definitions));
  const reported = new Set(
    own.flatMap(({ repairs }) => repairs.map((each) => formatPlace(each) + each.message)),
  );
  const trimmed = (part: SchemaPart): SchemaPart => {
    const repairs = part.repairs.filter((each) => !reported.has(formatPlace(each) + each.message));
    for (const each of repairs) reported.add(formatPlace(each) + each.message);
    return asImported({ ...part, repairs, definitions: part.definitions.flatMap((each) => known.add(each)) });
  };
  return sources.map((parts) => parts.map((part) => (importedParts.has(part) ? trimmed(part) : part)));
}
