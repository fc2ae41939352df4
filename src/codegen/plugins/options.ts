import { isRecord } from '../../core/collections.js';
import { GqltError } from '../../core/errors.js';
import type { Place } from '../../core/finding.js';
import { listWords, oneLine } from '../../core/text.js';
import { DEFAULTS, type OptionTable } from './option-table.js';

export type OptionValues = Readonly<Record<string, unknown>>;

/** The place of a part of a value that only running the config would give, if it has one. */
export type ComputedPartFinder = (value: unknown) => Place | undefined;

export function unsupported(what: string): GqltError {
  return new GqltError(`gqlt does not support ${what}.`, {
    help: 'Keep GraphQL Code Generator for this file, or do without it. docs/codegen-migration.md lists what gqlt has.',
  });
}

/** The options of one plugin. Each is checked when it is read, so one that is meant for another plugin does no harm. */
export class Options {
  readonly #values: OptionValues;
  readonly #findComputed: ComputedPartFinder;

  constructor(values: OptionValues, findComputed: ComputedPartFinder) {
    this.#values = values;
    this.#findComputed = findComputed;
  }

  get names(): string[] {
    return Object.keys(this.#values);
  }

  with(values: OptionValues): Options {
    return new Options({ ...this.#values, ...values }, this.#findComputed);
  }

  only(names: ReadonlySet<string>): Options {
    const entries = Object.entries(this.#values).filter(([name]) => names.has(name));
    return new Options(Object.fromEntries(entries), this.#findComputed);
  }

  value(name: string): unknown {
    const value = Object.hasOwn(this.#values, name) ? this.#values[name] : undefined;
    const place = this.#findComputed(value);
    if (!place) return value ?? undefined;
    throw new GqltError(
      `The option \`${name}\` is known only by running the config, which gqlt does not do.`,
      {
        place,
        help: 'Write it as a literal.',
      },
    );
  }

  flag(name: string, usual = false): boolean {
    const value = this.value(name) ?? usual;
    if (typeof value === 'boolean') return value;
    throw mustBe(name, 'true or false');
  }

  text(name: string, usual = ''): string {
    const value = this.value(name) ?? usual;
    if (typeof value === 'string') return value;
    throw mustBe(name, 'a string');
  }

  choice<Choice extends string | number>(name: string, choices: readonly [Choice, ...Choice[]]): Choice {
    const value = this.value(name) ?? choices[0];
    const chosen = choices.find((each) => String(each) === String(value));
    if (chosen !== undefined) return chosen;
    const shown = oneLine(JSON.stringify(value), 40);
    throw unsupported(`${shown} for \`${name}\`, only ${listWords(choices.map(String), 'or')}`);
  }

  /** The options under a name. `true` stands for none. */
  inner(name: string): Options {
    const value = this.value(name) ?? {};
    if (typeof value === 'boolean') return new Options({}, this.#findComputed);
    if (isRecord(value)) return new Options(value, this.#findComputed);
    throw mustBe(name, 'a map');
  }

  refuseLacking({ lacks }: Pick<OptionTable, 'lacks'>, owner: string): void {
    for (const name of this.names.filter((each) => lacks.has(each))) {
      const value = this.value(name);
      const isEmpty = typeof value === 'object' && Object.keys(value ?? {}).length === 0;
      if (value === undefined || isEmpty || value === (DEFAULTS[name] ?? false)) continue;
      throw unsupported(`the option \`${name}\` of ${owner}`);
    }
  }
}

export const mustBe = (name: string, expected: string): GqltError =>
  new GqltError(`The option \`${oneLine(name, 60)}\` must be ${expected}.`, { help: 'Correct the config.' });
