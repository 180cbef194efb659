// Runs an index's calls in turn, on the engine that they need, and gets those that are aborted out
// of the way.

import type { CallName } from './calls.js';
import { asXsiftError, throwIfAborted, unlessAborted, XsiftError } from './error.js';
import { compileFull, type Loaded, type Runner } from './runner.js';
import type { WasmOption } from './types.js';

/** Most queries end sooner than a new worker could open the index. In milliseconds. */
const GRACE = 100;

/** How the smaller engine refuses full text, XQuery and ranked search. */
const NEEDS_FULL = 'this engine was built without ';

/** Opens the index's source again, or fails if that is gone. */
export type Reload = (signal: AbortSignal) => Promise<Loaded>;

export class Queue {
  #loaded: Loaded | undefined;
  #reload: Reload | undefined;
  readonly #fullWasm: WasmOption | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(loaded: Loaded, reload: Reload, fullWasm: WasmOption | undefined) {
    this.#loaded = loaded;
    this.#reload = reload;
    this.#fullWasm = fullWasm;
  }

  call(name: CallName, args: unknown[]): Promise<unknown> {
    const { signal } = (args.at(-1) ?? {}) as { signal?: AbortSignal };
    const turn = this.#last.then(() => this.#run(name, args, signal));
    // The chain must not keep the result alive.
    this.#last = turn.then(ignore, ignore);
    return unlessAborted(turn, signal);
  }

  close(): void {
    this.#loaded?.runner.stop?.();
    this.#loaded = this.#reload = undefined;
  }

  async #run(name: CallName, args: unknown[], signal?: AbortSignal): Promise<unknown> {
    try {
      return await this.#attempt((runner) => runner.call(name, args), signal);
    } catch (thrown) {
      const { code, message } = asXsiftError(thrown);
      if (code !== 'unsupported' || !message.startsWith(NEEDS_FULL)) throw thrown;
    }
    // The runner is idle meanwhile, so an abort costs nothing, and the download serves a later call.
    const module = await unlessAborted(compileFull(this.#fullWasm), signal);
    return this.#attempt(
      (runner) => runner.move(module).then(() => runner.call(name, args)),
      signal,
    );
  }

  async #attempt(
    work: (runner: Runner) => Promise<unknown>,
    signal?: AbortSignal,
  ): Promise<unknown> {
    const runner = this.#loaded?.runner;
    if (!runner) throw new XsiftError('closed', 'the index is closed');
    throwIfAborted(signal);
    const running = work(runner);
    try {
      return await unlessAborted(running, signal);
    } catch (thrown) {
      if (signal?.aborted) await this.#abandon(runner, running.then(ignore, ignore));
      throw asXsiftError(thrown);
    }
  }

  /**
   * A busy worker reads no messages, so it can only be terminated, and the index goes with it. A
   * new worker therefore races the unwanted call, and the loser is dropped. If the source is gone
   * or has changed, the call runs to its end and the index stays as it is.
   */
  async #abandon(busy: Runner, ended: Promise<void>): Promise<void> {
    const race = new AbortController();
    const replace = async (): Promise<void> => {
      const fresh = await this.#reload?.(race.signal);
      if (race.signal.aborted || fresh?.header !== this.#loaded?.header) fresh?.runner.stop?.();
      else if (fresh?.runner.stop) {
        this.#loaded = fresh;
        busy.stop?.();
      }
    };
    const timer = setTimeout(() => replace().catch(ignore), GRACE);
    await ended;
    clearTimeout(timer);
    race.abort();
  }
}

function ignore(): void {}
