import type { Finding, Witness } from '../core/finding.js';
import { formatJson } from '../core/json/text.js';
import { plural, stripControlCodes } from '../core/text.js';

/** What each kind of witness shows, as the line above it. */
export const WITNESS_CAPTIONS: Readonly<Record<Witness['fails'], string>> = {
  validation: 'valid against the old schema, rejected by the new one',
  response: 'still valid, but its response no longer keeps the old promise',
  execution: 'passes validation, but the new server refuses it',
};

/** ` (12 requests)` for a hit in a request log or its change, and otherwise nothing. */
export function requestsNote({ requests }: Pick<Finding, 'requests'>): string {
  return requests === undefined ? '' : ` (${plural(requests, 'request')})`;
}

export const LOG_COMMAND = /##(?=(?:vso)?\[)/gi;

/**
 * Keeps a CI runner from taking text in its log for a command.
 * GitHub acts on `::name` at the start of a line and on `##[name]` anywhere, Azure on `##vso[name]`.
 */
export function withoutLogCommands(text: string): string {
  return text.replace(/^([^\S\n]*):(?=:)/gm, '$1: ').replace(LOG_COMMAND, '## ');
}

/** JSON for a log. An escape defuses such text, so every value stays as it is. */
export function reportJson(value: unknown, indent?: 0 | 2): string {
  return formatJson(value, indent).replace(LOG_COMMAND, '#\\u0023');
}

/** Text with line feeds as its only line ends, and with nothing that steers a terminal. */
export function plainText(text: string): string {
  return stripControlCodes(text.replace(/\r\n?|[\u2028\u2029]/g, '\n')).toWellFormed();
}

export function indent(text: string, margin: string): string {
  return text.replace(/^(?=.)/gm, margin);
}
