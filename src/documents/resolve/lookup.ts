import { append, cached, groupBy, uniqueBy } from '../../core/collections.js';
import type { Finding } from '../../core/finding.js';
import { packageOf } from '../../javascript/resolve.js';
import { bodyOf, namesIn, type ParsedDocument } from '../extract/document.js';
import type { Definition, Fragment } from '../model.js';
import { unmarkedOf } from '../unmarked.js';
import type { LinkedDocument, LinkedFile } from './import-graph.js';

/** The fragments that a name may stand for: none, one, or several with different bodies. */
export type Candidates = readonly Fragment[];

/** An unmarked string never rivals a marked fragment. */
function distinct(fragments: readonly Fragment[]): Candidates {
  if (fragments.length < 2) return fragments;
  const marked = fragments.filter((fragment) => !unmarkedOf(fragment));
  return uniqueBy(marked.length > 0 ? marked : fragments, bodyOf);
}

/** Says what a fragment's name means in a document, given all the files that were read. */
export class NameLookup {
  readonly #documents = new Map<Definition, LinkedDocument>();
  readonly #byName = new Map<string, Fragment[]>();
  readonly #inProject = new Map<string, Candidates>();
  readonly #inPackages = new Map<string, Map<string | undefined, Candidates>>();
  readonly #among = new Map<Candidates, { bodies: Set<string>; results: Map<Candidates, Candidates> }>();
  readonly #packages = new Map<LinkedFile, string | undefined>();
  /** The names of the fragments that some document imports or interpolates. */
  readonly #imported = new Set<string>();
  readonly #bindings = new Set<string | undefined>();
  /** The names in the interpolations of documents that could not be read, as written and as imported. */
  readonly #interpolated = new Set<string>();
  /** The documents that could not be read, by the fragments that they seem to define. */
  readonly unreadable = new Map<string, ParsedDocument[]>();
  /** The names that some document spreads, whether or not it could be read. */
  readonly spreadNames = new Set<string>();
  readonly #named: ReadonlySet<LinkedFile>;
  readonly #cacheUsers: readonly ReadonlySet<string>[];

  /** The fragments of `named` files come before those that were only found on the way. */
  constructor(files: readonly LinkedFile[], named: readonly LinkedFile[]) {
    this.#named = new Set(named);
    this.#cacheUsers = files.flatMap(({ content }) =>
      content.namesNearCacheCalls ? [content.namesNearCacheCalls] : [],
    );
    const all = files.flatMap(({ documents }) => documents);
    for (const document of all) this.#index(document);
    const linked = all.flatMap(({ links }) => links);
    for (const { fragments } of new Set(linked.map(({ document }) => document)))
      for (const name of fragments.keys()) this.#imported.add(name);
    for (const [name, documents] of this.unreadable)
      if (this.#byName.has(name) && documents.every(({ unmarked }) => unmarked)) this.unreadable.delete(name);
  }

  #index(document: LinkedDocument): void {
    const { parsed } = document;
    const { defined, spread } = namesIn(parsed);
    this.#bindings.add(parsed.binding);
    for (const name of (parsed.unreadable && parsed.includes?.flat()) ?? []) {
      this.#interpolated.add(name).add(document.file.content.scriptImports.get(name)?.name ?? name);
    }
    for (const name of defined) append(this.unreadable, name, parsed);
    for (const name of spread) this.spreadNames.add(name);
    for (const definition of parsed.definitions) {
      this.#documents.set(definition, document);
      if (definition.kind === 'fragment') append(this.#byName, definition.name, definition);
      for (const { name } of definition.spreads) this.spreadNames.add(name.value);
    }
  }

  documentOf(definition: Definition): LinkedDocument | undefined {
    return this.#documents.get(definition);
  }

  get names(): Iterable<string> {
    return this.#byName.keys();
  }

  /** Whether any two fragments share a name. */
  get hasSharedNames(): boolean {
    return [...this.#byName.values()].some((fragments) => fragments.length > 1);
  }

  /** Whether code that reads or writes fragments in a cache mentions this one, or its variable. */
  isUsedByCode(fragment: Fragment): boolean {
    const { name } = fragment;
    const binding = this.documentOf(fragment)?.parsed.binding ?? name;
    const mentions = [name, `${name}FragmentDoc`, `${name}Doc`, binding];
    return this.#cacheUsers.some((words) => mentions.some((mention) => words.has(mention)));
  }

  /** The syntax error of a bare list of selections that nothing interpolates, such as a query without its keyword. */
  errorOfBareSelections({ unlessInterpolated, binding }: ParsedDocument): Finding | undefined {
    const mayBeUsed = binding === undefined ? this.#interpolated.size > 0 : this.#interpolated.has(binding);
    return mayBeUsed ? undefined : unlessInterpolated;
  }

  /** Whether a document brings in something unknown, which might define any fragment. */
  hasUnknownImport(document: LinkedDocument): boolean {
    return document.unresolvedImports.some((names) => !names.some((name) => this.#bindings.has(name)));
  }

  /** An import that cannot be followed may bring in any fragment, so then none is lacking. */
  lacksImport(definition: Definition, name: string): boolean {
    const document = this.documentOf(definition);
    if (!document || document.file.fragments.has(name) || this.hasUnknownImport(document)) return false;
    return !document.links.some((link) => takes(link, name) && link.document.fragments.has(name));
  }

  /** From the document itself, then its file, then what it imports, then its package, then the whole project. */
  find(document: LinkedDocument, name: string): Candidates {
    const all = this.#byName.get(name) ?? [];
    if (all.length <= 1 && !this.unreadable.has(name)) return all;
    const near = this.findNear(document, name);
    if (near.length > 0 || this.unreadable.has(name)) return near;
    const hinted = this.#byBinding(document, all);
    if (hinted.length > 0) return hinted;
    // Where the name is imported, each operation may bring its own fragment for this spread.
    const own = this.#imported.has(name) ? [] : this.findInPackage(document, name);
    return own.length > 0 ? own : cached(this.#inProject, name, () => this.#likeliest(all));
  }

  /** Like `find`, but without looking in the whole project. */
  findNear(document: LinkedDocument, name: string): Candidates {
    const own = document.fragments.get(name);
    if (own) return distinct(own);
    const inFile = distinct(document.file.fragments.get(name) ?? []);
    if (inFile.length === 1 && !inFile.some(unmarkedOf)) return inFile;
    const imported = distinct(importedBy(document, name));
    return imported.length > 0 ? imported : inFile;
  }

  /** Those in a document's own package. One config often lists several apps, each with its own fragments. */
  findInPackage({ file }: LinkedDocument, name: string): Candidates {
    const byPackage = cached(this.#inPackages, name, () => {
      const written = (this.#byName.get(name) ?? []).filter((each) => !each.generated && !unmarkedOf(each));
      const groups = groupBy(written, (each) => this.#packageOf(this.documentOf(each)?.file));
      return new Map([...groups].map(([home, fragments]) => [home, this.#likeliest(fragments)]));
    });
    return byPackage.get(this.#packageOf(file)) ?? [];
  }

  /** Those of `found` that read like one of `candidates`. Every operation of a package asks the same, so it is kept. */
  among(candidates: Candidates, found: Candidates): Candidates {
    const { bodies, results } = cached(this.#among, candidates, () => ({
      bodies: new Set(candidates.map(bodyOf)),
      results: new Map(),
    }));
    return cached(results, found, () => found.filter((each) => bodies.has(bodyOf(each))));
  }

  #packageOf(file: LinkedFile | undefined): string | undefined {
    return file && cached(this.#packages, file, () => packageOf(file.input));
  }

  /** `${CARD}` imported through an alias is most likely the template that is assigned to `CARD`. */
  #byBinding(document: LinkedDocument, fragments: readonly Fragment[]): Candidates {
    const names = new Set<string | undefined>(document.unresolvedImports.flat());
    if (names.size === 0) return [];
    return this.#likeliest(
      fragments.filter((fragment) => names.has(this.documentOf(fragment)?.parsed.binding)),
    );
  }

  /** Prefers marked fragments, then written ones to generated ones, and then those in the named files to others. */
  #likeliest(fragments: readonly Fragment[]): Candidates {
    const ranks = groupBy(fragments, (fragment) => {
      const file = this.documentOf(fragment)?.file;
      return (
        (unmarkedOf(fragment) ? 4 : 0) +
        (fragment.generated ? 2 : 0) +
        (file && this.#named.has(file) ? 0 : 1)
      );
    });
    return distinct(ranks.get(Math.min(...ranks.keys())) ?? []);
  }
}

const takes = ({ names }: LinkedDocument['links'][number], name: string): boolean =>
  !names || names.includes(name);

/** The fragments of a name among the nearest imports that have one. */
function importedBy(start: LinkedDocument, name: string): Fragment[] {
  const seen = new Set([start]);
  for (let level = [start]; level.length > 0; ) {
    const links = level.flatMap((document) => document.links).filter(({ document }) => !seen.has(document));
    const taking = links.filter((link) => takes(link, name));
    const found = taking.flatMap(({ document }) => document.fragments.get(name) ?? []);
    if (found.length > 0) return found;
    level = [...new Set(taking.map(({ document }) => document))];
    for (const document of level) seen.add(document);
  }
  return [];
}
