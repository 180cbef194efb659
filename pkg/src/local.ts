// An index that answers on the calling thread.

import { asXsiftError, isFailure, throwIfAborted, XsiftError } from './error.js';
import { type Instance, load } from './instance.js';
import { nameOf, read } from './source.js';
import type {
  CountOptions,
  IndexInfo,
  OpenOptions,
  QueryOptions,
  QueryResult,
  Source,
  XsiftIndex,
} from './types.js';
import type { Engine } from './wasm/query.js';

export async function openLocal(source: Source, options?: OpenOptions): Promise<XsiftIndex> {
  try {
    return new LocalIndex(await load(read(source, options?.signal)));
  } catch (thrown) {
    const error = asXsiftError(thrown);
    const name = nameOf(source);
    if (name === undefined || error.code === 'wasm') throw error;
    throw new XsiftError(error.code, `${name}: ${error.message}`, { cause: error.cause });
  }
}

class LocalIndex implements XsiftIndex {
  /** A promise while a stopped engine is being replaced, and nothing once closed. */
  #instance: Instance | Promise<Instance> | undefined;

  constructor(instance: Instance) {
    this.#instance = instance;
  }

  count(query: string, options?: CountOptions): Promise<number> {
    return this.#call(options, (engine) => engine.count(checkQuery(query), options));
  }

  query(query: string, options?: QueryOptions): Promise<QueryResult> {
    return this.#call(options, (engine) => {
      const offset = checkBound('offset', options?.offset ?? 0);
      const limit = checkBound('limit', options?.limit ?? Infinity);
      return engine.query(checkQuery(query), options, offset, limit) as QueryResult;
    });
  }

  explain(query: string, options?: CountOptions): Promise<string> {
    return this.#call(options, (engine) => engine.explain(checkQuery(query), options));
  }

  info(): Promise<IndexInfo> {
    return this.#call(undefined, (engine) => engine.info() as IndexInfo);
  }

  async close(): Promise<void> {
    this.#instance = undefined;
  }

  async #call<T>(options: CountOptions | undefined, action: (engine: Engine) => T): Promise<T> {
    while (this.#instance instanceof Promise) await this.#takeOver(this.#instance);
    const instance = this.#instance;
    if (!instance) throw new XsiftError('closed', 'the index is closed');
    throwIfAborted(options?.signal);
    try {
      return action(instance.engine);
    } catch (thrown) {
      // Wasm does not unwind: an engine stopped midway has lost its stack and may hold a lock on
      // its heap. The index's bytes are never written to, so a new instance starts from them.
      if (!isFailure(thrown) && !(thrown instanceof XsiftError)) {
        this.#instance = load([instance.bytes()]);
        this.#instance.catch(() => {});
      }
      throw asXsiftError(thrown);
    }
  }

  async #takeOver(replacement: Promise<Instance>): Promise<void> {
    const instance = await replacement.catch((thrown: unknown) => {
      throw asXsiftError(thrown);
    });
    if (this.#instance === replacement) this.#instance = instance;
  }
}

function checkQuery(query: unknown): string {
  if (typeof query === 'string') return query;
  throw new XsiftError('argument', 'the query must be a string');
}

function checkBound(name: string, value: number): number {
  if (value === Infinity || (Number.isInteger(value) && value >= 0)) return value;
  throw new XsiftError('argument', `${name} must be a whole number, 0 or more`);
}
