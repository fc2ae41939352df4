import { defineCode } from '../core/codes.js';

/** In a file of its own, because the validation of documents reports it too. */
export const unknownType = defineCode(
  'unknown-type',
  'error',
  'A type is used or extended, but the schema does not define it.',
);
