/**
 * What becomes of a fragment's spread. `keep`: a member of its own, if it always applies. `merge`: its fields join the
 * rest. `mask`: a reference, under any condition.
 */
export type SpreadMode = 'keep' | 'merge' | 'mask';

/** How selections become shapes. */
export interface ModelStyle {
  readonly spreads: SpreadMode;
  /** Under `mask`, a spread marked `@unmask` is merged. */
  readonly obeysUnmask?: boolean;
  /**
   * No `__typename` is added, and a union or interface has no common fields: each of its types is a variant with all
   * that is selected on it. This is how GraphQL Code Generator sees a document.
   */
  readonly perType?: boolean;
  /** `@include` and `@skip` make a field conditional only where they stand on that field, not on a fragment. */
  readonly ownConditionsOnly?: boolean;
}
