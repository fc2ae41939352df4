import type { FindingCode } from '../../core/codes.js';
import { cached, groupBy } from '../../core/collections.js';
import type { Finding, Place } from '../../core/finding.js';
import type { FileSource } from '../../core/source.js';
import type { Unchecked } from '../../documents/unchecked.js';
import { typeNameOf } from '../../schema/lookup.js';
import { OPERATION_KINDS, type Schema } from '../../schema/model.js';
import { argumentsOf, membersOf, nameOf } from '../../schema/nodes.js';
import type { Change } from '../change.js';
import * as codes from '../codes.js';
import { type HitSearch, hitPossible } from './hit.js';
import { RefusedValues } from './variables.js';

export interface PossibleHit {
  finding: Finding;
  cause: Change;
}

/** A breaking change, and the names that a text must hold to be hit by it. A hit is placed at `name`. */
interface Suspect {
  cause: Change;
  name: string;
  /** The field or directive of an argument. */
  parent?: string | undefined;
}

/** The changes to a type that break a text which never names it, or what was changed in it. */
const FELT_THROUGH_MEMBERS: readonly FindingCode[] = [
  codes.typeKindChanged,
  codes.oneOfAdded,
  codes.requiredInputFieldAdded,
  codes.inputFieldBecameRequired,
];

/** The names of the fields, arguments and input fields of each type. */
function membersByType({ types }: Schema): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  for (const member of [...types.values()].flatMap(membersOf)) {
    for (const each of [member, ...argumentsOf(member)]) {
      if ('type' in each) cached(names, typeNameOf(each), () => new Set()).add(nameOf(each));
    }
  }
  return names;
}

/** An argument that is gone or has another type matters only to those who give it, and a required one to all. */
function suspectOf(cause: Change): Suspect {
  const { kind, subject, detail = '' } = cause;
  const holder = subject.member ?? subject.directive;
  const needsArgument =
    kind === codes.argumentRemoved || (kind === codes.argumentTypeChanged && !detail.endsWith('!'));
  if (needsArgument && subject.argument) return { cause, name: subject.argument, parent: holder };
  if (kind === codes.unionMemberRemoved) return { cause, name: detail };
  // The detail of a change to a root starts with its kind of operation.
  return { cause, name: holder ?? subject.type ?? detail.replace(/:.*/, '') };
}

function suspectsOf(before: Schema, changes: readonly Change[]): Suspect[] {
  const members = membersByType(before);
  const otherNamesOf = ({ kind, subject: { type = '' }, detail = '' }: Change): string[] => {
    if (kind === codes.implementationRemoved) return [detail];
    if (kind === codes.typeRemoved)
      return OPERATION_KINDS.filter((each) => before.roots[each]?.name.value === type);
    return FELT_THROUGH_MEMBERS.includes(kind) ? [...(members.get(type) ?? [])] : [];
  };
  return changes.flatMap((cause) => [
    suspectOf(cause),
    ...otherNamesOf(cause).map((name) => ({ cause, name })),
  ]);
}

/** Each name in a text, with the way to its first place. */
function namesIn(source: FileSource): Map<string, () => Place> {
  const names = new Map<string, () => Place>();
  for (const { 0: name, index } of source.body.matchAll(/\b[A-Za-z_]\w*/g)) {
    if (!names.has(name)) names.set(name, () => source.placeAt(index, index + name.length));
  }
  // A query needs no keyword.
  if (/^\s*\{/.test(source.body) && !names.has('query')) names.set('query', () => source.placeAt(0));
  return names;
}

/**
 * The breaking changes that unchecked text may be hit by. Nothing says which type a name in it belongs to, so the name
 * alone decides.
 */
export function findPossibleHits(search: HitSearch): PossibleHit[] {
  // A mistake in a document is one that its author can correct, and stops the diff until then.
  const { unchecked: reported, fixtures } = search.documents;
  const texts = [...reported, ...fixtures].filter(({ finding }) => finding.severity === 'warning');
  if (texts.length === 0) return [];
  const breaking = search.index.all.filter(({ finding }) => finding.severity === 'breaking');
  const suspects = groupBy(suspectsOf(search.before, breaking), ({ name }) => name);
  const refusedValues = new RefusedValues(search);

  return texts.flatMap((unchecked) => {
    const names = unchecked.source ? namesIn(unchecked.source) : new Map<string, () => Place>();
    const hits = new Map<Change, PossibleHit>();
    for (const [name, place] of names) {
      const named = (suspects.get(name) ?? []).filter(
        ({ parent }) => parent === undefined || names.has(parent),
      );
      // The name of an input type is that of a variable's type, and a variable may hold any value of it.
      const refused = search.before.types.has(name) ? refusedValues.within(name) : [];
      for (const cause of [...named.map((suspect) => suspect.cause), ...refused]) {
        if (!hits.has(cause)) hits.set(cause, { cause, finding: findingOf(unchecked, name, place(), cause) });
      }
    }
    return [...hits.values()];
  });
}

function findingOf({ finding }: Unchecked, name: string, place: Place, cause: Change): Finding {
  const { code, coordinate } = cause.finding;
  return hitPossible({
    message: `Text that cannot be checked names "${name}", so it may be hit.`,
    help: 'Make the text readable. If it is not hit, accept the change, or leave the file out with --ignore.',
    coordinate,
    ...place,
    // A reader that shows no excerpt knows that the line may hold secrets.
    excerpt: finding.excerpt === undefined ? undefined : place.excerpt,
    cause: { code, coordinate },
  });
}
