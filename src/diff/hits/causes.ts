import { Kind } from 'graphql';
import type { DocumentError } from '../../documents/validity/index.js';
import { OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { nameOf } from '../../schema/nodes.js';
import type { Change } from '../change.js';
import type { ChangeCode } from '../codes.js';
import { isObjectType, relativesOf } from '../overlap.js';
import { type ChangeIndex, type Hit, holds } from './hit.js';

const NARROWED_INPUTS: readonly ChangeCode[] = [
  'argument-type-changed',
  'argument-became-required',
  'input-field-type-changed',
  'input-field-became-required',
  'one-of-added',
];

/** For each error of validation, the changes that can bring it about. */
const SUSPECTS: ReadonlyMap<string, readonly ChangeCode[]> = new Map<string, readonly ChangeCode[]>([
  ['unknown-type', ['type-removed']],
  ['unknown-field', ['field-removed']],
  ['wrong-selection', ['field-type-changed']],
  ['unknown-directive', ['directive-removed', 'directive-location-removed']],
  ['duplicate-directive', ['directive-no-longer-repeatable']],
  ['unknown-argument', ['argument-removed']],
  ['missing-argument', ['required-argument-added', ...NARROWED_INPUTS]],
  ['variable-type-mismatch', NARROWED_INPUTS],
  ['field-conflict', ['field-became-nullable', 'field-type-changed', 'field-became-non-null']],
  [
    'invalid-value',
    ['enum-value-removed', 'input-field-removed', 'required-input-field-added', ...NARROWED_INPUTS],
  ],
]);

const typeIn = (coordinate: string): string => coordinate.replace(/[.(].*/, '');

/** Ties an error against the new schema to the change behind it. */
export class Causes {
  readonly #before: Schema;
  readonly #index: ChangeIndex;
  /** The fields of a renamed root are compared under its old name. */
  readonly #oldRootNames = new Map<string, string>();

  constructor(before: Schema, after: Schema, index: ChangeIndex) {
    this.#before = before;
    this.#index = index;
    for (const kind of OPERATION_KINDS) {
      const [from, to] = [before, after].map(({ roots }) => roots[kind]?.name.value);
      if (from && to && !after.types.has(from)) this.#oldRootNames.set(to, from);
    }
  }

  /** `responseHits` are those of the error's definition: below a field of another type, anything may be wrong. */
  of(error: DocumentError, responseHits: readonly Hit[]): Change | undefined {
    const index = this.#index;
    const own = error.node.kind === Kind.DIRECTIVE ? [`@${nameOf(error.node)}`] : [];
    const coordinates = [...error.coordinates, ...own].map((each) =>
      each.replace(/^\w+/, (type) => this.#oldRootNames.get(type) ?? type),
    );
    const suspects = SUSPECTS.get(error.code) ?? [];
    const isRetyped = (hit: Hit): boolean => hit.cause?.finding.code !== 'field-became-nullable';
    return (
      coordinates.flatMap((coordinate) => index.at(coordinate, suspects))[0] ??
      (error.code === 'impossible-spread' ? this.#ofLostOverlap(coordinates) : undefined) ??
      coordinates.flatMap((coordinate) => index.at(typeIn(coordinate), ['type-kind-changed']))[0] ??
      responseHits.findLast((hit) => isRetyped(hit) && holds(hit.node, error.node))?.cause ??
      this.#ofRoot(error)
    );
  }

  /** Some object type belonged to both, and has left one of them. */
  #ofLostOverlap([one = '', other = '']: readonly string[]): Change | undefined {
    const objectsOf = (type: string): readonly string[] =>
      isObjectType(this.#before, type) ? [type] : relativesOf(this.#before, type);
    const others = new Set(objectsOf(other));
    const shared = objectsOf(one).filter((object) => others.has(object));
    return shared.flatMap((object) => [
      ...[one, other].flatMap((abstract) => [
        ...this.#index.at(abstract, ['union-member-removed']).filter(({ detail }) => detail === object),
        ...this.#index.at(object, ['implementation-removed']).filter(({ detail }) => detail === abstract),
      ]),
      ...this.#index.at(object, ['type-removed', 'type-kind-changed']),
    ])[0];
  }

  #ofRoot({ definition }: DocumentError): Change | undefined {
    if (definition.kind !== 'operation') return undefined;
    const kind = definition.node.operation;
    const root = this.#before.roots[kind]?.name.value ?? '';
    return this.#index.atRoot(kind)[0] ?? this.#index.at(root, ['type-removed'])[0];
  }
}
