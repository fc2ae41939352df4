import { compareByPlace } from '../../core/check-result.js';
import type { Finding } from '../../core/finding.js';
import { findNamed } from '../../schema/nodes.js';
import { type Definition, Documents, type Fragment, type ReadingProblem } from '../model.js';
import { dropGeneratedCopies } from './copies.js';
import type { DocumentInput, ReadingOptions } from './input.js';
import { Library, type ReadFile } from './library.js';
import { NameLookup } from './lookup.js';
import { operationClashes } from './problems.js';
import { Resolver } from './resolver.js';

/** Relay makes a query of a fragment with one of these, or reads it without a spread. */
const STANDALONE_DIRECTIVES = ['refetchable', 'updatable', 'assignable'];

/**
 * Reads the documents in some files, and ties each spread to its fragment. Of the other files that it reads
 * on the way, only the fragments that these reach are part of the result.
 */
export async function readDocuments(
  inputs: readonly DocumentInput[],
  options: ReadingOptions = {},
): Promise<Documents> {
  const library = new Library(options);
  const named = await library.add(inputs);
  const units = named.flatMap(({ content }) => content.units);
  const starts = units.flatMap((unit) => unit.definitions);
  let lookup = new NameLookup(library.files, named);
  let resolver = new Resolver(lookup, starts);

  const hasUnused = starts.some((each) => each.kind === 'fragment' && !mayBeUsed(each, lookup));
  const hasStrayPart = units.some((unit) => lookup.errorOfPart(unit));
  const others = resolver.hasUnknown || hasUnused || hasStrayPart ? await options.elsewhere?.() : undefined;
  if (others?.length) {
    await library.add(others);
    lookup = new NameLookup(library.files, named);
    resolver = new Resolver(lookup, starts);
  }
  dropGeneratedCopies(resolver);

  const { definitions, targets } = resolver;
  const fragments = [...definitions].filter((definition) => definition.kind === 'fragment');
  const problems: ReadingProblem[] = [
    ...findingsOfFiles(named, definitions, lookup).map((finding) => ({ finding })),
    ...resolver.problems.filter(({ definition }) => definition && definitions.has(definition)),
  ];
  return new Documents({
    operations: [...definitions].filter((definition) => definition.kind === 'operation'),
    fragments,
    targets,
    problems: problems.sort((a, b) => compareByPlace(a.finding, b.finding)),
    unused: fragments.filter((fragment) => !mayBeUsed(fragment, lookup)),
    fileCount: named.filter((file) => holdsDocuments(file, lookup)).length,
  });
}

function holdsDocuments({ content, findings }: ReadFile, lookup: NameLookup): boolean {
  const hasFindings = findings.length > 0 || content.findings.length > 0;
  return (
    hasFindings ||
    content.units.some((unit) => unit.definitions.length > 0 || unit.unreadable || lookup.errorOfPart(unit))
  );
}

function mayBeUsed(fragment: Fragment, lookup: NameLookup): boolean {
  if (fragment.generated || lookup.spreadNames.has(fragment.name)) return true;
  if (lookup.isUsedByCode(fragment)) return true;
  return STANDALONE_DIRECTIVES.some((name) => findNamed(fragment.node.directives, name));
}

/** All that is wrong in the named files, and what is wrong in others as far as it touches these. */
function findingsOfFiles(
  named: readonly ReadFile[],
  definitions: ReadonlySet<Definition>,
  lookup: NameLookup,
): Finding[] {
  const units = named.flatMap(({ content }) => content.units);
  const reached = [...definitions];
  const files = new Set([
    ...named,
    ...reached.flatMap((definition) => lookup.scopeOf(definition)?.file ?? []),
  ]);
  const needed = reached
    .flatMap(({ spreads }) => spreads)
    .flatMap(({ name }) => lookup.unreadable.get(name.value) ?? []);
  return [
    ...[...files].flatMap(({ content, findings }) => [...content.findings, ...findings]),
    ...[...new Set([...units, ...needed])].flatMap(({ unreadable }) => unreadable ?? []),
    ...units.flatMap((unit) => lookup.errorOfPart(unit) ?? []),
    ...units.flatMap(operationClashes),
  ];
}
