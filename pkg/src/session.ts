// One index in a wasm instance of its own, on this thread. Its memory goes when it is unreachable.

import { type CallName, calls } from './calls.js';
import { asXsiftError, isFailure, XsiftError } from './error.js';
import { type Engine, instantiate, type Loader } from './wasm/query.js';

/** Used in this order: `start`, `push` for each chunk, `finish`, then `call`, one at a time. */
export class Session {
  #module!: WebAssembly.Module;
  #memory!: WebAssembly.Memory;
  #loader!: Loader;
  #engine!: Engine;
  #place: [offset: number, length: number] = [0, 0];
  /** The file, in the memory of an engine that was stopped midway. */
  #stranded: Uint8Array | undefined;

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

  async call(name: CallName, args: unknown[]): Promise<unknown> {
    if (this.#stranded) {
      await this.start(this.#module);
      this.push(this.#stranded);
      this.finish();
      this.#stranded = undefined;
    }
    try {
      return Reflect.apply(calls[name], undefined, [this.#engine, ...args]);
    } catch (thrown) {
      // Wasm does not unwind: an engine stopped midway has lost its stack and may hold a lock on
      // its heap. The index's bytes are never written to, so a new instance starts from them.
      if (!isFailure(thrown) && !(thrown instanceof XsiftError)) {
        this.#stranded = new Uint8Array(this.#memory.buffer, ...this.#place);
      }
      throw asXsiftError(thrown);
    }
  }
}
