import { existsSync } from 'node:fs';
import parser from 'yargs-parser';
import { GqltError } from '../core/errors.js';
import { closestWord } from '../core/suggest.js';
import { listWords, oneLine, plural } from '../core/text.js';
import { splitNamedSource } from '../load/federation/named-source.js';
import {
  type Command,
  type Flag,
  type Flags,
  flagName,
  type ParsedArguments,
  type Positional,
} from './command.js';
import { globalFlags } from './flags/shared.js';

// Only yargs's parser runs on the way to a command: loading all of yargs would double the start-up time.

const CONFIGURATION = {
  'camel-case-expansion': false,
  'dot-notation': false,
  'parse-numbers': false,
  'parse-positional-numbers': false,
  'strip-aliased': true,
};

function split(argv: readonly string[], flags: Flags, haltAtWord = false): parser.DetailedArguments {
  const specs = Object.entries(flags).map(([key, flag]) => ({ ...flag, name: flagName(key) }));
  const valued = specs.filter(({ type }) => type !== 'boolean').map(({ name }) => name);
  return parser.detailed([...argv], {
    boolean: specs.filter(({ type }) => type === 'boolean').map(({ name }) => name),
    string: valued,
    // With a count, a lone `-` is taken as the value.
    narg: Object.fromEntries(valued.map((name) => [name, 1])),
    alias: Object.fromEntries(specs.flatMap(({ name, alias }) => (alias ? [[name, alias]] : []))),
    configuration: { ...CONFIGURATION, 'halt-at-non-option': haltAtWord },
  });
}

/** Where the command's name starts, past any general flags before it. */
export function indexOfCommand(argv: readonly string[]): number {
  return argv.length - split(argv, globalFlags, true).argv._.length;
}

function usageError(command: Command, message: string, hint?: string): GqltError {
  return new GqltError(message, { help: hint ?? `See \`gqlt ${command.name} --help\`.` });
}

/** The `name=SOURCE` that a flag has at some place in a line, if it has one. */
function namedSourceAt(argv: readonly string[], index: number, flag: string): [string, string] | undefined {
  const [word = '', next = ''] = argv.slice(index, index + 2);
  if (word.startsWith(`${flag}=`)) return splitNamedSource(word.slice(flag.length + 1));
  // Before a path that has `=` in it, the flag is the switch.
  return word === flag && !existsSync(next) ? splitNamedSource(next) : undefined;
}

/** Takes out each `--subgraph name=SOURCE`. The parser knows only the switch, which leaves the next word alone. */
function takeNamedSources(
  command: Command,
  line: readonly string[],
): { argv: string[]; named: Record<string, unknown> } {
  const argv = [...line];
  const named: Record<string, unknown> = {};
  for (const [key, { namedSources }] of Object.entries(command.flags)) {
    if (!namedSources) continue;
    const flag = `--${flagName(key)}`;
    const sources = new Map<string, string>();
    for (let index = 0; index < argv.length && argv[index] !== '--'; index += 1) {
      const [name, source = ''] = namedSourceAt(argv, index, flag) ?? [];
      if (name === undefined) continue;
      if (sources.has(name)) {
        const hint = 'For several files, name a folder or a glob.';
        throw usageError(command, `${flag} names ${oneLine(name, 80)} twice.`, hint);
      }
      sources.set(name, source);
      argv.splice(index, argv[index] === flag ? 2 : 1);
      index -= 1;
    }
    if (sources.size > 0) named[namedSources] = Object.fromEntries(sources);
  }
  return { argv, named };
}

export function parseArguments(command: Command, line: readonly string[]): ParsedArguments {
  const flags: Flags = { ...command.flags, ...globalFlags };
  const { argv, named } = takeNamedSources(command, line);
  const { argv: parsed, error } = split(argv, flags);
  const { _: words, ...given } = parsed;

  const names = Object.keys(flags).map(flagName);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) throw unknownFlag(command, unknown, given[unknown], names);
  const lacking = error && /: (\S+)$/.exec(error.message)?.[1];
  if (error) throw usageError(command, lacking ? `${spell(lacking)} needs a value.` : error.message);

  refuseValuesOnSwitches(command, argv, flags);

  const args = { ...named, ...readPositionals(command, words.map(String)) };
  for (const [key, flag] of Object.entries(flags))
    args[key] = readFlag(command, flagName(key), flag, given[flagName(key)]);
  const lacksOutput = args.output === undefined || args.output === '-';
  if (args.check === true && lacksOutput && !command.findsOwnOutputs?.(args)) {
    throw usageError(command, '--check needs the file to check.', 'Name it with -o.');
  }
  if (args.check === true && args.watch === true)
    throw usageError(command, '--check and --watch do not go together.');
  return args;
}

/** The parser reads `--check=yes` as false, which would quietly turn a check off. */
function refuseValuesOnSwitches(command: Command, argv: readonly string[], flags: Flags): void {
  for (const [key, { type }] of Object.entries(flags)) {
    const name = `--${flagName(key)}`;
    const hasValue = (word: string): boolean => word.startsWith(`${name}=`) && !/=(?:true|false)$/.test(word);
    if (type === 'boolean' && argv.some(hasValue)) throw usageError(command, `${name} takes no value.`);
  }
}

function spell(name: string): string {
  return name.length === 1 ? `-${name}` : `--${name}`;
}

function unknownFlag(command: Command, name: string, value: unknown, known: readonly string[]): GqltError {
  // A header glued to a mistyped flag must not be repeated.
  const shown = oneLine(name.replace(/[\s:].*/s, ''), 40);
  const likely =
    name.length > 1 ? (known.find((each) => each.startsWith(shown)) ?? closestWord(shown, known)) : undefined;
  const spelled = value === false ? `--no-${shown}` : spell(shown);
  const message = `\`gqlt ${command.name}\` has no flag ${spelled}.`;
  if ((name === 's' || name === 'schema') && !known.includes('schema')) {
    return usageError(
      command,
      message,
      `It takes the schema as an argument: see \`gqlt ${command.name} --help\`.`,
    );
  }
  return usageError(command, message, likely && `Did you mean --${likely}?`);
}

function readPositionals(command: Command, words: string[]): Record<string, unknown> {
  const args: Record<string, unknown> = {};
  const specs: [string, Positional][] = Object.entries(command.positionals);
  const count = words.length;
  for (const [name, { repeats, required, choices }] of specs) {
    const taken = words.splice(0, repeats ? words.length : 1);
    if (required && taken.length === 0)
      throw usageError(command, `\`gqlt ${command.name}\` needs <${name}>.`);
    for (const word of taken) checkChoice(command, `<${name}>`, choices, word);
    args[name] = repeats ? taken : taken[0];
  }
  if (words.length === 0) return args;
  if (specs.length === 0)
    throw usageError(command, `\`gqlt ${command.name}\` takes only flags, and no paths.`);
  // The extra words are not shown: they are often the rest of a header that lost its quotes.
  const message = `\`gqlt ${command.name}\` takes ${plural(specs.length, 'argument')}, but got ${count}.`;
  throw usageError(command, message, 'Put quotes around a glob, and around a value that holds spaces.');
}

function checkChoice(
  command: Command,
  name: string,
  choices: readonly string[] | undefined,
  word: string,
): void {
  if (!choices || choices.includes(word)) return;
  const likely = closestWord(word, choices);
  const message = `${name} must be ${listWords(choices, 'or')}, not "${oneLine(word, 40)}".`;
  throw usageError(command, message, likely && `Did you mean ${likely}?`);
}

function readFlag(command: Command, name: string, flag: Flag, given: unknown): unknown {
  const values = [given ?? []].flat().map((value) => readValue(command, `--${name}`, flag, value));
  if (flag.required && values.length === 0)
    throw usageError(command, `\`gqlt ${command.name}\` needs --${name}.`);
  if (flag.repeats) return values;
  // The last one wins, so that `npm run check -- --format json` can overrule the script.
  return values.at(-1) ?? flag.default ?? (flag.type === 'boolean' ? false : undefined);
}

function readValue(command: Command, name: string, flag: Flag, value: unknown): unknown {
  if (flag.type === 'boolean') return value === true;
  if (typeof value !== 'string' || value === '') throw usageError(command, `${name} needs a value.`);
  if (flag.type === 'string') {
    checkChoice(command, name, flag.choices, value);
    return value;
  }
  const { min = Number.MIN_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER, whole = false } = flag.range ?? {};
  const number = Number(value);
  if (number >= min && number <= max && (!whole || Number.isInteger(number))) return number;
  const bounds = flag.range?.max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
  const wanted = `a ${whole ? 'whole ' : ''}number${flag.range ? bounds : ''}`;
  throw usageError(command, `${name} must be ${wanted}, not "${oneLine(value, 40)}".`);
}
