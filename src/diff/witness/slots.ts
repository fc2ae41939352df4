import type { DirectiveDefinitionNode, InputValueDefinitionNode, ValueNode } from 'graphql';
import { fieldOf, fieldsOf, inputFieldsOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { argumentsOf, findNamed, nameOf } from '../../schema/nodes.js';
import type { Subject } from '../change.js';
import { operationLocationsOf, surfaceOf } from '../surface.js';
import { relateTypes } from '../type-relation.js';
import { extend, type Given, type Probe } from './probe.js';
import type { Routes } from './routes.js';
import { inLists, objectValue, requiredOf } from './samples.js';

const MAX_DEPTH = 40;

type Input = InputValueDefinitionNode;

/** Something that takes arguments or input fields, at a place that an operation can get to. */
interface Holder {
  inputs: readonly Input[];
  /** The same in the new schema, if the way there is unchanged. */
  newInputs: readonly Input[] | undefined;
  depth: number;
  probeWith(given: Given): Probe | undefined;
}

/** One argument or input field at such a place. */
export interface Slot {
  input: Input;
  holder: Holder;
}

/** A way to send a value of each input type, through unchanged arguments and input fields where there is one. */
export class Slots {
  readonly #before: Schema;
  readonly #after: Schema;
  readonly #routes: Routes;
  #byType: Map<string, Slot> | undefined;

  constructor(before: Schema, after: Schema, routes: Routes) {
    this.#before = before;
    this.#after = after;
    this.#routes = routes;
  }

  /** A slot that takes this type, or lists of it. */
  taking(typeName: string): Slot | undefined {
    this.#byType ??= this.#search();
    return this.#byType.get(typeName);
  }

  /** What holds the argument or input field that a subject names. */
  holderOf({ type = '', member = '', directive, argument }: Subject): Holder | undefined {
    if (directive !== undefined) return this.#directiveHolder(directive);
    if (argument !== undefined) return this.#fieldHolder(type, member);
    const slot = this.taking(type);
    return slot && this.#objectHolder(slot);
  }

  /** The operation that gives a slot this value, or leaves it out, and gives what else is required there. */
  fill({ input, holder }: Slot, value: ValueNode | undefined): Probe | undefined {
    const others = holder.inputs.filter((other) => other !== input);
    const required = requiredOf(this.#before, others);
    return required && holder.probeWith(value ? new Map([...required, [nameOf(input), value]]) : required);
  }

  /** The operation that uses a directive at a location. */
  useDirective(name: string, location: string, given: Given, times = 1): Probe | undefined {
    const root =
      location === 'MUTATION' ? 'mutation' : location === 'SUBSCRIPTION' ? 'subscription' : 'query';
    const type = this.#before.roots[root];
    const probe = type && this.#routes.finish({ root, steps: [] }, nameOf(type));
    return probe && { ...probe, directive: { name, location, given, times } };
  }

  /** A location that both schemas allow, if there is one. */
  locationFor(directive: DirectiveDefinitionNode): string {
    const current = this.#after.directives.get(nameOf(directive));
    const kept = current ? operationLocationsOf(this.#after, current) : [];
    const locations = operationLocationsOf(this.#before, directive);
    return locations.find((location) => kept.includes(location)) ?? locations[0] ?? '';
  }

  #search(): Map<string, Slot> {
    const byType = new Map<string, Slot>();
    const surface = surfaceOf(this.#before);
    const holders = [...this.#entryHolders()];
    for (const unchangedOnly of [true, false]) {
      for (const holder of holders) {
        for (const input of holder.inputs) {
          const slot = { input, holder };
          if (byType.has(typeNameOf(input)) || !surface.shows(input)) continue;
          if (unchangedOnly && !isUnchanged(slot)) continue;
          byType.set(typeNameOf(input), slot);
          if (holder.depth < MAX_DEPTH) holders.push(this.#objectHolder(slot));
        }
      }
    }
    return byType;
  }

  *#entryHolders(): Generator<Holder> {
    const surface = surfaceOf(this.#before);
    const takesOwnType = (input: Input): boolean => surface.input.has(typeNameOf(input));
    for (const type of this.#routes.byType.keys()) {
      for (const field of fieldsOf(this.#before.types.get(type))) {
        const isUseful = argumentsOf(field).some(takesOwnType) && surface.shows(field);
        const holder = isUseful && this.#fieldHolder(type, nameOf(field));
        if (holder) yield holder;
      }
    }
    for (const name of this.#before.directives.keys()) {
      const holder = this.#directiveHolder(name);
      if (holder) yield holder;
    }
  }

  #fieldHolder(type: string, name: string): Holder | undefined {
    const route = this.#routes.byType.get(type);
    const field = fieldOf(this.#before, type, name);
    if (!route || !field) return undefined;
    return {
      inputs: argumentsOf(field),
      newInputs: route.isUnchanged ? fieldOf(this.#after, route.newType ?? '', name)?.arguments : undefined,
      depth: 0,
      probeWith: (given) =>
        this.#routes.finish(extend(route.probe, { field: name, given }), typeNameOf(field)),
    };
  }

  #directiveHolder(name: string): Holder | undefined {
    const directive = this.#before.directives.get(name);
    const location = directive && this.locationFor(directive);
    if (!directive || !location) return undefined;
    return {
      inputs: directive.arguments ?? [],
      newInputs: this.#after.directives.get(name)?.arguments,
      depth: 0,
      probeWith: (given) => this.useDirective(name, location, given),
    };
  }

  #objectHolder(slot: Slot): Holder {
    const name = typeNameOf(slot.input);
    return {
      inputs: inputFieldsOf(this.#before.types.get(name)),
      newInputs: isUnchanged(slot) ? inputFieldsOf(this.#after.types.get(name)) : undefined,
      depth: slot.holder.depth + 1,
      probeWith: (given) => this.fill(slot, inLists(slot.input.type, objectValue(given))),
    };
  }
}

function isUnchanged({ input, holder }: Slot): boolean {
  const current = findNamed(holder.newInputs, nameOf(input));
  return current !== undefined && relateTypes(input.type, current.type) === 'same';
}
