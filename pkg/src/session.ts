// One index in a wasm instance of its own, on this thread. Its memory goes when it is unreachable.

import { type CallName, calls } from './calls.js';
import { asXsiftError, isFailure, XsiftError } from './error.js';
import { type Engine, instantiate, type Loader } from './wasm/query.js';

/** Used in this order: `start`, `push` for each chunk, `finish`, then `call` or `move`, one at a time. */
export class Session {
  #module!: WebAssembly.Module;
  #memory!: WebAssembly.Memory;
  #loader!: Loader;
  #engine!: Engine;
  #place: [offset: number, length: number] = [0, 0];
  #wasStopped = false;

  async start(module: WebAssembly.Module): Promise<void> {
    const { Loader, memory } = await instantiate(module);
    [this.#module, this.#memory, this.#loader] = [module, memory, new Loader()];
  }

  push(chunk: Uint8Array): void {
    this.#loader.push(chunk);
  }

  finish(): void {
    this.#engine = this.#loader.finish();
    this.#place = [this.#engine.byteOffset, this.#engine.byteLength];
  }

  /** Copies the index to a new instance, of either engine. If that fails, the old one stays. */
  async move(module: WebAssembly.Module): Promise<void> {
    const next = new Session();
    await next.start(module);
    next.push(new Uint8Array(this.#memory.buffer, ...this.#place));
    next.finish();
    [this.#module, this.#memory, this.#loader] = [module, next.#memory, next.#loader];
    [this.#engine, this.#place, this.#wasStopped] = [next.#engine, next.#place, false];
  }

  async call(name: CallName, args: unknown[]): Promise<unknown> {
    if (this.#wasStopped) await this.move(this.#module);
    try {
      return Reflect.apply(calls[name], undefined, [this.#engine, ...args]);
    } catch (thrown) {
      // Wasm does not unwind: an engine stopped midway has lost its stack and may hold a lock on
      // its heap. The index's bytes are never written to, so a new instance starts from them.
      this.#wasStopped = !isFailure(thrown) && !(thrown instanceof XsiftError);
      throw asXsiftError(thrown);
    }
  }
}
