import type { Severity } from '../core/finding.js';

export type Paint = (text: string) => string;

export type Palette = Readonly<Record<Severity | 'strong' | 'faint' | 'place' | 'label', Paint>>;

const unchanged: Paint = (text) => text;

export const NO_COLORS: Palette = {
  breaking: unchanged,
  error: unchanged,
  dangerous: unchanged,
  warning: unchanged,
  safe: unchanged,
  strong: unchanged,
  faint: unchanged,
  place: unchanged,
  label: unchanged,
};

/** Loading chalk takes some 6 ms, which a hook or a pipe should not pay. */
export async function loadPalette(color: boolean | undefined): Promise<Palette> {
  if (!color) return NO_COLORS;
  const { Chalk } = await import('chalk');
  // The caller has decided on colour, and the sixteen basic ones follow the terminal's theme.
  const { bold, dim, cyan } = new Chalk({ level: 1 });
  return {
    breaking: bold.red,
    error: bold.red,
    dangerous: bold.yellow,
    warning: bold.yellow,
    safe: bold.green,
    strong: bold,
    faint: dim,
    place: cyan,
    label: bold.cyan,
  };
}
