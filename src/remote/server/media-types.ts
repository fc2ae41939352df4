export const GRAPHQL_RESPONSE = 'application/graphql-response+json';
export const EVENT_STREAM = 'text/event-stream';
export const PLAIN_JSON = 'application/json';

interface MediaType {
  name: string;
  /** In lower case, and without quotes. */
  parameters: ReadonlyMap<string, string>;
}

function parseMediaType(text: string): MediaType {
  const [name = '', ...pairs] = text.toLowerCase().replace(/[\s"]/g, '').split(';');
  const entries = pairs.map((pair): [string, string] => [
    pair.replace(/=.*/, ''),
    pair.replace(/^[^=]*=?/, ''),
  ]);
  return { name, parameters: new Map(entries) };
}

const isUtf8 = ({ parameters }: MediaType): boolean => /^utf-?8$/.test(parameters.get('charset') ?? 'utf-8');

/** The header in the one spelling that graphql-http knows, if it means JSON in UTF-8. */
export function plainContentType(header: string | undefined): string | undefined {
  if (header === undefined || header === PLAIN_JSON) return header;
  const type = parseMediaType(header);
  return type.name === PLAIN_JSON && isUtf8(type) ? PLAIN_JSON : header;
}

/** What a client's `Accept` header asks for. https://www.rfc-editor.org/rfc/rfc9110#name-accept */
export class Accepted {
  readonly #ranges: MediaType[];

  constructor(header: string | undefined) {
    this.#ranges = (header || '*/*').split(',').map(parseMediaType).filter(isUtf8);
  }

  /** The weight of a type that the header names itself. One that it does not name has none. */
  weightOf(name: string): number | undefined {
    const range = this.#ranges.find((each) => each.name === name);
    const weight = range && Number(range.parameters.get('q') ?? 1);
    return Number.isNaN(weight) ? 1 : weight;
  }

  /** The kind of JSON with the most weight, or the first of two equals. A wildcard means plain JSON. */
  get json(): { name: string; weight: number } | undefined {
    const covering = [PLAIN_JSON, 'application/*', '*/*'].find((name) => this.weightOf(name) !== undefined);
    const candidates = this.#ranges
      .filter(({ name }) => name === GRAPHQL_RESPONSE || name === covering)
      .map(({ name }) => ({ name: name === covering ? PLAIN_JSON : name, weight: this.weightOf(name) ?? 0 }));
    return candidates.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight)[0];
  }

  get events(): boolean {
    return Boolean(this.weightOf(EVENT_STREAM));
  }

  /** Apollo's protocol for subscriptions over HTTP. */
  get multipart(): boolean {
    return this.#ranges.some(
      ({ name, parameters }) =>
        name === 'multipart/mixed' &&
        parameters.has('subscriptionspec') &&
        Number(parameters.get('q') ?? 1) > 0,
    );
  }
}
