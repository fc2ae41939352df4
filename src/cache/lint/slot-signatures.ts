import { cached } from '../../core/collections.js';
import { isEmbedded, type Shape, type Slot } from '../store/model.js';

const MAX_DEPTH = 20;

/** Gives equal numbers to slots that store the same fields, so that their writes need not be simulated. */
export class SlotSignatures {
  readonly #numbers = new Map<string, number>();
  readonly #ofSlots = new Map<Slot, number | undefined>();
  readonly #ofShapes = new Map<Shape, number | undefined>();

  areAlike(first: Slot, second: Slot): boolean {
    const signature = this.#ofSlot(first, 0);
    return signature !== undefined && signature === this.#ofSlot(second, 0);
  }

  /** Undefined if what the slot stores depends on variables or on dropped arguments. */
  #ofSlot(slot: Slot, depth: number): number | undefined {
    if (slot.lossy.length > 0 || depth > MAX_DEPTH) return undefined;
    if (slot.values.length === 0) return -1;
    return cached(this.#ofSlots, slot, () => {
      const values = slot.values.map((value) =>
        cached(this.#ofShapes, value, () => this.#ofShape(value, depth)),
      );
      return values.includes(undefined) ? undefined : this.#number(values.join());
    });
  }

  #ofShape(shape: Shape, depth: number): number | undefined {
    if (!isEmbedded(shape)) return this.#number(JSON.stringify(shape.identity));
    const parts: string[] = [];
    for (const [text, slot] of shape.slots) {
      const signature = slot.key.hasVariables ? undefined : this.#ofSlot(slot, depth + 1);
      if (signature === undefined) return undefined;
      parts.push(`${text}=${signature}`);
    }
    return this.#number(`${shape.type} ${parts.sort().join()}`);
  }

  #number(description: string): number {
    return cached(this.#numbers, description, () => this.#numbers.size);
  }
}
