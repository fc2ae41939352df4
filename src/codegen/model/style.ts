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
   * that is selected on it. A literal condition counts like a variable. This is how GraphQL Code Generator sees a
   * document.
   */
  readonly perType?: boolean;
  /**
   * `@include` and `@skip` on a fragment count only if it is an inline one within an object type, and then only for
   * the fields that have selections. This is how GraphQL Code Generator reads them before version 6.
   */
  readonly ignoresMostFragmentConditions?: boolean;
}
