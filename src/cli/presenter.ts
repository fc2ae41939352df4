import { maskAddresses } from '../core/addresses.js';
import { type CheckResult, resultOf } from '../core/check-result.js';
import { uniqueBy } from '../core/collections.js';
import { CheckFailure, GqltError, messageOf } from '../core/errors.js';
import { type Finding, formatPlace } from '../core/finding.js';
import { IncompleteRun } from '../core/incomplete.js';
import { plural, stripControlCodes } from '../core/text.js';
import { InputLog } from '../load/files/input-log.js';
import type { Output } from '../load/files/output.js';
import { folderInRepository } from '../load/files/paths.js';
import { Workspace } from '../load/workspace.js';
import { renderReport } from '../report/index.js';
import type { ReportFormat } from '../report/options.js';
import type { Palette } from '../report/palette.js';
import { renderError, renderWarning } from '../report/pretty/index.js';
import { withoutLogCommands } from '../report/wording.js';
import type { Artifact, Files, Outcome, Report } from './outcome.js';
import type { Terminal } from './terminal.js';

export const EXIT = { fine: 0, failed: 1, couldNotRun: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** What the shared flags say about printing. */
export interface Presentation {
  command: string;
  /** Set when findings are the command's result. */
  resultFormat?: ReportFormat;
  /** The format of findings on standard error. */
  messageFormat: ReportFormat;
  output?: string;
  check?: boolean;
  explain?: boolean;
  quiet?: boolean;
  verbose?: boolean;
}

/** Someone else's schema can have hundreds of flaws, and they must not drown the result. */
const MAX_WARNINGS = 10;

const keyOf = (finding: Finding): string => `${finding.severity} ${formatPlace(finding)} ${finding.message}`;

const causeOf = ({ message, place, findings }: GqltError): string =>
  JSON.stringify([message, place, findings.map(keyOf)]);

/** The one place that prints what commands return, and says which exit status it earns. */
export class Presenter {
  /** False once standard output is closed or full. */
  hasReader = true;
  /** What the command reads, and `-o` must therefore not replace. */
  readonly inputs = new InputLog();
  readonly #terminal: Terminal;
  /** The colours of standard error. */
  readonly #palette: Palette;
  readonly #settings: Presentation;
  readonly #seenWarnings = new Set<string>();
  #heldWarnings: Finding[] = [];

  constructor(terminal: Terminal, palette: Palette, settings: Presentation) {
    this.#terminal = terminal;
    this.#palette = palette;
    this.#settings = settings;
  }

  warn(warning: Finding): void {
    const { quiet, verbose, messageFormat } = this.#settings;
    const key = `${formatPlace(warning)} ${warning.message}`;
    if (quiet || this.#seenWarnings.has(key)) return;
    this.#seenWarnings.add(key);
    if (messageFormat !== 'pretty' || (this.#seenWarnings.size > MAX_WARNINGS && !verbose)) {
      this.#heldWarnings.push(warning);
    } else {
      this.#terminal.writeMessage(renderWarning(warning, this.#palette));
    }
  }

  say(message: string): void {
    if (this.#settings.quiet) return;
    this.#terminal.writeMessage(withoutLogCommands(`${maskAddresses(stripControlCodes(message))}\n`));
  }

  async present(outcome: Outcome): Promise<ExitStatus> {
    this.#terminal.endProgress();
    try {
      switch (outcome.kind) {
        case 'report':
          return await this.#presentReport(outcome);
        case 'artifact':
          return await this.#presentArtifact(outcome);
        case 'files':
          return await this.#presentFiles(outcome);
        case 'text':
          await this.#presentMessages([]);
          await this.#deliver(outcome, this.#settings.output);
          return outcome.failed ? EXIT.failed : EXIT.fine;
        case 'notice':
          this.say(outcome.message);
          return EXIT.fine;
        case 'unchanged':
          return EXIT.fine;
        case 'failure':
          return await this.#presentError(outcome.error);
      }
    } catch (error) {
      return this.#presentError(error);
    } finally {
      // The next run of a watch gives its warnings again, as a fresh run would.
      this.#seenWarnings.clear();
    }
  }

  async #presentReport({ result, conclusion, outputTaken }: Report): Promise<ExitStatus> {
    await this.#presentMessages([]);
    const output = outputTaken ? undefined : this.#settings.output;
    const color = output === undefined && this.#terminal.stdout.color;
    const text = await this.#render(this.#settings.resultFormat ?? 'pretty', result, color, conclusion);
    await this.#deliver({ text }, output);
    return result.failed ? EXIT.failed : EXIT.fine;
  }

  async #presentArtifact(artifact: Artifact): Promise<ExitStatus> {
    const { output, check } = this.#settings;
    if (check && output !== undefined) {
      const { checkFreshness } = await import('../load/files/staleness.js');
      await checkFreshness(new Workspace(), output, artifact);
      this.confirm(`${output} is up to date.`);
    } else {
      await this.#deliver(artifact, output);
    }
    await this.#presentMessages([]);
    return EXIT.fine;
  }

  async #presentFiles({ written, unchanged, error }: Files): Promise<ExitStatus> {
    for (const path of written) this.confirm(`Wrote ${path}.`);
    for (const path of unchanged) this.confirm(`${path} is up to date.`);
    if (error) return this.#presentError(error);
    await this.#presentMessages([]);
    return EXIT.fine;
  }

  /** `reported` are the findings that the reader has just been shown. */
  async #presentError(thrown: unknown, reported: readonly Finding[] = []): Promise<ExitStatus> {
    if (thrown instanceof IncompleteRun) return this.#presentIncomplete(thrown);
    const error = thrown instanceof GqltError ? thrown : unexpected(thrown);
    const status = error instanceof CheckFailure ? EXIT.failed : EXIT.couldNotRun;
    const conclusion = error.help ? `${error.message} ${error.help}` : error.message;
    if (status === EXIT.failed && this.#settings.resultFormat) {
      return this.present({ kind: 'report', result: resultOf(error.findings), conclusion });
    }
    const known = new Set(reported.map(keyOf));
    const findings = error.findings.filter((each) => !known.has(keyOf(each)));
    await this.#presentMessages(findings, conclusion);
    if (findings.length === 0) this.#terminal.writeMessage(renderError(error, this.#palette));
    if (this.#settings.verbose && error !== thrown && thrown instanceof Error) this.say(thrown.stack ?? '');
    return status;
  }

  /** The report on the projects that could be checked, then why the others could not. */
  async #presentIncomplete({ result, conclusion, failures, summary }: IncompleteRun): Promise<ExitStatus> {
    if (result) await this.#presentReport({ kind: 'report', result, conclusion });
    // A report that goes to a file or to a program is not in front of whoever reads the error.
    const { resultFormat = 'pretty', output } = this.#settings;
    const reported = resultFormat === 'pretty' && output === undefined ? result?.findings : [];
    // Projects that share a config or a schema fail for one reason.
    const errors = uniqueBy(
      failures.map(({ error }) => error),
      causeOf,
    );
    for (const error of errors) await this.#presentError(error, reported);
    this.confirm(summary);
    return EXIT.couldNotRun;
  }

  /** Puts findings on standard error, with the warnings that were held back. */
  async #presentMessages(findings: Finding[], conclusion?: string): Promise<void> {
    const { messageFormat } = this.#settings;
    const held = this.#heldWarnings;
    this.#heldWarnings = [];
    if (messageFormat === 'pretty' && held.length > 0) {
      this.say(`${plural(held.length, 'more warning')}; --verbose shows all.`);
    }
    const shown = messageFormat === 'pretty' ? findings : [...findings, ...held];
    // A program that asked for a format gets a report to read even when there is nothing in it.
    if (shown.length === 0 && (messageFormat === 'pretty' || conclusion !== undefined)) return;
    const result = { ...resultOf(shown), failed: findings.length > 0 };
    this.#terminal.writeMessage(
      await this.#render(messageFormat, result, this.#terminal.stderr.color, conclusion),
    );
  }

  #render(format: ReportFormat, result: CheckResult, color: boolean, conclusion?: string): Promise<string> {
    const { command, explain, quiet, verbose } = this.#settings;
    return renderReport(format, result, {
      command,
      explain,
      quiet,
      verbose,
      color,
      conclusion,
      folder: folderInRepository(process.cwd()),
    });
  }

  async #deliver(result: Output, output: string | undefined): Promise<void> {
    const { text } = result;
    if (output === undefined) {
      // A write that fails leaves this false, which ends a command that would keep running.
      this.hasReader = false;
      this.hasReader = await this.#terminal.writeResult(text);
      return;
    }
    const { writeOutput } = await import('../load/files/output.js');
    const { isEarlierResult } = await import('../load/files/replacing.js');
    const mayReplace: Output['mayReplace'] =
      result.mayReplace ?? ((saved, use) => isEarlierResult(saved, use, text));
    const wrote = await writeOutput(new Workspace({ inputs: this.inputs }), output, { text, mayReplace });
    this.confirm(wrote ? `Wrote ${output}.` : `${output} is up to date.`);
  }

  /** Standard error must hold nothing but the report when a program is to read it. */
  confirm(message: string): void {
    if (this.#settings.messageFormat === 'pretty') this.say(message);
  }
}

function unexpected(cause: unknown): GqltError {
  return new GqltError(`gqlt failed unexpectedly: ${messageOf(cause)}`, {
    help: 'This is a fault in gqlt. Please report it, with what --verbose prints.',
    cause,
  });
}
