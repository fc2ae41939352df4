import type { CommandPreparer } from '../api/generates/commands.js';
import type { CommonOptions } from '../load/workspace.js';
import type { Outcome } from './outcome.js';

export interface Flag {
  type: 'string' | 'number' | 'boolean';
  describe: string;
  /** A single letter. */
  alias?: string;
  /** May be given several times; its value is then a list, empty when it was never given. */
  repeats?: true;
  /** For a switch that may also be followed by `name=SOURCE`, any number of times: the key that holds those. */
  namedSources?: string;
  required?: true;
  choices?: readonly string[];
  default?: string | number | boolean;
  /** For a number: the values that make sense. */
  range?: { min: number; max?: number; whole?: true };
  /** The heading that `--help` lists it under. */
  group?: string;
}

export interface Positional {
  describe: string;
  required?: true;
  /** Takes all the remaining arguments. */
  repeats?: true;
  choices?: readonly string[];
}

/** Keys are in camel case; `failOn` is typed as `--fail-on`. */
export type Flags = Readonly<Record<string, Flag>>;
export type Positionals = Readonly<Record<string, Positional>>;

type OneValue<Spec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { type: 'number' }
    ? number
    : Spec extends { type: 'boolean' }
      ? boolean
      : string;

type Value<Spec> = Spec extends { repeats: true }
  ? OneValue<Spec>[]
  : Spec extends { required: true } | { default: unknown } | { type: 'boolean' }
    ? OneValue<Spec>
    : OneValue<Spec> | undefined;

export type Arguments<Specs> = { readonly [Name in keyof Specs]: Value<Specs[Name]> };

export interface Context {
  /** What the shared flags said, with warnings and progress wired to the terminal. Hand it to the job. */
  options: CommonOptions;
  /** Whether standard output is a terminal, and whether it takes colour. */
  stdout: { isTerminal: boolean; color: boolean };
  /** Aborts on Ctrl-C. Asking for it makes the command, and no longer the signal, end the process. */
  interrupted(): AbortSignal;
  /** For a command that runs those in the setting `generates`. */
  prepareCommand: CommandPreparer;
}

export interface CommandSpec<Named extends Positionals, Given extends Flags> {
  /** The words after `gqlt`. */
  name: string;
  describe: string;
  positionals: Named;
  flags: Given;
  /** A command line without `gqlt`, and what it does. */
  examples: readonly (readonly [line: string, meaning: string])[];
  /** Whether these arguments leave it to a config to name the files, so that `--check` needs no `-o`. */
  findsOwnOutputs?(args: ParsedArguments): boolean;
  /** Returns the result; the shell prints it and picks the exit status. One that keeps running yields many. */
  run(args: Arguments<Named & Given>, context: Context): Promise<Outcome | AsyncIterable<Outcome>>;
}

export type ParsedArguments = Readonly<Record<string, unknown>>;

export interface Command extends Omit<CommandSpec<Positionals, Flags>, 'run'> {
  run(args: ParsedArguments, context: Context): Promise<Outcome | AsyncIterable<Outcome>>;
}

/** Each command by name, loaded only when it is run. */
export type CommandTable = Readonly<Record<string, () => Promise<{ default: Command }>>>;

export function defineCommand<const Named extends Positionals, const Given extends Flags>(
  spec: CommandSpec<Named, Given>,
): Command {
  // The parser has checked the arguments against these very flags and positionals.
  return { ...spec, run: (args, context) => spec.run(args as Arguments<Named & Given>, context) };
}

export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Whether a flag or an argument was given. */
export const isGiven = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;
