import { type Finding, formatPlace, type Related } from '../../core/finding.js';
import { listWords, plural } from '../../core/text.js';
import { type Entry, operationsOf } from '../sections.js';
import { plainText, requestsNote, WITNESS_CAPTIONS } from '../wording.js';
import { codeBlock, codeSpan, foldable, inlineText, listItem } from './text.js';

const MAX_PLACES = 20;

function remark(other: Related): string {
  const place = other.file === undefined ? '' : ` ${codeSpan(formatPlace(other))}`;
  return `${inlineText(other.message)}${place}`;
}

function placeItems(places: readonly Related[]): string[] {
  const rest = places.length - MAX_PLACES;
  const items = places.slice(0, MAX_PLACES).map((place) => listItem(remark(place)));
  return rest > 0 ? [...items, listItem(`and ${plural(rest, 'more place')}`)] : items;
}

/** The later lines of a help text are code to paste. */
function helpItem(help: string): string {
  const [first = '', ...rest] = plainText(help).trim().split('\n');
  return listItem(`Help: ${inlineText(first)}`, rest.length > 0 ? ['', codeBlock(rest.join('\n'))] : []);
}

function impactItems(entry: Entry, withPlaces: boolean): string[] {
  const operations = operationsOf(entry);
  if (operations.length === 0 && entry.hits.length === 0) return [];
  const names = listWords(operations.map(codeSpan)) || plural(entry.hits.length, 'place');
  const label = entry.hits.length > 0 ? 'Hits' : 'Operations:';
  return [
    listItem(`${label} ${names}${requestsNote(entry.finding)}`, withPlaces ? placeItems(entry.hits) : []),
  ];
}

function reasonItems({ accepted }: Finding): string[] {
  return accepted?.reason ? [listItem(`Accepted: ${inlineText(accepted.reason)}`)] : [];
}

function headline(finding: Finding, withSeverity: boolean): string {
  return `${withSeverity ? `**${finding.severity}** ` : ''}${remark(finding)}`;
}

/** The message, the place and what is hit. */
export function briefItem(entry: Entry, withSeverity: boolean): string {
  const { finding } = entry;
  return listItem(headline(finding, withSeverity), [...reasonItems(finding), ...impactItems(entry, false)]);
}

export function fullItem(entry: Entry, withSeverity: boolean): string {
  const { finding } = entry;
  const { related = [], help, accepted, witness } = finding;
  const blocks = [...placeItems(related), ...reasonItems(finding), ...impactItems(entry, true)];
  if (help && !accepted) blocks.push(helpItem(help));
  if (witness) {
    const summary = `Witness: ${WITNESS_CAPTIONS[witness.fails]}`;
    blocks.push(listItem(foldable(summary, codeBlock(witness.operation, 'graphql'))));
  }
  return listItem(`${headline(finding, withSeverity)} (${finding.code})`, blocks);
}
