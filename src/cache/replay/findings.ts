import { compareByPlace } from '../../core/check-result.js';
import { defineCode } from '../../core/codes.js';
import { groupBy, uniqueBy } from '../../core/collections.js';
import type { Finding, Place, Related } from '../../core/finding.js';
import { placeOf } from '../../core/source.js';
import { compareText, oneLine } from '../../core/text.js';
import { fragmentDropped } from '../lint/dropped-fragments.js';
import { argumentNotInKey } from '../lint/key-warnings.js';
import { argumentsShareSlot, fieldOverwritten, twoIdentities } from '../lint/overwrites.js';
import { objectsShareRecord } from '../lint/singleton-rows.js';
import { codeList, printField, relatedAt } from '../lint/wording.js';
import { type Fault, isProven, type ReplayOperation, type Run, type Site } from './model.js';

export const policyThrew = defineCode(
  'policy-threw',
  'error',
  'A policy threw in a write or a read; it is a warning if made-up data or the lack of a browser may be the cause.',
);

export const notReadBack = defineCode(
  'not-read-back',
  'error',
  'A policy keeps a query from reading what it wrote; it is a warning if made-up arguments may be the cause.',
);

export const notReplayed = defineCode(
  'not-replayed',
  'warning',
  'An operation was not replayed in full, as when the endpoint answers it with errors.',
);

export function describeNotReplayed(
  { label, source }: ReplayOperation,
  reason: string,
  help: string,
): Finding {
  return notReplayed({
    message: oneLine(`${label} is not checked in full: ${reason}.`, 400),
    help,
    ...source.place,
  });
}

/** How many further operations a finding shows with their places. */
const MAX_OTHERS = 3;

/** Where the policy for a coordinate is written. */
export type PolicyPlaces = (coordinate: string) => Place | undefined;

const labelOf = ({ run }: Site): string => run.operation.label;

/** Made-up variables are shown where they tell two runs apart. The user's own may be secrets. */
function describeRun(run: Run, order: readonly Run[]): string {
  const { label, given } = run.operation;
  const twin = order.find((other) => other !== run && other.operation === run.operation);
  const shown = Object.entries(run.request.variables)
    .filter(([name]) => !Object.hasOwn(given, name))
    .map(([name, value]) => [name, JSON.stringify(value)] as const)
    .filter(([name, text]) =>
      twin ? text !== JSON.stringify(twin.request.variables[name]) : text === 'false',
    );
  return shown.length === 0
    ? label
    : `${label} (${oneLine(shown.map(([name, text]) => `$${name}: ${text}`).join(', '), 60)})`;
}

function howToShow({ order, site, kind }: Fault): string {
  const writes = order.map((run) => describeRun(run, order)).join(', then ');
  return kind === 'threw'
    ? `To see it, run ${writes}.`
    : `To see it, write ${writes}, and read ${describeRun(site.run, order)}.`;
}

function subjectOf(writer: Site, reader: Site): string {
  if (writer.run === reader.run) return `Another part of ${labelOf(writer)}`;
  return writer.run.operation === reader.run.operation ? `${labelOf(writer)}, run again,` : labelOf(writer);
}

/** A finding that stands at the writer's selection, and points to the reader's. */
function between(writer: Site, reader: Site): Place & { related: Related[] } {
  const related =
    writer.node.loc === reader.node.loc ? [] : [relatedAt(reader.node, `${labelOf(reader)} reads it here`)];
  return { ...placeOf(writer.node), related };
}

function describeArguments(fault: Extract<Fault, { kind: 'arguments' }>): Finding {
  const { coordinate, site, writer, argument, isGrowth } = fault;
  const effect = isGrowth
    ? "shows the other one's rows among its own"
    : "shows the other one's data as its own";
  const doubt = fault.isProven ? '' : ', if that argument changes which data the server returns';
  return (fault.isProven ? argumentsShareSlot : argumentNotInKey)({
    message: `${subjectOf(writer, site)} writes ${coordinate} with another \`${argument}\`, which its key leaves out. ${labelOf(site)} then ${effect}${doubt}.`,
    help: `Add \`${argument}\` to the keyArgs of ${coordinate}. A field with both \`read\` and \`merge\` has none unless it lists them.`,
    ...between(writer, site),
  });
}

function describeThrow({
  coordinate,
  site,
  setting,
  reason,
  isProven,
}: Extract<Fault, { kind: 'threw' }>): Finding {
  const effect = isProven
    ? 'The app gets an error in place of the data'
    : 'Made-up data or the lack of a browser may be the cause, so this policy is not checked';
  const fix =
    setting === 'keyFields'
      ? `Select all that the key of ${coordinate} is made of.`
      : `Make the ${setting} fit what the field holds.`;
  return policyThrew({
    severity: isProven ? 'error' : 'warning',
    message: `In ${labelOf(site)}, the ${setting} of ${coordinate} threw: ${reason.replace(/\.$/, '')}. ${effect}.`,
    help: isProven ? fix : 'Try it on real data with --endpoint, and keep browser globals out of policies.',
    ...placeOf(site.node),
  });
}

/** `lost` lists all that the reader lacks for the same cause. */
function describe(fault: Fault, lost: string): Finding {
  const { coordinate, site } = fault;
  const loses = `${labelOf(site)} loses ${lost}: its data turns undefined or is fetched again`;
  switch (fault.kind) {
    case 'overwritten':
      return fieldOverwritten({
        message: `${subjectOf(fault.writer, site)} overwrites ${coordinate}. ${loses}.`,
        help: `Select the id of its object in both places, or give ${coordinate} a merge that keeps what is stored.`,
        ...between(fault.writer, site),
      });
    case 'two-identities':
      return twoIdentities({
        message: `${subjectOf(fault.writer, site)} stores the object of ${coordinate} under another id. ${loses}.`,
        help: 'Select the same key fields in both places.',
        ...between(fault.writer, site),
      });
    case 'unreadable':
      return notReadBack({
        severity: fault.isProven ? 'error' : 'warning',
        message: `The cache does not give back what ${labelOf(site)} wrote to ${coordinate}. ${loses}.`,
        help: `Check what the merge and read functions of ${coordinate} return.${fault.isProven ? '' : ' If they rely on real ids, try --endpoint.'}`,
        ...placeOf(site.node),
      });
    case 'shared-record':
      return objectsShareRecord({
        severity: fault.isProven ? 'error' : 'warning',
        message: `The ${coordinate} in \`${printField(site.node)}\` of ${labelOf(site)} gets the same id as another object, and reads back with that one's data${fault.isProven ? '' : ', unless real values give other ids than made-up ones'}.`,
        help: `Give ${coordinate} an id that no other object has, and select its fields. Or set \`keyFields: false\`.`,
        ...between(fault.writer ?? site, site),
      });
    case 'fragment-dropped':
      return fragmentDropped({
        message: `The cache does not match ${fault.typename} to a fragment on ${coordinate}, so ${labelOf(site)} reads back without ${lost}.`,
        help: 'Generate possibleTypes with `gqlt possible-types`. For a root, set `queryType: true` in its policy.',
        ...placeOf(site.node),
      });
    case 'arguments':
      return describeArguments(fault);
    case 'threw':
      return describeThrow(fault);
  }
}

/** Lower is clearer: proven, then shorter, then between two operations. */
function rankOf(fault: Fault): number {
  const isAgainstItself = new Set(fault.order.map(({ operation }) => operation)).size < fault.order.length;
  return (isProven(fault) ? 0 : 1e6) + fault.order.length + (isAgainstItself ? 0.5 : 0);
}

/** One finding for each coordinate, with the shortest order that shows it, and each operation that suffers. */
export function describeFaults(faults: readonly Fault[], policyOf: PolicyPlaces): Finding[] {
  const byCause = groupBy(faults, ({ coordinate, kind }) => `${coordinate} ${kind === 'fragment-dropped'}`);
  const findings = [...byCause.values()].map((all): Finding => {
    const shown = all.reduce((best, each) => (rankOf(each) < rankOf(best) ? each : best));
    const { coordinate, order, site } = shown;
    const alike = all.filter((each) => each.order === order && each.site.run === site.run);
    const finding = describe(
      shown,
      codeList(alike.flatMap((each) => ('lost' in each ? printField(each.lost) : []))),
    );
    const policy = policyOf(coordinate);
    const victims = uniqueBy(
      all.map((each) => each.site),
      ({ run }) => run.operation,
    );
    const others = victims
      .filter(({ run }) => !order.some(({ operation }) => operation === run.operation))
      .map((each) => relatedAt(each.node, `${labelOf(each)} suffers from it too`));
    const labels = [...victims.map(labelOf), ...order.map(({ operation }) => operation.label)];
    return {
      ...finding,
      message: `${finding.message} ${howToShow(shown)}`,
      coordinate,
      related: [
        ...(finding.related ?? []),
        ...(policy?.file ? [{ message: 'The policy is here', ...policy }] : []),
        ...others.slice(0, MAX_OTHERS),
      ],
      operations: [...new Set(labels)].sort(compareText),
      order: order.map(({ operation }) => operation.label),
    };
  });
  return findings.sort((a, b) => compareByPlace(a, b) || compareText(a.coordinate ?? '', b.coordinate ?? ''));
}
