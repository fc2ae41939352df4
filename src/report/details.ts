import { type Finding, formatPlace, type Place } from '../core/finding.js';
import { listWords } from '../core/text.js';
import { indent, WITNESS_CAPTIONS } from './wording.js';

/** Whether a place's line can be found in the checked-out file. One in an older revision cannot. */
export function isInWorkingTree(place: Place): boolean {
  return place.file !== undefined && place.line !== undefined && place.revision === undefined;
}

/** What a finding says besides its message and its place, for formats whose readers show plain text. */
export function detailLines({
  related = [],
  operations,
  requests,
  cause,
  accepted,
  help,
}: Finding): string[] {
  const lines = related.map((other) => `${formatPlace(other)} ${other.message}`.trimStart());
  if (cause) lines.push(`Cause: ${cause.code} at ${cause.coordinate}`);
  if (operations?.length) lines.push(`Operations: ${listWords(operations, 'and', 50)}`);
  if (requests !== undefined) lines.push(`Requests: ${requests}`);
  if (accepted) lines.push(accepted.reason ? `Accepted: ${accepted.reason}` : 'Accepted.');
  else if (help) lines.push(`Help: ${help}`);
  return lines;
}

export function witnessLines({ witness }: Finding): string[] {
  return witness ? [`Witness, ${WITNESS_CAPTIONS[witness.fails]}:`, indent(witness.operation, '  ')] : [];
}
