import { Kind, type TypeNode, type ValueNode } from 'graphql';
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
import { findNamed, nameNode, nameOf } from '../../schema/nodes.js';
import type { Change, Subject } from '../change.js';
import * as codes from '../codes.js';
import { extend, type Probe, VARIABLE_NAME } from './probe.js';
import { Routes } from './routes.js';
import { inLists, requiredOf, sampleOf } from './samples.js';
import { type Slot, Slots } from './slots.js';

/** A probe is missing where the old schema has no way to build it. */
type Probes = Generator<Probe | undefined>;

const NULL: ValueNode = { kind: Kind.NULL };
const VARIABLE: ValueNode = { kind: Kind.VARIABLE, name: nameNode(VARIABLE_NAME) };

/** Proposes operations that use what a change touches, the plainest first. */
export class Candidates {
  readonly #schema: Schema;
  readonly #routes: Routes;
  readonly #slots: Slots;

  constructor(before: Schema, after: Schema) {
    this.#schema = before;
    this.#routes = new Routes(before, after);
    this.#slots = new Slots(before, after, this.#routes);
  }

  for({ subject, detail = '', kind }: Change): Probes {
    const { type, member, directive, argument } = subject;
    if (kind.code.startsWith('required-')) return this.#leastOf(subject);
    if (kind === codes.oneOfAdded) return this.#oneOfBreaches(subject);
    if (argument !== undefined) return this.#input(subject, argument, kind.code.endsWith('-required'));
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
    return this.#input(subject, member, kind.code.endsWith('-required'));
  }

  canSelect(type: string): boolean {
    return this.#routes.byType.has(type);
  }

  *#root(detail: string): Probes {
    const root = OPERATION_KINDS.find((kind) => detail.startsWith(kind)) ?? 'query';
    const type = this.#schema.roots[root]?.name.value ?? '';
    yield this.#routes.selectAnyField({ root, steps: [] }, type);
    yield* this.#contents({ root, steps: [] }, type);
  }

  *#type(type: string, isRemoved: boolean): Probes {
    const probe = this.#routes.byType.get(type)?.probe;
    if (probe && isComposite(this.#schema, type)) {
      const last = probe.steps.at(-1);
      if (!last) yield this.#routes.selectAnyField(probe, type);
      else if (isRemoved && !('on' in last)) yield this.#routes.finish(extend(probe, { on: type }), type);
      yield* this.#contents(probe, type);
      return;
    }
    // A field that returns it comes first: if all stay valid, the first is the witness for the response.
    if (!isRemoved) yield probe;
    const slot = this.#slots.taking(type);
    if (slot && isRemoved) yield* this.#variables(slot);
    if (slot)
      yield this.#sampleIn(slot, sampleOf(this.#schema, { kind: Kind.NAMED_TYPE, name: nameNode(type) }));
    yield probe;
  }

  *#field(type: string, name: string, hasOtherType: boolean): Probes {
    const probe = this.#routes.byType.get(type)?.probe;
    const field = fieldOf(this.#schema, type, name);
    const step = field && this.#routes.stepTo(field);
    if (!probe || !step) return;
    if (hasOtherType) yield* this.#contents(extend(probe, step), typeNameOf(field));
    else yield this.#routes.select(probe, field);
  }

  /** Each thing that can be selected on a type. Whatever takes its place may lack one. */
  *#contents(probe: Probe, type: string): Probes {
    yield this.#routes.finish(probe, type);
    if (!isComposite(this.#schema, type)) return;
    for (const field of fieldsOf(this.#schema.types.get(type))) yield this.#routes.select(probe, field);
    for (const on of [type, ...relativesOf(this.#schema, type)]) {
      yield this.#routes.finish(extend(probe, { on }), on);
    }
  }

  /** A fragment on one of two types in a selection on the other, by the shorter way. */
  *#spread(one: string, other: string): Probes {
    const routes = [one, other].flatMap((type) => this.#routes.byType.get(type) ?? []);
    routes.sort(
      (a, b) => Number(b.isUnchanged) - Number(a.isUnchanged) || a.probe.steps.length - b.probe.steps.length,
    );
    for (const { type, probe } of routes) {
      const on = type === one ? other : one;
      yield this.#routes.finish(extend(probe, { on }), on);
    }
  }

  *#enumValue(type: string, value: string): Probes {
    const slot = this.#slots.taking(type);
    if (slot) yield this.#sampleIn(slot, { kind: Kind.ENUM, value });
  }

  *#input(subject: Subject, name: string, isNowRequired: boolean): Probes {
    const holder = this.#slots.holderOf(subject);
    const input = findNamed(holder?.inputs, name);
    if (!holder || !input) return;
    const slot = { holder, input };
    if (isNowRequired) yield this.#slots.fill(slot, undefined);
    const sample = sampleOf(this.#schema, input.type);
    if (sample) yield this.#slots.fill(slot, sample);
    yield this.#slots.fill(slot, NULL);
    yield* this.#variables(slot);
    yield* this.#leastOf(subject);
  }

  /** The fewest inputs that the old schema is content with. A `@oneOf` type wants one. */
  *#leastOf(subject: Subject): Probes {
    const holder = this.#slots.holderOf(subject);
    const given = holder && requiredOf(this.#schema, holder.inputs);
    if (!given) return;
    yield holder.probeWith(given);
    for (const input of holder.inputs)
      yield this.#slots.fill({ holder, input }, sampleOf(this.#schema, input.type));
  }

  *#oneOfBreaches(subject: Subject): Probes {
    yield* this.#leastOf(subject);
    const holder = this.#slots.holderOf(subject);
    if (holder) for (const input of holder.inputs) yield this.#slots.fill({ holder, input }, NULL);
  }

  *#variables(slot: Slot): Probes {
    const probe = this.#slots.fill(slot, VARIABLE);
    if (!probe || probe.directive?.location === 'VARIABLE_DEFINITION') return;
    const nonNull: TypeNode = { kind: Kind.NON_NULL_TYPE, type: withoutNonNull(slot.input.type) };
    yield { ...probe, variableType: slot.input.type };
    yield { ...probe, variableType: nonNull };
  }

  #sampleIn(slot: Slot, value: ValueNode | undefined): Probe | undefined {
    return value && this.#slots.fill(slot, inLists(slot.input.type, value));
  }

  *#directive(name: string, lostLocation: string | false): Probes {
    const directive = this.#schema.directives.get(name);
    const given = directive && requiredOf(this.#schema, directive.arguments ?? []);
    if (!given) return;
    const location = lostLocation || this.#slots.locationFor(directive);
    for (const times of [1, 2]) yield this.#slots.useDirective(nameOf(directive), location, given, times);
  }
}
