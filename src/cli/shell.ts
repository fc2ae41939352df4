import type { PreparedCommand } from '../api/generates/commands.js';
import { GqltError } from '../core/errors.js';
import { closestWord } from '../core/suggest.js';
import { listWords, oneLine } from '../core/text.js';
import { VERSION } from '../core/version.js';
import type { GeneratedFile } from '../project/generates.js';
import { REPORT_FORMATS, type ReportFormat } from '../report/options.js';
import { loadPalette } from '../report/palette.js';
import type { Arguments, Command, CommandTable, Context, ParsedArguments } from './command.js';
import { tuneForShortRun } from './engine.js';
import { httpOptionsOf } from './flags/http.js';
import type { artifactFlags, globalFlags, sourceFlags } from './flags/shared.js';
import type { Outcome } from './outcome.js';
import { indexOfCommand, parseArguments } from './parse.js';
import { EXIT, type ExitStatus, type Presentation, Presenter } from './presenter.js';
import { Terminal } from './terminal.js';

/** The flags that the shell acts on, for whichever command has them. */
type SharedArguments = Partial<Arguments<typeof globalFlags & typeof sourceFlags & typeof artifactFlags>> & {
  format?: ReportFormat;
  explain?: boolean;
  subgraphs?: Record<string, string>;
};

/** Runs one command line, prints what comes of it, and returns the exit status. */
export async function runCommandLine(table: CommandTable, argv: readonly string[]): Promise<ExitStatus> {
  const terminal = new Terminal();
  const palette = await loadPalette(terminal.stderr.color);
  let presenter = new Presenter(terminal, palette, { command: '', messageFormat: 'pretty' });
  try {
    const answer = await answerAboutItself(table, argv);
    if (answer !== undefined) return await presenter.present({ kind: 'text', text: answer });

    const { command, rest } = await findCommand(table, argv);
    const args = parseArguments(command, rest);
    if (command.name !== 'serve') tuneForShortRun();
    presenter = new Presenter(terminal, palette, presentationOf(command, args));
    const result = await command.run(args, await contextOf(table, args, terminal, presenter));
    return await ('kind' in result ? presenter.present(result) : presentEach(presenter, result));
  } catch (error) {
    return presenter.present({ kind: 'failure', error });
  }
}

/** The status is that of the last result; notices do not change it. */
async function presentEach(presenter: Presenter, outcomes: AsyncIterable<Outcome>): Promise<ExitStatus> {
  let status: ExitStatus = EXIT.fine;
  for await (const outcome of outcomes) {
    const earned = await presenter.present(outcome);
    if (outcome.kind !== 'notice' && outcome.kind !== 'unchanged') status = earned;
    if (!presenter.hasReader) break;
  }
  return status;
}

/** Help, the version and shell completion. */
async function answerAboutItself(table: CommandTable, argv: readonly string[]): Promise<string | undefined> {
  const flags = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  const isCompletion = argv[0] === 'completion' || argv[0] === '--get-yargs-completions';
  if (!isCompletion && flags.includes('--version')) return `${VERSION}\n`;
  const wantsHelp =
    argv.length === 0 || argv[0] === 'help' || flags.includes('--help') || flags.includes('-h');
  if (!wantsHelp && !isCompletion) return undefined;

  const { answerWithYargs } = await import('./help.js');
  const words = argv.filter((word) => /^[a-z][a-z-]*$/.test(word) && word !== 'help');
  return answerWithYargs(
    table,
    argv[0] === '--get-yargs-completions' || !wantsHelp ? argv : [...words, '--help'],
  );
}

async function findCommand(
  table: CommandTable,
  argv: readonly string[],
): Promise<{ command: Command; rest: string[] }> {
  const start = indexOfCommand(argv);
  for (const [name, load] of Object.entries(table)) {
    const words = name.split(' ');
    if (!words.every((word, index) => argv[start + index] === word)) continue;
    return { command: (await load()).default, rest: argv.toSpliced(start, words.length) };
  }

  const names = Object.keys(table);
  const word = argv[start] ?? '';
  const members = names
    .filter((name) => name.startsWith(`${word} `))
    .map((name) => name.slice(word.length + 1));
  if (members.length > 0) {
    throw new GqltError(`\`gqlt ${word}\` needs one of ${listWords(members, 'or')}.`, {
      help: `See \`gqlt ${word} --help\`.`,
    });
  }
  const likely = closestWord(
    word,
    names.map((name) => name.replace(/ .*/, '')),
  );
  const message = /^[\w-]+$/.test(word)
    ? `There is no command ${oneLine(word, 40)}.`
    : 'A command must come first.';
  throw new GqltError(message, { help: likely ? `Did you mean \`gqlt ${likely}\`?` : 'See `gqlt --help`.' });
}

function outputOf({ output }: SharedArguments): string | undefined {
  return output === '-' ? undefined : output;
}

function presentationOf(command: Command, args: SharedArguments): Presentation {
  return {
    ...args,
    command: command.name,
    resultFormat: command.flags.format?.choices === REPORT_FORMATS ? args.format : undefined,
    messageFormat: args.report ?? 'pretty',
    output: outputOf(args),
  };
}

async function contextOf(
  table: CommandTable,
  args: ParsedArguments,
  terminal: Terminal,
  presenter: Presenter,
): Promise<Context> {
  const { config, project, strict, subgraphs, quiet, verbose }: SharedArguments = args;
  let interruption: AbortSignal | undefined;
  const context: Context = {
    options: {
      ...(await httpOptionsOf(args, presenter.inputs)),
      inputs: presenter.inputs,
      config,
      project,
      strict,
      subgraphs,
      output: outputOf(args),
      onWarning: (warning) => presenter.warn(warning),
      onProgress:
        quiet || !terminal.stderr.isTerminal ? undefined : (activity) => terminal.showProgress(activity),
      onNotice: (message) => presenter.confirm(message),
      onDebug: verbose ? (message) => presenter.say(message) : undefined,
    },
    stdout: terminal.stdout,
    interrupted() {
      interruption ??= abortOnSignal();
      return interruption;
    },
    prepareCommand: (entry) => prepareEntry(table, entry, context),
  };
  return context;
}

/** The command of an entry of `generates`. */
export async function prepareEntry(
  table: CommandTable,
  entry: GeneratedFile,
  context: Context,
): Promise<PreparedCommand> {
  const { command, rest } = await findCommand(table, entry.command.trim().split(/\s+/));
  const { prepareCommand } = await import('./generates.js');
  return prepareCommand(command, rest, entry, context);
}

/** The handlers fire once, so a second Ctrl-C ends a command that is slow to stop. */
function abortOnSignal(): AbortSignal {
  const controller = new AbortController();
  process.once('SIGINT', () => controller.abort());
  process.once('SIGTERM', () => controller.abort());
  return controller.signal;
}
