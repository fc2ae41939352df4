import { type InputValueDefinitionNode, Kind } from 'graphql';
import type { FindingCode } from '../../core/codes.js';
import { cached, groupBy } from '../../core/collections.js';
import type { Definition } from '../../documents/model.js';
import { type MemberUse, UseFinder } from '../../documents/selections/uses.js';
import { BUILT_IN_SCALARS } from '../../schema/built-ins.js';
import {
  argumentCoordinate,
  directiveCoordinate,
  onType,
  parseCoordinate,
} from '../../schema/coordinates.js';
import {
  canBe,
  fieldOf,
  inputFieldsOf,
  isObjectType,
  objectTypesOf,
  typeNameOf,
} from '../../schema/lookup.js';
import { OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { deprecationOf, findNamed, nameOf } from '../../schema/nodes.js';
import type { DocumentError } from '../../validation/index.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';
import { contains, type Hit, type HitSearch } from './hit.js';
import type { RefusedValues } from './variables.js';

const RETYPED_INPUTS: readonly FindingCode[] = [codes.argumentTypeChanged, codes.inputFieldTypeChanged];

const NARROWED_INPUTS: readonly FindingCode[] = [
  ...RETYPED_INPUTS,
  codes.argumentBecameRequired,
  codes.inputFieldBecameRequired,
  codes.oneOfAdded,
];

/** For each error of validation, the changes that can bring it about, the likeliest first. */
const POSSIBLE_CAUSES = new Map<string, readonly FindingCode[]>([
  ['unknown-type', [codes.typeRemoved]],
  ['unknown-field', [codes.fieldRemoved]],
  ['wrong-selection', [codes.fieldTypeChanged]],
  ['unknown-directive', [codes.directiveRemoved, codes.directiveLocationRemoved]],
  ['duplicate-directive', [codes.directiveNoLongerRepeatable]],
  ['unknown-argument', [codes.argumentRemoved]],
  ['missing-argument', [codes.requiredArgumentAdded, codes.argumentBecameRequired, ...RETYPED_INPUTS]],
  ['variable-type-mismatch', NARROWED_INPUTS],
  ['field-conflict', [codes.fieldBecameNullable, codes.fieldTypeChanged, codes.fieldBecameNonNull]],
  [
    'invalid-value',
    [codes.enumValueRemoved, codes.inputFieldRemoved, codes.requiredInputFieldAdded, ...NARROWED_INPUTS],
  ],
]);

const typeIn = (coordinate: string): string => parseCoordinate(coordinate).type ?? '';

function inputAt(schema: Schema, coordinate: string): InputValueDefinitionNode | undefined {
  const { type = '', member = '', directive, argument = '' } = parseCoordinate(coordinate);
  if (directive) return findNamed(schema.directives.get(directive)?.arguments, argument);
  if (argument) return findNamed(fieldOf(schema, type, member)?.arguments, argument);
  return findNamed(inputFieldsOf(schema.types.get(type)), member);
}

/** Ties an error against the new schema to the change behind it. */
export class Causes {
  readonly #search: HitSearch;
  readonly #refusedValues: RefusedValues;
  /** The selections that now have another type. Below one, anything may be wrong. */
  readonly #retyped: ReadonlyMap<Definition, Hit[]>;
  /** The fields of a renamed root are compared under its old name. */
  readonly #oldRootNames = new Map<string, string>();
  readonly #scalarCauses = new Map<Definition, Map<string, Change | undefined>>();

  constructor(search: HitSearch, refusedValues: RefusedValues, useHits: readonly Hit[]) {
    const { before, after } = search;
    this.#search = search;
    this.#refusedValues = refusedValues;
    this.#retyped = groupBy(
      useHits.filter(
        ({ code, cause }) => code === codes.hitResponse && cause?.kind !== codes.fieldBecameNullable,
      ),
      ({ definition }) => definition,
    );
    for (const kind of OPERATION_KINDS) {
      const [from, to] = [before, after].map(({ roots }) => roots[kind]?.name.value);
      if (from && to && !after.types.has(from)) this.#oldRootNames.set(to, from);
    }
  }

  of(error: DocumentError): Change | undefined {
    const { index } = this.#search;
    const coordinates = this.#coordinatesOf(error);
    const possible = POSSIBLE_CAUSES.get(error.code) ?? [];
    return (
      coordinates.flatMap((coordinate) => index.at(coordinate, possible))[0] ??
      (error.code === 'impossible-spread' ? this.#ofLostOverlap(coordinates) : undefined) ??
      coordinates.flatMap((coordinate) => index.at(typeIn(coordinate), [codes.typeKindChanged]))[0] ??
      this.#retyped.get(error.definition)?.findLast(({ node }) => contains(node, error.node))?.cause ??
      this.#ofDroppedDefault(coordinates[0] ?? '') ??
      this.#ofRemovedScalar(error) ??
      this.#ofRenamedRoot(error) ??
      this.#ofRoot(error)
    );
  }

  /** Whether the error may be false, because it is about a deprecated input that the new schema's introspection left out. */
  mayBeFalse(error: DocumentError): boolean {
    if (!this.#search.after.notIntrospected?.has('deprecatedInputs')) return false;
    return this.#coordinatesOf(error).some((coordinate) => {
      const input = inputAt(this.#search.before, coordinate);
      return input !== undefined && deprecationOf(input) !== undefined;
    });
  }

  /** The error's coordinates, with roots under their old names, and that of the directive or argument it points at. */
  #coordinatesOf({ coordinates, node }: DocumentError): string[] {
    const known = coordinates.map((each) => {
      const oldName = this.#oldRootNames.get(typeIn(each));
      return oldName ? onType(each, oldName) : each;
    });
    if (node.kind === Kind.DIRECTIVE) return [...known, directiveCoordinate(nameOf(node))];
    return node.kind === Kind.ARGUMENT ? [...known, argumentCoordinate(known[0] ?? '', nameOf(node))] : known;
  }

  /** graphql-js drops a default that no longer fits its type, and a non-null input is then required. */
  #ofDroppedDefault(coordinate: string): Change | undefined {
    const input = inputAt(this.#search.before, coordinate);
    return input?.defaultValue && this.#refusedValues.within(typeNameOf(input))[0];
  }

  /** A schema loses a built-in scalar together with its last use, and a variable of that type is then invalid. */
  #ofRemovedScalar({ code, coordinates: [scalar = ''], definition }: DocumentError): Change | undefined {
    if (code !== 'unknown-type' || !BUILT_IN_SCALARS.has(scalar)) return undefined;
    const known = cached(this.#scalarCauses, definition, () => new Map());
    return cached(known, scalar, () => this.#findRetypedUse(definition, scalar));
  }

  #findRetypedUse(definition: Definition, scalar: string): Change | undefined {
    const { before, documents, index } = this.#search;
    let cause: Change | undefined;
    const member = ({ coordinate, member }: MemberUse): void => {
      if ('type' in member && typeNameOf(member) === scalar)
        cause ??= index.at(coordinate, RETYPED_INPUTS)[0];
    };
    const finder = new UseFinder(before, { member });
    for (const each of [definition, ...documents.reachedBy(definition)]) finder.search(each);
    return cause;
  }

  /** A spread became impossible because an object type that belonged to both types has left one. */
  #ofLostOverlap([one = '', other = '']: readonly string[]): Change | undefined {
    const { before, index } = this.#search;
    const shared = isObjectType(before, other)
      ? [other].filter((object) => canBe(before, one, object))
      : objectTypesOf(before, one).filter((object) => canBe(before, other, object));
    return shared.flatMap((object) => [
      ...[one, other].flatMap((abstract) => [
        ...index.withDetail(abstract, codes.unionMemberRemoved, object),
        ...index.withDetail(object, codes.implementationRemoved, abstract),
      ]),
      ...index.at(object, [codes.typeRemoved, codes.typeKindChanged]),
    ])[0];
  }

  /** A fragment on the old name of a root has no type any more. */
  #ofRenamedRoot({ code, coordinates }: DocumentError): Change | undefined {
    if (code !== 'unknown-type') return undefined;
    const { before, index } = this.#search;
    const kind = OPERATION_KINDS.find((each) => before.roots[each]?.name.value === coordinates[0]);
    return kind && index.atRoot(kind)[0];
  }

  #ofRoot({ definition }: DocumentError): Change | undefined {
    if (definition.kind !== 'operation') return undefined;
    const { before, index } = this.#search;
    const kind = definition.node.operation;
    const root = before.roots[kind]?.name.value ?? '';
    return index.atRoot(kind)[0] ?? index.at(root, [codes.typeRemoved])[0];
  }
}
