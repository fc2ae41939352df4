import yargs, { type Argv } from 'yargs';
import { groupBy } from '../core/collections.js';
import { VERSION } from '../core/version.js';
import { type Command, type CommandTable, type Flags, flagName } from './command.js';
import { globalFlags } from './flags/shared.js';

const GROUP_DESCRIPTIONS: Readonly<Record<string, string>> = { cache: 'Keep an Apollo cache safe' };
const MAX_COLUMNS = 110;

function withFlags(cli: Argv, flags: Flags): Argv {
  for (const [
    key,
    { type, describe, alias, choices, group, required, repeats, default: usual },
  ] of Object.entries(flags)) {
    const text = repeats ? `${describe} (repeats)` : describe;
    cli.option(flagName(key), { type, describe: text, alias, choices, group, demandOption: required });
    if (usual !== undefined) cli.default(flagName(key), usual);
  }
  return cli;
}

function addCommand(cli: Argv, word: string, command: Command): void {
  const positionals = Object.entries(command.positionals);
  const usage = positionals.map(([name, { required, repeats }]) => {
    const inner = repeats ? `${name}..` : name;
    return required ? `<${inner}>` : `[${inner}]`;
  });
  cli.command([word, ...usage].join(' '), command.describe, (inner) => {
    for (const [name, { describe, choices }] of positionals)
      inner.positional(name, { type: 'string', describe, choices });
    for (const [line, meaning] of command.examples) inner.example(`# ${meaning}\ngqlt ${line}\n`, '');
    // yargs prints groups in the order in which it meets them, and its default group last.
    const own = Object.entries(command.flags).filter(([, { group }]) => group === undefined);
    inner.group(
      own.map(([key]) => flagName(key)),
      'Options:',
    );
    return withFlags(withFlags(inner, command.flags), globalFlags);
  });
}

/** What yargs answers to `--help`, `--version`, `completion` and a shell's request for completions. */
export async function answerWithYargs(table: CommandTable, argv: readonly string[]): Promise<string> {
  const commands = await Promise.all(Object.values(table).map(async (load) => (await load()).default));
  const cli = yargs([...argv])
    .scriptName('gqlt')
    .locale('en')
    .usage('gqlt <command>\n\nA toolkit for people who own or use a GraphQL schema.')
    .version(VERSION)
    .alias('help', 'h')
    .wrap(Math.min(process.stdout.columns || MAX_COLUMNS, MAX_COLUMNS));

  for (const [word, members] of groupBy(commands, ({ name }) => name.replace(/ .*/, ''))) {
    if (members[0]?.name === word) {
      addCommand(cli, word, members[0]);
      continue;
    }
    cli.command(word, GROUP_DESCRIPTIONS[word] ?? '', (inner) => {
      for (const member of members) addCommand(inner, member.name.slice(word.length + 1), member);
      return inner;
    });
  }
  cli.completion('completion', 'Print a completion script for bash, zsh or fish');

  if (argv[0] === '--get-yargs-completions') {
    // yargs prints these itself, after parsing its own arguments a second time.
    await cli.exitProcess(false).parseAsync();
    return '';
  }
  return new Promise((resolve) => {
    cli.parse([...argv], {}, (_error, _args, output) => resolve(`${output}\n`));
  });
}
