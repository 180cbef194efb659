// `xsift/build`: the command line's builder, as a wasm module of its own.

import { checkOpening } from './arguments.js';
import { BuildSession, type Settings } from './build-session.js';
import { startWorker } from './channel.js';
import { type BuildDocument, checkDocuments } from './collection.js';
import { compiler } from './compile.js';
import { asXsiftError, throwIfAborted, unlessAborted, XsiftError } from './error.js';
import type { BuildWarning, WasmOption, WorkerOption } from './types.js';

export { type ErrorCode, XsiftError } from './error.js';
export type { BuildDocument, BuildWarning };

export interface BuildOptions {
  /** The text index. By default it is chosen from the data. */
  text?: 'auto' | 'words' | 'fm' | 'runs';
  /** For `fm` and `runs`: sample every so many bytes, up to 65535. Less is faster and larger. */
  sampleRate?: number;
  /** For `fm` and `runs`: keep the text as it is too, for fast reading and scanning. */
  plainCopy?: boolean;
  /** Refuse the slips that are otherwise read with a warning. */
  strict?: boolean;
  /** The encoding of content given as bytes. It overrides all but a byte-order mark. */
  encoding?: string;
  /** Without it, warnings are dropped. */
  onWarning?: (warning: BuildWarning) => void;
  /** Called after each document, with how many are indexed and how many there are. */
  onProgress?: (progress: { loaded: number; total: number }) => void;
  /** Build in a worker. Where none can start, the work is on the calling thread. */
  worker?: WorkerOption;
  /** By default, `wasm/build_bg.wasm` beside the package's code. */
  wasm?: WasmOption;
  /** As for `open`: how long the download of that file may be silent. */
  stallTimeout?: number;
  /** Rejects with the code `aborted`: at once in a worker, and otherwise between documents. */
  signal?: AbortSignal;
}

const compile = compiler('the builder', () => new URL('./wasm/build_bg.wasm', import.meta.url));
const spawn = () => new Worker(new URL('./build-worker.js', import.meta.url), { type: 'module' });

/**
 * Indexes XML and HTML documents in the order given. If any is bad, it
 * rejects with one error that has a line for each.
 */
export async function build(
  documents: Iterable<BuildDocument>,
  options?: BuildOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const list = checkDocuments(documents);
  const { worker, wasm, signal, stallTimeout, onWarning, onProgress } = options ?? {};
  const settings = settingsOf(options ?? {});
  checkOpening({ signal, stallTimeout });
  throwIfAborted(signal);
  const module = compile(wasm, stallTimeout);
  // It may fail while no one is waiting for it.
  module.catch(() => {});
  const starting = startWorker(worker, spawn, module, stallTimeout);
  const channel = await unlessAborted(starting, signal).catch((error: unknown) => {
    void starting.then((late) => late?.close());
    throw error;
  });
  const local = new BuildSession();
  const step = async <Name extends keyof BuildSession>(
    name: Name,
    ...args: Parameters<BuildSession[Name]>
  ) => {
    throwIfAborted(signal);
    const work = async () => channel?.send(name, args) ?? Reflect.apply(local[name], local, args);
    const result = await unlessAborted(work(), signal).catch((thrown: unknown) => {
      throw asXsiftError(thrown);
    });
    return result as Awaited<ReturnType<BuildSession[Name]>>;
  };
  try {
    if (!channel) await step('start', await unlessAborted(module, signal));
    await step('configure', settings);
    let total = 0;
    for (const { name, content, part } of list) total = await step('give', { name, content, part });
    for (let loaded = 1; loaded <= total; loaded++) {
      for (const warning of await step('add', loaded - 1)) onWarning?.(warning);
      onProgress?.({ loaded, total });
    }
    return await step('finish');
  } finally {
    channel?.close();
  }
}

function settingsOf(options: BuildOptions): Settings {
  const { text = 'auto', sampleRate, plainCopy, strict, encoding } = options;
  if (typeof text !== 'string' || typeof (encoding ?? '') !== 'string') {
    throw new XsiftError('argument', 'text and encoding must be strings');
  }
  const rate = sampleRate ?? 1;
  if (!Number.isInteger(rate) || rate < 1 || rate > 65535) {
    throw new XsiftError('argument', 'sampleRate must be a whole number from 1 to 65535');
  }
  return [text, sampleRate, Boolean(plainCopy), Boolean(strict), encoding];
}
