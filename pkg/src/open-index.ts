// `open` on a self-index.

import { CALL_NAMES } from './calls.js';
import { distrust } from './download.js';
import { asXsiftError, causedBy, XsiftError } from './error.js';
import { isAddress } from './kinds.js';
import { Queue, type Reopen } from './queue.js';
import { type Loaded, load } from './runner.js';
import { nameOf, remember } from './source.js';
import type { OpenOptions, Source, XsiftIndex } from './types.js';

type Recall = () => Source | Promise<Source> | undefined;

export async function openIndex(source: Source, options: OpenOptions): Promise<XsiftIndex> {
  const loaded = await loadNamed(source, options);
  return asIndex(loaded, loaded.runner.stop && remember(source), options);
}

/** `get` requests the file: now, and again if its worker is lost. */
export async function openShard(
  name: string,
  get: () => Promise<Response>,
  options: OpenOptions,
): Promise<XsiftIndex> {
  const response = await get().catch((error: unknown) => {
    throw causedBy('io', `${name} could not be read`, error);
  });
  const loaded = await loadNamed(response, options, name);
  if (name === `${loaded.fingerprint}.xsift`) return asIndex(loaded, get, options);
  loaded.runner.stop?.();
  throw new XsiftError('damaged', `${name}: it is not the shard that the manifest names`);
}

async function loadNamed(source: Source, options: OpenOptions, known?: string): Promise<Loaded> {
  try {
    return await load(source, options);
  } catch (thrown) {
    const error = asXsiftError(thrown);
    const name = nameOf(source) ?? known;
    if (name === undefined || error.code === 'wasm') throw error;
    if (isAddress(source) && error.code !== 'aborted') distrust(source);
    throw new XsiftError(error.code, `${name}: ${error.message}`, { cause: error.cause });
  }
}

// Closures are made out here, where they cannot keep the source's bytes alive.

function reopener(fingerprint: string, recall: Recall | undefined): Reopen {
  return async (spare, options) => {
    try {
      const source = spare ?? (await recall?.());
      if (source === undefined) throw new Error('its source is gone');
      const loaded = await loadNamed(source, options);
      if (loaded.fingerprint === fingerprint) return loaded.runner;
      loaded.runner.stop?.();
      throw new Error('its source has changed');
    } catch (error) {
      throw causedBy('io', 'the worker has stopped, and the index did not open again', error);
    }
  };
}

function asIndex(loaded: Loaded, recall: Recall | undefined, options: OpenOptions): XsiftIndex {
  return methodsOf(new Queue(loaded, reopener(loaded.fingerprint, recall), options));
}

function methodsOf(queue: Queue): XsiftIndex {
  const methods = CALL_NAMES.map((name) => [name, queue.call.bind(queue, name)]);
  return { ...Object.fromEntries(methods), close: async () => queue.close() };
}
