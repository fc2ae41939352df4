import { GqltError } from '../errors.js';
import { MAX_NESTING } from '../limits.js';

/** A response nests deeper than its operation, because lists and custom scalars add levels. */
const MAX_LEVELS = 5 * MAX_NESTING;

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Parsing JSON takes any depth, but writing or walking it would overflow the stack. */
export function checkJsonDepth(value: unknown, subject: string): void {
  let level = [value].filter(isContainer);
  for (let depth = 1; level.length > 0; depth += 1) {
    if (depth > MAX_LEVELS) {
      throw new GqltError(`${subject} nests deeper than the nesting limit of ${MAX_LEVELS} levels for JSON.`);
    }
    level = level.flatMap((container) => Object.values(container).filter(isContainer));
  }
}
