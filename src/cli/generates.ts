import type { PreparedCommand } from '../api/generates/commands.js';
import type { MadeText } from '../api/generates/targets.js';
import { isRecord } from '../core/collections.js';
import { GqltError } from '../core/errors.js';
import { InputLog } from '../load/files/input-log.js';
import type { GeneratedFile } from '../project/generates.js';
import { renderReport } from '../report/index.js';
import { REPORT_FORMATS } from '../report/options.js';
import { type Command, type Context, flagName, isGiven, type ParsedArguments } from './command.js';
import { clientSchemaFlag, documentFlags } from './flags/documents.js';
import { httpOptionsOf } from './flags/http.js';
import { schemaFlags } from './flags/shared.js';
import type { Outcome } from './outcome.js';
import { parseArguments } from './parse.js';

/** These say how the whole run goes, or would write a second file. */
const REFUSED_FLAGS = ['output', 'check', 'watch', 'report', 'config', 'project', 'updateAccepted'];

const TAKE_LOADED_PROJECT = ['codegen', 'possible-types', 'hash'];
const INPUT_KEYS = [
  'source',
  'paths',
  ...Object.keys({ ...schemaFlags, ...documentFlags, ...clientSchemaFlag }),
];

/** A list repeats the flag, and a map gives `Name=Type` or a header for each of its keys. */
function valuesOf(key: string, value: unknown): string[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => valuesOf(key, item));
  if (!isRecord(value)) return [String(value)];
  const separator = /header$/i.test(key) ? ': ' : '=';
  return Object.entries(value).map(([name, inner]) => {
    if (typeof inner === 'object') throw new GqltError(`Each value under \`${key}\` must be a string.`);
    return `${name}${separator}${inner}`;
  });
}

function argumentsOf(command: Command, words: readonly string[], { given }: GeneratedFile): ParsedArguments {
  const flags = Object.entries(given)
    .filter(([key]) => !Object.hasOwn(command.positionals, key))
    .flatMap(([key, value]) => valuesOf(key, value).map((each) => `--${flagName(key)}=${each}`));
  const positionals = Object.keys(command.positionals).flatMap((key) => valuesOf(key, given[key]));
  const args = parseArguments(command, [...flags, ...words, '--', ...positionals]);
  const refused = REFUSED_FLAGS.find(
    (key) => args[key] !== command.flags[key]?.default && isGiven(args[key]),
  );
  if (refused) throw new GqltError(`An entry of \`generates\` takes no --${flagName(refused)}.`);
  return args;
}

/** Checks an entry of `generates` as if it were a command line. `words` follow the command's name in the entry. */
export function prepareCommand(
  command: Command,
  words: readonly string[],
  entry: GeneratedFile,
  context: Context,
): PreparedCommand {
  if (!command.flags.output) throw new GqltError(`\`gqlt ${command.name}\` writes no file.`);
  const args = argumentsOf(command, words, entry);
  if (command.findsOwnOutputs?.(args)) throw new GqltError(`Here \`${command.name}\` needs <language>.`);
  return {
    takesLoadedProject:
      TAKE_LOADED_PROJECT.includes(command.name) && !INPUT_KEYS.some((key) => isGiven(args[key])),
    async run(shared) {
      const http = await httpOptionsOf(args, shared.inputs ?? new InputLog());
      const own = Object.entries({ ...http, strict: args.strict }).filter(([, value]) => isGiven(value));
      const options = { ...shared, ...Object.fromEntries(own) };
      const stdout = { isTerminal: false, color: false };
      const outcome = await command.run({ ...args, output: shared.output }, { ...context, options, stdout });
      return textOf(command, args, 'kind' in outcome ? outcome : await onlyResultOf(outcome));
    },
  };
}

async function onlyResultOf(outcomes: AsyncIterable<Outcome>): Promise<Outcome | undefined> {
  let result: Outcome | undefined;
  for await (const outcome of outcomes) {
    if (outcome.kind === 'notice') continue;
    if (result) return undefined;
    result = outcome;
  }
  return result;
}

async function textOf(
  command: Command,
  args: ParsedArguments,
  outcome: Outcome | undefined,
): Promise<MadeText> {
  if (outcome?.kind === 'artifact') return outcome;
  if (outcome?.kind === 'text' && !outcome.failed) return outcome;
  if (outcome?.kind !== 'report') throw new GqltError(`\`gqlt ${command.name}\` gave no result to save.`);
  const { result, conclusion } = outcome;
  const format = REPORT_FORMATS.find((each) => each === args.format) ?? 'pretty';
  const options = { command: command.name, conclusion, color: false, explain: args.explain === true };
  const errors = result.failed ? result.findings.filter(({ severity }) => severity !== 'safe') : [];
  return { text: await renderReport(format, result, options), errors };
}
