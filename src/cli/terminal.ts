import { fstatSync, writeFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { Ora } from 'ora';
import { codeOf, describeSystemError, GqltError } from '../core/errors.js';
import { oneLine } from '../core/text.js';

/** Work that is done sooner than this never shows a spinner, and never pays for loading one. */
const SPINNER_DELAY_MS = 400;
const REDRAW_MS = 80;

function takesColor(descriptor: number): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isatty(descriptor) && TERM !== 'dumb';
}

/** The process's two output streams, and the spinner that shares one of them. */
export class Terminal {
  readonly stdout = { isTerminal: isatty(1), color: takesColor(1) };
  readonly stderr = { isTerminal: isatty(2), color: takesColor(2) };
  #activity: string | undefined;
  #busySince = 0;
  #drawnAt = 0;
  #timer: NodeJS.Timeout | undefined;
  #spinner: Ora | undefined;

  /** Writes the result. Says whether anyone is still reading: a closed pipe is no error. */
  async writeResult(text: string): Promise<boolean> {
    this.endProgress();
    const error = isFile(1) ? writeToFile(1, text) : await write(process.stdout, text);
    if (!error || codeOf(error) === 'EPIPE' || codeOf(error) === 'ERR_STREAM_DESTROYED') return !error;
    throw new GqltError(`Cannot write to standard output: ${describeSystemError(error)}.`, { cause: error });
  }

  writeMessage(text: string): void {
    this.#spinner?.clear();
    void write(process.stderr, text);
  }

  async showProgress(activity: string): Promise<void> {
    // A terminal that a script made may have no width, and ora would then erase lines for ever.
    if (!this.stderr.isTerminal || !process.stderr.columns || process.env.TERM === 'dumb') return;
    if (this.#activity === undefined) {
      this.#busySince = performance.now();
      this.#timer = setTimeout(() => void this.#draw(), SPINNER_DELAY_MS).unref();
    }
    this.#activity = activity;
    // Synchronous work starves timers, so each report of progress is a chance to draw.
    const now = performance.now();
    if (now - this.#busySince >= SPINNER_DELAY_MS && now - this.#drawnAt >= REDRAW_MS) await this.#draw();
  }

  endProgress(): void {
    clearTimeout(this.#timer);
    this.#spinner?.stop();
    this.#spinner = undefined;
    this.#activity = undefined;
  }

  async #draw(): Promise<void> {
    const { default: ora } = await import('ora');
    if (this.#activity === undefined) return;
    // Hiding the cursor or holding standard input would need signal handlers, and those delay Ctrl-C.
    const color = this.stderr.color ? 'cyan' : false;
    this.#spinner ??= ora({ color, hideCursor: false, discardStdin: false });
    this.#spinner.text = oneLine(this.#activity);
    if (this.#spinner.isSpinning) this.#spinner.render();
    else this.#spinner.start();
    this.#drawnAt = performance.now();
  }
}

function isFile(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return !isatty(descriptor) && !stats.isFIFO() && !stats.isSocket();
}

/** Node's own stream for a file makes one write, and takes a short one on a full disk for success. */
function writeToFile(descriptor: number, text: string): unknown {
  try {
    writeFileSync(descriptor, text);
    return undefined;
  } catch (error) {
    return error;
  }
}

function write(stream: NodeJS.WriteStream, text: string): Promise<Error | null | undefined> {
  // The callback gets the error too; without a listener it would also end the process.
  if (stream.listenerCount('error') === 0) stream.on('error', () => undefined);
  return new Promise((resolve) => stream.write(text, resolve));
}
