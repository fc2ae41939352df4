import { type ASTNode, getNamedType, Kind, type TypeInfo } from 'graphql';
import { argumentCoordinate, directiveCoordinate, memberCoordinate } from '../schema/coordinates.js';
import { nameOf } from '../schema/nodes.js';

/** Follows a walk, to say which schema coordinates lead to the node that it is at. */
export class CoordinateStack {
  readonly #typeInfo: TypeInfo;
  /** Each entry holds the coordinates from its node back to the nearest field or directive. */
  readonly #stack: { node: ASTNode; coordinates: readonly string[] }[] = [];

  constructor(typeInfo: TypeInfo) {
    this.#typeInfo = typeInfo;
  }

  get current(): readonly string[] {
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

  #coordinatesAt(node: ASTNode): readonly string[] | undefined {
    switch (node.kind) {
      case Kind.FIELD: {
        const parent = this.#typeInfo.getParentType();
        return parent ? [memberCoordinate(parent.name, nameOf(node))] : [];
      }
      case Kind.DIRECTIVE:
        return [directiveCoordinate(nameOf(node))];
      case Kind.ARGUMENT: {
        const [owner] = this.current;
        return owner ? [argumentCoordinate(owner, nameOf(node)), owner] : [];
      }
      case Kind.OBJECT_FIELD: {
        const parent = getNamedType(this.#typeInfo.getParentInputType());
        return parent && [memberCoordinate(parent.name, nameOf(node)), ...this.current];
      }
      default:
        return undefined;
    }
  }
}
