// `open` on a self-index.

import { type CallName, calls } from './calls.js';
import { asXsiftError, XsiftError } from './error.js';
import { Queue, type Reload } from './queue.js';
import { load } from './runner.js';
import { nameOf, remember } from './source.js';
import type { OpenOptions, Source, XsiftIndex } from './types.js';

export async function openIndex(source: Source, options?: OpenOptions): Promise<XsiftIndex> {
  try {
    const loaded = await load(source, options ?? {});
    const recall = loaded.runner.stop ? remember(source) : undefined;
    return asIndex(new Queue(loaded, reloader(recall, options ?? {}), options?.fullWasm));
  } catch (thrown) {
    const error = asXsiftError(thrown);
    const name = nameOf(source);
    if (name === undefined || error.code === 'wasm') throw error;
    throw new XsiftError(error.code, `${name}: ${error.message}`, { cause: error.cause });
  }
}

// Closures are made out here, where they cannot keep the source's bytes alive.

function reloader(
  recall: (() => Source | undefined) | undefined,
  { worker, wasm, full, fullWasm }: OpenOptions,
): Reload {
  return async (signal) => {
    const source = recall?.();
    if (source === undefined) throw new XsiftError('io', 'the source is gone');
    return load(source, { worker, wasm, full, fullWasm, signal });
  };
}

function asIndex(queue: Queue): XsiftIndex {
  const methods = (Object.keys(calls) as CallName[]).map((name) => [
    name,
    (...args: unknown[]) => queue.call(name, args),
  ]);
  return { ...Object.fromEntries(methods), close: async () => queue.close() };
}
