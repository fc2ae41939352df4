import type { GqltError } from '../core/errors.js';
import { type Finding, formatPlace } from '../core/finding.js';
import { stripControlCodes } from '../core/text.js';

/** Something that was tolerated, for standard error. */
export function renderWarning(warning: Finding, _color: boolean): string {
  return `${stripControlCodes(`warning: ${formatPlace(warning)} ${warning.message}`)}\n`;
}

/** Why a command could not run, for standard error. The error's findings are rendered as a report. */
export function renderError(error: GqltError, _color: boolean): string {
  const help = error.help ? `\nhelp: ${error.help}` : '';
  return `${stripControlCodes(`error: ${formatPlace(error.place)} ${error.message}${help}`)}\n`;
}
