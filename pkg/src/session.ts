// One index in a wasm instance of its own, on this thread. Its memory goes when it is unreachable.

import { settle } from './arguments.js';
import { type Call, perform } from './calls.js';
import { asXsiftError, isFailure } from './error.js';
import { type Engine, instantiate, type Loader } from './wasm/query.js';

/** The engine looks at its clock only if the query has a time limit. This one is 24 days. */
const ALL_TIME = 2 ** 31;

/** In milliseconds: how long a call runs before it is worth the time to copy an index and reopen it. */
export function patience(bytes: number): number {
  return 100 + bytes / 250_000;
}

interface Instance {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  loader: Loader;
}

/** Used in this order: `start`, `push` for each chunk, `finish`, then `call` or `move`, one at a time. */
export class Session {
  readonly #handOver: ((spare: Uint8Array) => void) | undefined;
  #instance!: Instance;
  #engine!: Engine;
  #place: [offset: number, length: number] = [0, 0];
  #wasStopped = false;
  #recovery: Promise<void> | undefined;
  /** When the running call hands over a spare copy of the index. */
  #spareAt = Infinity;
  #rules = '';

  /** A worker's session can `handOver` the index in the middle of a call, to be stopped without loss. */
  constructor(handOver?: (spare: Uint8Array) => void) {
    this.#handOver = handOver;
  }

  async start(module: WebAssembly.Module): Promise<void> {
    this.#instance = await this.#instantiate(module);
  }

  push(chunk: Uint8Array): void {
    this.#instance.loader.push(chunk);
  }

  finish(): void {
    this.#adopt(this.#instance);
  }

  /** Copies the index to a new instance, of either engine. If that fails, the old one stays. */
  async move(module: WebAssembly.Module): Promise<void> {
    const next = await this.#instantiate(module);
    next.loader.push(this.#bytes());
    this.#adopt(next);
  }

  async call(call: Call, mayBeStopped = false): Promise<unknown> {
    await this.#recovery;
    if (this.#wasStopped) await this.move(this.#instance.module);
    try {
      return this.callNow(mayBeStopped && this.#handOver ? this.#watched(call) : call);
    } finally {
      this.#spareAt = Infinity;
    }
  }

  /** Whether `callNow` may be used. */
  get isReady(): boolean {
    return !this.#wasStopped;
  }

  callNow(call: Call): unknown {
    try {
      return perform(this.#engine, call);
    } catch (thrown) {
      if (!isFailure(thrown)) {
        // Wasm does not unwind: an engine stopped midway has lost its stack and may hold a lock on
        // its heap, which may be gigabytes. The index's bytes are never written to, so a new
        // instance starts from them. If it cannot, the next call tries again.
        this.#wasStopped = true;
        this.#recovery = this.move(this.#instance.module).catch(() => {});
      }
      throw asXsiftError(thrown);
    }
  }

  async #instantiate(module: WebAssembly.Module): Promise<Instance> {
    const clock = this.#handOver && { now: () => this.#now() };
    const { Loader, memory } = await instantiate(module, clock);
    return { module, memory, loader: new Loader() };
  }

  #adopt(instance: Instance): void {
    const engine = instance.loader.finish();
    this.#place = [engine.byteOffset, engine.byteLength];
    [this.#instance, this.#engine, this.#wasStopped, this.#rules] = [instance, engine, false, ''];
  }

  /** Made anew for each use, since growth of the memory detaches a view. */
  #bytes(): Uint8Array {
    return new Uint8Array(this.#instance.memory.buffer, ...this.#place);
  }

  /** A running query leaves wasm only to read the clock, so that is where a slow one is noticed. */
  #watched(call: Call): Call {
    if (call.name === 'info') return call;
    if (call.name === 'search') {
      // A search reads no clock. Only its XPaths can run away, and they run when they change.
      const rules = call.rules.slice(0, 4).join('');
      if (rules && rules !== this.#rules) this.#giveSpare();
      this.#rules = rules;
      return call;
    }
    this.#spareAt = performance.now() + patience(this.#place[1]);
    const options = call.options ?? settle({});
    return { ...call, options: { ...options, timeout: Math.min(options.timeout, ALL_TIME) } };
  }

  #now(): number {
    const now = performance.now();
    if (now >= this.#spareAt) this.#giveSpare();
    return now;
  }

  #giveSpare(): void {
    this.#spareAt = Infinity;
    try {
      this.#handOver?.(this.#bytes().slice());
    } catch {
      // With no memory for a copy, the source is still there to try.
    }
  }
}
