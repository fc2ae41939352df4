import { capitalize, compareText } from '../core/text.js';

/** The names that were handed out for some items. */
export class Names<Item> {
  readonly #names: ReadonlyMap<Item, string>;

  constructor(names: Iterable<readonly [Item, string]>) {
    this.#names = new Map(names);
  }

  of(item: Item): string {
    const name = this.#names.get(item);
    if (name === undefined) throw new Error('Generated code refers to something that has no name.');
    return name;
  }

  entries(): Iterable<readonly [Item, string]> {
    return this.#names.entries();
  }
}

/** The names in one scope of generated code. A name that is reserved or taken gains `_`, then `_2`, `_3`… */
export class Scope {
  readonly #isReserved: (name: string) => boolean;
  readonly #taken: Set<string>;
  readonly #attempts = new Map<string, number>();

  constructor(isReserved: (name: string) => boolean, taken: Iterable<string> = []) {
    this.#isReserved = isReserved;
    this.#taken = new Set(taken);
  }

  /** Whether the name was handed out here, or was taken from the start. */
  has(name: string): boolean {
    return this.#taken.has(name);
  }

  claim(wanted: string): string {
    let name = wanted;
    while (!this.#isFree(name)) {
      const attempt = (this.#attempts.get(wanted) ?? 0) + 1;
      this.#attempts.set(wanted, attempt);
      name = attempt === 1 ? `${wanted}_` : `${wanted}_${attempt}`;
    }
    this.#taken.add(name);
    return name;
  }

  /**
   * Names several items at once, in a way that their order does not change. Of two that want one name, it goes
   * to the one that is spelled that way in GraphQL, or else to the first by code unit.
   */
  claimAll<Item>(
    items: Iterable<Item>,
    spellingOf: (item: Item) => string,
    wantedFor: (spelling: string, item: Item) => string = (spelling) => spelling,
  ): Names<Item> {
    const claims = [...items].map((item) => {
      const spelling = spellingOf(item);
      const wanted = wantedFor(spelling, item);
      return { item, spelling, wanted, rank: spelling === wanted ? 0 : 1 };
    });
    claims.sort((a, b) => a.rank - b.rank || compareText(a.spelling, b.spelling));

    const names = new Map<Item, string>();
    for (const { item, wanted } of claims) if (this.#isFree(wanted)) names.set(item, this.claim(wanted));
    for (const { item, wanted } of claims) if (!names.has(item)) names.set(item, this.claim(wanted));
    return new Names(names);
  }

  #isFree(name: string): boolean {
    return !this.#taken.has(name) && !this.#isReserved(name);
  }
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

export const nameIn = ({ name }: { readonly name: string }): string => name;

export const uncapitalize = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

/** Changing the case of `_` or `_1` gives an empty name or a leading digit, which needs an underscore. */
export function asIdentifier(name: string): string {
  return /^[A-Za-z_]/.test(name) ? name : `_${name}`;
}

/** Splits where the heck crate does, whose results graphql-client's users have in their code: `HTTPUrl2Id`. */
function wordsOf(name: string): string[] {
  return name
    .split(/_+|(?=[A-Z])(?<=[a-z]\d*)|(?=[A-Z][a-z])(?<=[A-Z]\d*)/)
    .filter((word) => word !== '')
    .map((word) => word.toLowerCase());
}

export const snakeCase = (name: string): string => wordsOf(name).join('_');

export const upperCamelCase = (name: string): string => wordsOf(name).map(capitalize).join('');
