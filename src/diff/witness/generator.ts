import { Kind, type TypeNode, type ValueNode } from 'graphql';
import type { CoordinateParts } from '../../schema/coordinates.js';
import {
  fieldOf,
  fieldsOf,
  isComposite,
  memberOf,
  relativesOf,
  typeNameOf,
  withoutNonNull,
} from '../../schema/lookup.js';
import { OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { findNamed, namedTypeNode, nameNode, nameOf } from '../../schema/nodes.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';
import { type Candidate, extend, VARIABLE_NAME } from './candidate.js';
import { type InputPosition, InputPositions } from './positions.js';
import { Routes } from './routes.js';
import { inLists, requiredOf, sampleOf } from './samples.js';

/** A candidate is missing where the old schema has no way to build it. */
type Candidates = Generator<Candidate | undefined>;

const NULL: ValueNode = { kind: Kind.NULL };
const VARIABLE: ValueNode = { kind: Kind.VARIABLE, name: nameNode(VARIABLE_NAME) };

/** Proposes operations that use what a change touches, the plainest first. */
export class CandidateGenerator {
  readonly #schema: Schema;
  readonly #routes: Routes;
  readonly #positions: InputPositions;

  constructor(before: Schema, after: Schema) {
    this.#schema = before;
    this.#routes = new Routes(before, after);
    this.#positions = new InputPositions(before, after, this.#routes);
  }

  for({ subject, detail = '', kind }: Change): Candidates {
    const { type, member, directive, argument } = subject;
    if (kind.code.startsWith('required-')) return this.#fewestInputs(subject);
    if (kind === codes.oneOfAdded) return this.#oneOfViolations(subject);
    if (argument !== undefined) return this.#input(subject, argument, kind === codes.argumentBecameRequired);
    if (directive !== undefined)
      return this.#directive(directive, kind === codes.directiveLocationRemoved && detail);
    if (type === undefined) return this.#root(detail);
    if (kind === codes.unionMemberRemoved || kind === codes.implementationRemoved)
      return this.#spread(type, detail);
    if (member === undefined) return this.#type(type, kind === codes.typeRemoved);

    const memberKind = memberOf(this.#schema, type, member)?.kind;
    if (memberKind === Kind.FIELD_DEFINITION)
      return this.#field(type, member, kind === codes.fieldTypeChanged);
    if (memberKind === Kind.ENUM_VALUE_DEFINITION) return this.#enumValue(type, member);
    return this.#input(subject, member, kind === codes.inputFieldBecameRequired);
  }

  canSelect(type: string): boolean {
    return this.#routes.byType.has(type);
  }

  *#root(detail: string): Candidates {
    const root = OPERATION_KINDS.find((kind) => detail.startsWith(kind)) ?? 'query';
    const type = this.#schema.roots[root]?.name.value ?? '';
    yield this.#routes.selectAnyField({ root, steps: [] }, type);
    yield* this.#contents({ root, steps: [] }, type);
  }

  *#type(type: string, isRemoved: boolean): Candidates {
    const candidate = this.#routes.byType.get(type)?.candidate;
    if (candidate && isComposite(this.#schema, type)) {
      const last = candidate.steps.at(-1);
      if (!last) yield this.#routes.selectAnyField(candidate, type);
      else if (isRemoved && !('on' in last)) yield this.#routes.finish(extend(candidate, { on: type }), type);
      yield* this.#contents(candidate, type);
      return;
    }
    // A field that returns it comes first: if all stay valid, the first is the witness for the response.
    if (!isRemoved) yield candidate;
    const position = this.#positions.taking(type);
    if (position && isRemoved) yield* this.#variables(position);
    if (position) yield this.#sampleIn(position, sampleOf(this.#schema, namedTypeNode(type)));
    yield candidate;
  }

  *#field(type: string, name: string, hasOtherType: boolean): Candidates {
    const candidate = this.#routes.byType.get(type)?.candidate;
    const field = fieldOf(this.#schema, type, name);
    const step = field && this.#routes.stepTo(field);
    if (!candidate || !step) return;
    if (hasOtherType) yield* this.#contents(extend(candidate, step), typeNameOf(field));
    else yield this.#routes.select(candidate, field);
  }

  /** Each thing that can be selected on a type. The type that replaces it may lack one of them. */
  *#contents(candidate: Candidate, type: string): Candidates {
    yield this.#routes.finish(candidate, type);
    if (!isComposite(this.#schema, type)) return;
    for (const field of fieldsOf(this.#schema.types.get(type))) yield this.#routes.select(candidate, field);
    for (const on of [type, ...relativesOf(this.#schema, type)]) {
      yield this.#routes.finish(extend(candidate, { on }), on);
    }
  }

  /** A fragment on one of two types in a selection on the other, by the shorter way. */
  *#spread(one: string, other: string): Candidates {
    const routes = [one, other].flatMap((type) => this.#routes.byType.get(type) ?? []);
    routes.sort(
      (a, b) =>
        Number(b.isUnchanged) - Number(a.isUnchanged) || a.candidate.steps.length - b.candidate.steps.length,
    );
    for (const { type, candidate } of routes) {
      const on = type === one ? other : one;
      yield this.#routes.finish(extend(candidate, { on }), on);
    }
  }

  *#enumValue(type: string, value: string): Candidates {
    const position = this.#positions.taking(type);
    if (position) yield this.#sampleIn(position, { kind: Kind.ENUM, value });
  }

  *#input(subject: CoordinateParts, name: string, isNowRequired: boolean): Candidates {
    const owner = this.#positions.ownerOf(subject);
    const input = findNamed(owner?.inputs, name);
    if (!owner || !input) return;
    const position = { owner, input };
    if (isNowRequired) yield this.#positions.fill(position, undefined);
    const sample = sampleOf(this.#schema, input.type);
    if (sample) yield this.#positions.fill(position, sample);
    yield this.#positions.fill(position, NULL);
    yield* this.#variables(position);
    yield* this.#fewestInputs(subject);
  }

  /** Only the inputs that the old schema requires, then one more at a time, as a `@oneOf` type needs. */
  *#fewestInputs(subject: CoordinateParts): Candidates {
    const owner = this.#positions.ownerOf(subject);
    const given = owner && requiredOf(this.#schema, owner.inputs);
    if (!given) return;
    yield owner.candidateWith(given);
    for (const input of owner.inputs)
      yield this.#positions.fill({ owner, input }, sampleOf(this.#schema, input.type));
  }

  *#oneOfViolations(subject: CoordinateParts): Candidates {
    yield* this.#fewestInputs(subject);
    const owner = this.#positions.ownerOf(subject);
    if (owner) for (const input of owner.inputs) yield this.#positions.fill({ owner, input }, NULL);
  }

  *#variables(position: InputPosition): Candidates {
    const candidate = this.#positions.fill(position, VARIABLE);
    if (!candidate || candidate.directive?.location === 'VARIABLE_DEFINITION') return;
    const nonNull: TypeNode = { kind: Kind.NON_NULL_TYPE, type: withoutNonNull(position.input.type) };
    yield { ...candidate, variableType: position.input.type };
    yield { ...candidate, variableType: nonNull };
  }

  #sampleIn(position: InputPosition, value: ValueNode | undefined): Candidate | undefined {
    return value && this.#positions.fill(position, inLists(position.input.type, value));
  }

  *#directive(name: string, lostLocation: string | false): Candidates {
    const directive = this.#schema.directives.get(name);
    const given = directive && requiredOf(this.#schema, directive.arguments ?? []);
    if (!given) return;
    const location = lostLocation || this.#positions.locationFor(directive);
    for (const times of [1, 2]) yield this.#positions.useDirective(nameOf(directive), location, given, times);
  }
}
