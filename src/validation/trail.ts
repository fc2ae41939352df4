import { type ASTNode, getNamedType, isEnumType, Kind, type TypeInfo } from 'graphql';
import { nameOf } from '../schema/nodes.js';

/** Follows a walk, to say which schema coordinates lead to the node that it is at. */
export class Trail {
  readonly #typeInfo: TypeInfo;
  /** Each entry holds the coordinates from its node back to the nearest field or directive. */
  readonly #stack: { node: ASTNode; coordinates: readonly string[] }[] = [];

  constructor(typeInfo: TypeInfo) {
    this.#typeInfo = typeInfo;
  }

  get coordinates(): readonly string[] {
    return this.#stack.at(-1)?.coordinates ?? [];
  }

  /** Call it after the type info has entered the node. */
  enter(node: ASTNode): void {
    const coordinates = this.#coordinatesAt(node);
    if (coordinates) this.#stack.push({ node, coordinates });
  }

  leave(node: ASTNode): void {
    if (this.#stack.at(-1)?.node === node) this.#stack.pop();
  }

  /** The coordinates behind an error of graphql-js. What is missing has no node, and only its message names it. */
  behind(code: string, node: ASTNode, message: string): readonly string[] {
    const { coordinates } = this;
    if (code === 'missing-argument') {
      return [`${coordinates[0]}(${/ argument "(\w+)"/.exec(message)?.[1]}:)`, ...coordinates];
    }
    if (node.kind === Kind.NAMED_TYPE) return [nameOf(node)];
    if (code === 'impossible-spread' || code === 'variable-not-input-type') {
      const types = [...message.matchAll(/ type "\[*(\w+)/g)].flatMap(([, name]) => name ?? []);
      return [...types, ...coordinates];
    }
    const outputType = code === 'wrong-selection' ? getNamedType(this.#typeInfo.getType()) : undefined;
    if (outputType) return [...coordinates, outputType.name];

    const type = code === 'invalid-value' ? getNamedType(this.#typeInfo.getInputType()) : undefined;
    if (!type) return coordinates;
    const missing = /^Field "(\w+\.\w+)" of required type/.exec(message)?.[1];
    const value = node.kind === Kind.ENUM && isEnumType(type) ? `${type.name}.${node.value}` : undefined;
    return [missing ?? value ?? [], coordinates, type.name].flat();
  }

  #coordinatesAt(node: ASTNode): readonly string[] | undefined {
    switch (node.kind) {
      case Kind.FIELD: {
        const parent = this.#typeInfo.getParentType();
        return parent ? [`${parent.name}.${nameOf(node)}`] : [];
      }
      case Kind.DIRECTIVE:
        return [`@${nameOf(node)}`];
      case Kind.ARGUMENT: {
        const [owner] = this.coordinates;
        return owner ? [`${owner}(${nameOf(node)}:)`, owner] : [];
      }
      case Kind.OBJECT_FIELD: {
        const parent = getNamedType(this.#typeInfo.getParentInputType());
        return parent && [`${parent.name}.${nameOf(node)}`, ...this.coordinates];
      }
      default:
        return undefined;
    }
  }
}
