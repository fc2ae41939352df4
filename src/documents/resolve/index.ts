import { compareByPlace } from '../../core/check-result.js';
import type { Finding } from '../../core/finding.js';
import type { SourceFile } from '../../javascript/resolve.js';
import { findNamed } from '../../schema/nodes.js';
import { findEvidence } from '../clients/detect.js';
import {
  declaresAcrossFiles,
  fragmentsOfComputedFields,
  fragmentsReadByCode,
  isAboutListFragment,
  readClients,
} from '../clients/read.js';
import { type Definition, Documents, type Fragment, type ReadingProblem } from '../model.js';
import { asUnmarkedWarning, unmarkedIn, unmarkedOf } from '../unmarked.js';
import { assemble } from './assembly.js';
import { dropGeneratedCopies } from './copies.js';
import { ImportGraph, type LinkedDocument, type LinkedFile, type ReadingOptions } from './import-graph.js';
import { NameLookup } from './lookup.js';
import { operationClashes } from './problems.js';
import { SpreadResolver } from './spread-resolver.js';

/** Relay makes a query of a fragment with one of these, or reads it without a spread. */
const STANDALONE_DIRECTIVES = ['refetchable', 'updatable', 'assignable'];

/**
 * Reads the documents in some files, and ties each spread to its fragment. Of the other files that it reads
 * on the way, only the fragments that these reach are part of the result.
 */
export async function readDocuments(
  inputs: readonly SourceFile[],
  options: ReadingOptions = {},
): Promise<Documents> {
  const graph = new ImportGraph(options);
  const named = await graph.add(inputs);
  const documents = withBorrowed(named).map(({ parsed }) => parsed);
  const starts = documents.flatMap((parsed) => parsed.definitions);
  let lookup = new NameLookup(graph.files, named);
  let resolver = new SpreadResolver(lookup, starts);

  const evidence = findEvidence(options.client ?? {}, named);
  const hasUnused = starts.some((each) => each.kind === 'fragment' && !mayBeUsed(each, lookup));
  const hasBareSelections = documents.some((parsed) => lookup.errorOfBareSelections(parsed));
  const needsOthers = resolver.hasUnknown || hasUnused || hasBareSelections || declaresAcrossFiles(evidence);
  const others = needsOthers ? await options.elsewhere?.() : undefined;
  if (others?.length) await graph.add(others);
  const clients = readClients(evidence, graph.files);
  const computed = fragmentsOfComputedFields(clients, named, graph.files);
  if (others?.length || computed.length > 0) {
    lookup = new NameLookup(graph.files, named);
    resolver = new SpreadResolver(lookup, [...new Set([...starts, ...computed])]);
  }
  dropGeneratedCopies(resolver);

  const { definitions, targets } = resolver;
  const fragments = [...definitions].filter((definition) => definition.kind === 'fragment');
  const problems: ReadingProblem[] = [
    ...problemsOfFiles(named, definitions, lookup),
    ...resolver.problems
      .filter(
        (problem) =>
          problem.definition && definitions.has(problem.definition) && !isAboutListFragment(problem, clients),
      )
      .flatMap(softened),
  ];
  const readByCode = fragmentsReadByCode(clients, graph.files);
  return new Documents([...definitions], {
    fragmentOf: ({ name }) => targets.get(name),
    lacksImport: (definition, name) => lookup.lacksImport(definition, name),
    assemblyOf(definition, isOwnFirst) {
      const document = lookup.documentOf(definition);
      return document ? assemble(document, isOwnFirst) : [definition];
    },
    problems: problems.sort((a, b) => compareByPlace(a.finding, b.finding)),
    fixtures: named.flatMap(({ content }) => content.fixtures ?? []),
    unused: fragments.filter((fragment) => !mayBeUsed(fragment, lookup) && !readByCode.has(fragment.name)),
    clients,
    holders: new Set(named.filter((file) => holdsDocuments(file, lookup)).map(({ input }) => input.label)),
  });
}

/** The documents of some files, and those in other files that they hand to a tag whole, as `gql(TEXT)` does. */
function withBorrowed(files: readonly LinkedFile[]): LinkedDocument[] {
  const documents = new Set(files.flatMap((file) => file.documents));
  for (const { parsed, links } of documents)
    if (parsed.unlessLinked) for (const { document } of links) documents.add(document);
  return [...documents];
}

const unlinkedWarningOf = ({ parsed, unresolvedImports }: LinkedDocument): Finding | undefined =>
  unresolvedImports.length > 0 ? parsed.unlessLinked : undefined;

function softened(problem: ReadingProblem): ReadingProblem[] {
  const { finding, definition } = problem;
  const unmarked = definition && unmarkedOf(definition);
  if (unmarked === 'fixture') return [];
  return [
    unmarked && finding.severity === 'error' ? { ...problem, finding: asUnmarkedWarning(finding) } : problem,
  ];
}

function holdsDocuments({ content, findings, documents }: LinkedFile, lookup: NameLookup): boolean {
  const hasFindings =
    findings.length > 0 || content.findings.length > 0 || Boolean(content.unchecked?.length);
  return (
    hasFindings ||
    documents.some(unlinkedWarningOf) ||
    content.documents.some(
      (parsed) => parsed.definitions.length > 0 || parsed.unreadable || lookup.errorOfBareSelections(parsed),
    )
  );
}

function mayBeUsed(fragment: Fragment, lookup: NameLookup): boolean {
  if (fragment.generated || unmarkedOf(fragment) || lookup.spreadNames.has(fragment.name)) return true;
  if (lookup.isUsedByCode(fragment)) return true;
  return STANDALONE_DIRECTIVES.some((name) => findNamed(fragment.node.directives, name));
}

/** All that is wrong in the named files, and what is wrong in others as far as it touches these. */
function problemsOfFiles(
  named: readonly LinkedFile[],
  definitions: ReadonlySet<Definition>,
  lookup: NameLookup,
): ReadingProblem[] {
  const linked = withBorrowed(named);
  const unlinked = new Map(linked.map((document) => [document.parsed, unlinkedWarningOf(document)]));
  const documents = [...unlinked.keys()];
  const reached = [...definitions];
  const files = new Set([
    ...named,
    ...reached.flatMap((definition) => lookup.documentOf(definition)?.file ?? []),
  ]);
  const needed = reached
    .flatMap(({ spreads }) => spreads)
    .flatMap(({ name }) => lookup.unreadable.get(name.value) ?? []);
  const unreadable = [...new Set([...documents, ...needed])].flatMap((parsed) => {
    const finding = parsed.unreadable ?? lookup.errorOfBareSelections(parsed) ?? unlinked.get(parsed);
    return finding ? [{ finding, source: parsed.wholeText ?? parsed.source }] : [];
  });
  const others = [
    ...[...files].flatMap(({ content, findings }) => [...content.findings, ...findings]),
    ...documents.filter(({ source }) => !unmarkedIn(source)).flatMap(operationClashes),
  ];
  return [
    ...unreadable,
    ...named.flatMap(({ content }) => content.unchecked ?? []),
    ...others.map((finding) => ({ finding })),
  ];
}
