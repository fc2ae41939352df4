import { defineCode } from '../core/codes.js';

export const checkSkipped = defineCode(
  'check-skipped',
  'warning',
  'A part of `gqlt check` applies to the project and had to be skipped, so what it looks for may be there unseen.',
);
