import type { DirectiveDefinitionNode, InputValueDefinitionNode, ValueNode } from 'graphql';
import type { CoordinateParts } from '../../schema/coordinates.js';
import { fieldOf, fieldsOf, inputFieldsOf, typeNameOf } from '../../schema/lookup.js';
import type { Schema } from '../../schema/model.js';
import { argumentsOf, findNamed, nameOf } from '../../schema/nodes.js';
import { operationLocationsOf, reachabilityOf } from '../reachability.js';
import { relateTypes } from '../type-relation.js';
import { type Candidate, extend, type Inputs, type InputValues } from './candidate.js';
import type { Routes } from './routes.js';
import { inLists, nonNullAmong, objectValue, requiredOf } from './samples.js';

const MAX_DEPTH = 40;

/** Something that takes arguments or input fields, at a place that an operation can get to. */
interface InputOwner {
  inputs: Inputs;
  /** The same in the new schema, if the way there is unchanged. */
  newInputs: Inputs | undefined;
  depth: number;
  candidateWith(given: InputValues): Candidate | undefined;
}

/** One argument or input field at such a place. */
export interface InputPosition {
  input: InputValueDefinitionNode;
  owner: InputOwner;
}

/** A way to send a value of each input type, through unchanged arguments and input fields where there is one. */
export class InputPositions {
  readonly #before: Schema;
  readonly #after: Schema;
  readonly #routes: Routes;
  #byType: Map<string, InputPosition> | undefined;

  constructor(before: Schema, after: Schema, routes: Routes) {
    this.#before = before;
    this.#after = after;
    this.#routes = routes;
  }

  /** A position that takes this type, or lists of it. */
  taking(typeName: string): InputPosition | undefined {
    this.#byType ??= this.#search();
    return this.#byType.get(typeName);
  }

  /** What holds the argument or input field that a subject names. */
  ownerOf({ type = '', member = '', directive, argument }: CoordinateParts): InputOwner | undefined {
    if (directive !== undefined) return this.#directiveOwner(directive);
    if (argument !== undefined) return this.#fieldOwner(type, member);
    const position = this.taking(type);
    return position && this.#objectOwner(position);
  }

  /** The operation that gives a position this value, or leaves it out, and gives what else is required there. */
  fill({ input, owner }: InputPosition, value: ValueNode | undefined): Candidate | undefined {
    const others = nonNullAmong(owner.inputs).filter((other) => other !== input);
    const required = requiredOf(this.#before, others);
    return required && owner.candidateWith(value ? new Map([...required, [nameOf(input), value]]) : required);
  }

  /** The operation that uses a directive at a location. */
  useDirective(name: string, location: string, given: InputValues, times = 1): Candidate | undefined {
    const root =
      location === 'MUTATION' ? 'mutation' : location === 'SUBSCRIPTION' ? 'subscription' : 'query';
    const type = this.#before.roots[root];
    const candidate = type && this.#routes.finish({ root, steps: [] }, nameOf(type));
    return candidate && { ...candidate, directive: { name, location, given, times } };
  }

  /** A location that both schemas allow, if there is one. */
  locationFor(directive: DirectiveDefinitionNode): string {
    const current = this.#after.directives.get(nameOf(directive));
    const kept = current ? operationLocationsOf(this.#after, current) : [];
    const locations = operationLocationsOf(this.#before, directive);
    return locations.find((location) => kept.includes(location)) ?? locations[0] ?? '';
  }

  #search(): Map<string, InputPosition> {
    const byType = new Map<string, InputPosition>();
    const reachable = reachabilityOf(this.#before);
    const owners = [...this.#entryOwners()];
    for (const unchangedOnly of [true, false]) {
      for (const owner of owners) {
        for (const input of owner.inputs) {
          const position = { input, owner };
          if (byType.has(typeNameOf(input)) || !reachable.isVisible(input)) continue;
          if (unchangedOnly && !isUnchanged(position)) continue;
          byType.set(typeNameOf(input), position);
          if (owner.depth < MAX_DEPTH) owners.push(this.#objectOwner(position));
        }
      }
    }
    return byType;
  }

  *#entryOwners(): Generator<InputOwner> {
    const reachable = reachabilityOf(this.#before);
    for (const type of this.#routes.byType.keys()) {
      for (const field of fieldsOf(this.#before.types.get(type))) {
        const takesOwnType = argumentsOf(field).some((input) => reachable.input.has(typeNameOf(input)));
        const owner = takesOwnType && reachable.isVisible(field) && this.#fieldOwner(type, nameOf(field));
        if (owner) yield owner;
      }
    }
    for (const name of this.#before.directives.keys()) {
      const owner = this.#directiveOwner(name);
      if (owner) yield owner;
    }
  }

  #fieldOwner(type: string, name: string): InputOwner | undefined {
    const route = this.#routes.byType.get(type);
    const field = fieldOf(this.#before, type, name);
    if (!route || !field) return undefined;
    return {
      inputs: argumentsOf(field),
      newInputs: route.isUnchanged ? fieldOf(this.#after, route.newType ?? '', name)?.arguments : undefined,
      depth: 0,
      candidateWith: (given) =>
        this.#routes.finish(extend(route.candidate, { field: name, given }), typeNameOf(field)),
    };
  }

  #directiveOwner(name: string): InputOwner | undefined {
    const directive = this.#before.directives.get(name);
    const location = directive && this.locationFor(directive);
    if (!directive || !location) return undefined;
    return {
      inputs: directive.arguments ?? [],
      newInputs: this.#after.directives.get(name)?.arguments,
      depth: 0,
      candidateWith: (given) => this.useDirective(name, location, given),
    };
  }

  #objectOwner(position: InputPosition): InputOwner {
    const name = typeNameOf(position.input);
    return {
      inputs: inputFieldsOf(this.#before.types.get(name)),
      newInputs: isUnchanged(position) ? inputFieldsOf(this.#after.types.get(name)) : undefined,
      depth: position.owner.depth + 1,
      candidateWith: (given) => this.fill(position, inLists(position.input.type, objectValue(given))),
    };
  }
}

function isUnchanged({ input, owner }: InputPosition): boolean {
  const current = findNamed(owner.newInputs, nameOf(input));
  return current !== undefined && relateTypes(input.type, current.type) === 'same';
}
