import { type InputValueDefinitionNode, Kind } from 'graphql';
import type { FindingCode } from '../../core/codes.js';
import { groupBy } from '../../core/collections.js';
import type { Definition, Documents } from '../../documents/model.js';
import { type MemberUse, UseFinder } from '../../documents/selections/uses.js';
import { BUILT_IN_SCALARS } from '../../schema/built-ins.js';
import { fieldOf, inputFieldsOf, isObjectType, relativesOf, typeNameOf } from '../../schema/lookup.js';
import { OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { deprecationOf, findNamed, nameOf } from '../../schema/nodes.js';
import type { DocumentError } from '../../validation/index.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';
import { type ChangeIndex, type Hit, holds } from './hit.js';
import type { Refusals } from './variables.js';

const RETYPED_INPUTS: readonly FindingCode[] = [codes.argumentTypeChanged, codes.inputFieldTypeChanged];

const NARROWED_INPUTS: readonly FindingCode[] = [
  ...RETYPED_INPUTS,
  codes.argumentBecameRequired,
  codes.inputFieldBecameRequired,
  codes.oneOfAdded,
];

/** For each error of validation, the changes that can bring it about, the likeliest first. */
const SUSPECTS = new Map<string, readonly FindingCode[]>([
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

const typeIn = (coordinate: string): string => coordinate.replace(/[.(].*/, '');

function inputAt(schema: Schema, coordinate: string): InputValueDefinitionNode | undefined {
  const [owner = '', name = '', argument] = coordinate.match(/\w+/g) ?? [];
  if (coordinate.startsWith('@')) return findNamed(schema.directives.get(owner)?.arguments, name);
  if (argument === undefined) return findNamed(inputFieldsOf(schema.types.get(owner)), name);
  return findNamed(fieldOf(schema, owner, name)?.arguments, argument);
}

/** Ties an error against the new schema to the change behind it. */
export class Causes {
  readonly #before: Schema;
  readonly #isNewBlind: boolean;
  readonly #documents: Documents;
  readonly #index: ChangeIndex;
  readonly #refusals: Refusals;
  /** The selections that now have another type. Below one, anything may be wrong. */
  readonly #retyped: ReadonlyMap<Definition, Hit[]>;
  /** The fields of a renamed root are compared under its old name. */
  readonly #oldRootNames = new Map<string, string>();

  constructor(
    before: Schema,
    after: Schema,
    documents: Documents,
    index: ChangeIndex,
    refusals: Refusals,
    useHits: readonly Hit[],
  ) {
    this.#before = before;
    this.#isNewBlind = after.blindSpots?.has('deprecatedInputs') === true;
    this.#documents = documents;
    this.#index = index;
    this.#refusals = refusals;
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
    const index = this.#index;
    const coordinates = this.#coordinatesOf(error);
    const suspects = SUSPECTS.get(error.code) ?? [];
    return (
      coordinates.flatMap((coordinate) => index.at(coordinate, suspects))[0] ??
      (error.code === 'impossible-spread' ? this.#ofLostOverlap(coordinates) : undefined) ??
      coordinates.flatMap((coordinate) => index.at(typeIn(coordinate), [codes.typeKindChanged]))[0] ??
      this.#retyped.get(error.definition)?.findLast(({ node }) => holds(node, error.node))?.cause ??
      this.#ofSpoiledDefault(coordinates[0] ?? '') ??
      this.#ofLostScalar(error) ??
      this.#ofRoot(error)
    );
  }

  /** Whether an error may only come of a deprecated input that the new schema's introspection left out. */
  mayBeUnseen(error: DocumentError): boolean {
    if (!this.#isNewBlind) return false;
    return this.#coordinatesOf(error).some((coordinate) => {
      const input = inputAt(this.#before, coordinate);
      return input !== undefined && deprecationOf(input) !== undefined;
    });
  }

  /** In the terms of the old schema. Errors about directives come from above their node, so it is added. */
  #coordinatesOf({ coordinates, node }: DocumentError): string[] {
    const known = coordinates.map((each) =>
      each.replace(/^\w+/, (type) => this.#oldRootNames.get(type) ?? type),
    );
    if (node.kind === Kind.DIRECTIVE) return [...known, `@${nameOf(node)}`];
    return node.kind === Kind.ARGUMENT ? [...known, `${known[0]}(${nameOf(node)}:)`] : known;
  }

  /** graphql-js drops a default that no longer fits its type, and a non-null input is then required. */
  #ofSpoiledDefault(coordinate: string): Change | undefined {
    const input = inputAt(this.#before, coordinate);
    return input?.defaultValue && this.#refusals.within(typeNameOf(input))[0];
  }

  /** A built-in scalar goes with its last use, and is then unknown to the variable that filled that place. */
  #ofLostScalar({ code, coordinates: [scalar = ''], definition }: DocumentError): Change | undefined {
    if (code !== 'unknown-type' || !BUILT_IN_SCALARS.has(scalar)) return undefined;
    let cause: Change | undefined;
    const member = ({ owner, path, member }: MemberUse): void => {
      if ('type' in member && typeNameOf(member) === scalar)
        cause ??= this.#index.at(owner + path, RETYPED_INPUTS)[0];
    };
    const finder = new UseFinder(this.#before, { member });
    for (const each of [definition, ...this.#documents.reachedBy(definition)]) finder.search(each);
    return cause;
  }

  /** Some object type belonged to both, and has left one of them. */
  #ofLostOverlap([one = '', other = '']: readonly string[]): Change | undefined {
    const objectsOf = (type: string): readonly string[] =>
      isObjectType(this.#before, type) ? [type] : relativesOf(this.#before, type);
    const others = new Set(objectsOf(other));
    const shared = objectsOf(one).filter((object) => others.has(object));
    return shared.flatMap((object) => [
      ...[one, other].flatMap((abstract) => [
        ...this.#index.at(abstract, [codes.unionMemberRemoved]).filter(({ detail }) => detail === object),
        ...this.#index.at(object, [codes.implementationRemoved]).filter(({ detail }) => detail === abstract),
      ]),
      ...this.#index.at(object, [codes.typeRemoved, codes.typeKindChanged]),
    ])[0];
  }

  #ofRoot({ definition }: DocumentError): Change | undefined {
    if (definition.kind !== 'operation') return undefined;
    const kind = definition.node.operation;
    const root = this.#before.roots[kind]?.name.value ?? '';
    return this.#index.atRoot(kind)[0] ?? this.#index.at(root, [codes.typeRemoved])[0];
  }
}
