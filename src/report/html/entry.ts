import { type Finding, formatPlace, type Place, type Related } from '../../core/finding.js';
import { plural } from '../../core/text.js';
import { escapeMarkup } from '../markup.js';
import { NO_COLORS } from '../palette.js';
import { frameLines } from '../pretty/frame.js';
import { type Entry, operationsOf } from '../sections.js';
import { isChange } from '../verdict.js';
import { requestsNote, WITNESS_CAPTIONS } from '../wording.js';

const code = (text: string): string => `<code>${escapeMarkup(text)}</code>`;

const note = (name: string, text: string | undefined): string =>
  text ? `<p><b>${name}:</b> ${escapeMarkup(text)}</p>\n` : '';

function frame(place: Place): string {
  const lines = frameLines(place, NO_COLORS.error, NO_COLORS);
  return lines.length > 0 ? `<pre>${escapeMarkup(lines.join('\n'))}</pre>\n` : '';
}

function placeList(places: readonly (Related & Pick<Finding, 'operations'>)[]): string {
  const items = places.map((place) => {
    const names = place.operations?.length ? ` in ${code(place.operations.join(', '))}` : '';
    const where = `<p class="faint">${code(formatPlace(place))}${names}</p>`;
    return `<li><p>${escapeMarkup(place.message)}</p>${where}${frame(place)}</li>\n`;
  });
  return items.length > 0 ? `<ul>\n${items.join('')}</ul>\n` : '';
}

function impact(entry: Entry): string {
  const operations = operationsOf(entry);
  if (entry.hits.length === 0) return note('Operations', operations.join(', '));
  const extent =
    operations.length > 0 ? plural(operations.length, 'operation') : plural(entry.hits.length, 'place');
  return `<div class="hits"><b>Hits ${extent}${requestsNote(entry.finding)}</b>\n${placeList(entry.hits)}</div>\n`;
}

function witnessOf({ witness }: Finding, isOpen: boolean): string {
  if (!witness) return '';
  const summary = `<summary>Witness: ${WITNESS_CAPTIONS[witness.fails]}</summary>`;
  return `<details${isOpen ? ' open' : ''}>${summary}\n<pre>${escapeMarkup(witness.operation)}</pre></details>\n`;
}

/** One finding. The severity filter shows it for its own severity and for that of its hits. */
export function article(entry: Entry, opensWitness: boolean): string {
  const { finding, hits } = entry;
  const { severity, message, accepted, related = [], help } = finding;
  const severities = [...new Set([severity, ...hits.map((hit) => hit.severity)])].join(' ');
  const facts = [formatPlace(finding), finding.code].filter(Boolean).map(code).join(' · ');
  return [
    `<article class="${accepted ? 'accepted' : severity}" data-severities="${severities}">`,
    `<b class="severity">${severity}</b>\n`,
    `<p>${escapeMarkup(message)}</p>\n<p class="faint">${facts}</p>\n`,
    isChange(severity) ? '' : frame(finding),
    placeList(related),
    accepted ? note('Accepted', accepted.reason || 'no reason given') : note('Help', help),
    impact(entry),
    witnessOf(finding, opensWitness),
    '</article>\n',
  ].join('');
}
