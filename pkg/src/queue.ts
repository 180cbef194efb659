// Runs an index's calls in turn, on the engine that they need. It gets those that are aborted out
// of the way, and replaces a worker that has stopped.

import { checkSignal } from './arguments.js';
import { type Call, type CallName, prepare } from './calls.js';
import { asXsiftError, closed, throwIfAborted, unlessAborted } from './error.js';
import { compileFull, type Loaded, type Runner } from './runner.js';
import { patience, Session } from './session.js';
import type { OpenOptions, QueryOptions, SearchOptions } from './types.js';

/** How the smaller engine refuses full text, XQuery and ranked search. */
const NEEDS_FULL = 'this engine was built without ';

/** Opens the same index again: from a spare copy, or else from its source. */
export type Reopen = (spare: Uint8Array | undefined, options: OpenOptions) => Promise<Runner>;

export class Queue {
  readonly #length: number;
  readonly #closing = new AbortController();
  readonly #options: OpenOptions;
  #runner: Runner | undefined;
  #reopen: Reopen | undefined;
  /** Held while a slow call may be aborted, and from then until a new worker has it. */
  #spare: Uint8Array | undefined;
  #reviving: Promise<void> | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #pending = 0;

  constructor({ runner, length }: Loaded, reopen: Reopen, options: OpenOptions) {
    const { worker, wasm, full, fullWasm, stallTimeout } = options;
    this.#options = { worker, wasm, full, fullWasm, stallTimeout };
    this.#length = length;
    this.#runner = runner;
    this.#reopen = reopen;
  }

  async call(
    name: CallName,
    text: unknown,
    options?: QueryOptions & SearchOptions,
  ): Promise<unknown> {
    const call = prepare(name, text, options);
    const signal = checkSignal(options?.signal);
    const runner = this.#runner;
    // Many queries take only microseconds, and with nothing to wait for they need no turn.
    if (runner instanceof Session && runner.isReady && !(this.#pending || signal)) {
      try {
        return runner.callNow(call);
      } catch (thrown) {
        if (!needsFull(thrown)) throw thrown;
      }
    }
    this.#pending++;
    const turn = this.#last.then(() => this.#run(call, signal));
    // The chain must not keep the result alive.
    const leave = (): void => void this.#pending--;
    this.#last = turn.then(leave, leave);
    return unlessAborted(turn, signal);
  }

  close(): void {
    this.#closing.abort();
    this.#runner?.stop?.();
    this.#runner = this.#reopen = this.#spare = undefined;
  }

  async #run(call: Call, signal?: AbortSignal): Promise<unknown> {
    try {
      try {
        return await this.#attempt(call, signal);
      } catch (thrown) {
        if (!needsFull(thrown)) throw thrown;
      }
      // The runner is idle meanwhile, so an abort costs nothing, and the download serves a later call.
      const compiling = compileFull(this.#options.fullWasm, this.#options.stallTimeout);
      const module = await unlessAborted(unlessAborted(compiling, this.#closing.signal), signal);
      await (await this.#living(signal)).move(module);
      this.#options.full = true;
      return await this.#attempt(call, signal);
    } catch (thrown) {
      throw this.#runner ? asXsiftError(thrown) : closed();
    }
  }

  /** A busy worker reads no messages. It can only be terminated, once the index is safe elsewhere. */
  async #attempt(call: Call, signal?: AbortSignal): Promise<unknown> {
    const runner = await this.#living(signal);
    const keep = (spare: Uint8Array): void => {
      this.#spare = spare;
      if (signal?.aborted) runner.stop?.();
    };
    const running =
      runner instanceof Session ? runner.call(call) : runner.call(call, signal && keep);
    try {
      return await unlessAborted(running, signal);
    } catch (thrown) {
      if (signal?.aborted && runner.stop) {
        if (this.#spare) runner.stop();
        await this.#outrun(running);
      }
      throw thrown;
    } finally {
      if (!this.#runner?.hasStopped?.()) this.#spare = undefined;
    }
  }

  /** For a call that neither ends nor hands over a spare: a worker that reads the source races it. */
  async #outrun(running: Promise<unknown>): Promise<void> {
    const race = new AbortController();
    const replace = (): void => void this.#replace(race.signal).catch(() => {});
    const timer = setTimeout(replace, 3 * patience(this.#length));
    await running.catch(() => {});
    clearTimeout(timer);
    race.abort();
  }

  async #living(signal?: AbortSignal): Promise<Runner> {
    throwIfAborted(signal);
    if (this.#runner?.hasStopped?.()) {
      // It goes on past an abort, for the next call.
      this.#reviving ??= this.#replace(this.#closing.signal).finally(() => {
        this.#reviving = undefined;
      });
      await unlessAborted(this.#reviving, signal);
    }
    if (!this.#runner) throw closed();
    return this.#runner;
  }

  async #replace(signal: AbortSignal): Promise<void> {
    const fresh = await this.#reopen?.(this.#spare, { ...this.#options, signal });
    if (signal.aborted || !this.#runner) return fresh?.stop?.();
    this.#runner.stop?.();
    [this.#runner, this.#spare] = [fresh, undefined];
  }
}

function needsFull(thrown: unknown): boolean {
  const { code, message } = asXsiftError(thrown);
  return code === 'unsupported' && message.startsWith(NEEDS_FULL);
}
