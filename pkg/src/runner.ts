// A session, wherever it runs, and how it is filled with an index.

import type { Call } from './calls.js';
import { type Channel, startWorker } from './channel.js';
import { type Compile, compiler } from './compile.js';
import { unlessAborted } from './error.js';
import { fingerprint, HEADER_LEN, statedLength } from './header.js';
import { Session } from './session.js';
import { read } from './source.js';
import type { OpenOptions, Source } from './types.js';

interface InWorker {
  push(chunk: Uint8Array): unknown;
  finish(): unknown;
  /** With `onSpare`, a slow call first gives a copy of the index, so that it can be stopped. */
  call(call: Call, onSpare?: (spare: Uint8Array) => void): Promise<unknown>;
  move(module: WebAssembly.Module): Promise<unknown>;
  stop(): void;
  hasStopped(): boolean;
}

/** Only a worker can be stopped. */
export type Runner = InWorker | (Session & { stop?: never; hasStopped?: never });

export interface Loaded {
  runner: Runner;
  fingerprint: string;
  length: number;
}

/** Bytes cross to a worker in pieces, so that no whole copy is ever on its way. */
const PIECE = 1 << 22;

// Bundlers find the files by the exact shape of these expressions.
const compile = compiler('the engine', () => new URL('./wasm/query_bg.wasm', import.meta.url));
export const compileFull: Compile = compiler(
  'the full engine',
  () => new URL('./wasm/full_bg.wasm', import.meta.url),
);
export const spawn = (): Worker =>
  new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });

export async function load(source: Source, options: OpenOptions): Promise<Loaded> {
  const starting = startRunner(options);
  // The engine starts while the first chunk is on its way. If both fail, the download's error wins.
  starting.catch(() => {});
  const started = unlessAborted(starting, options.signal);
  started.catch(() => {});
  const header: number[] = [];
  try {
    for await (const chunk of read(source, options)) {
      header.push(...chunk.subarray(0, HEADER_LEN - header.length));
      await (await started).push(chunk);
    }
    const runner = await started;
    await unlessAborted(Promise.resolve(runner.finish()), options.signal);
    const start = Uint8Array.from(header);
    return { runner, fingerprint: fingerprint(start), length: statedLength(start) ?? 0 };
  } catch (error) {
    starting.then((runner) => runner.stop?.()).catch(() => {});
    throw error;
  }
}

async function startRunner(options: OpenOptions): Promise<Runner> {
  const { worker, wasm, full, fullWasm, stallTimeout } = options;
  const module = full ? compileFull(fullWasm, stallTimeout) : compile(wasm, stallTimeout);
  // It may fail while no one is waiting for it yet.
  module.catch(() => {});
  const channel = await startWorker(worker, spawn, module, stallTimeout);
  if (channel) return inWorker(channel);
  const session = new Session();
  await session.start(await module);
  return session;
}

function inWorker(channel: Channel): InWorker {
  return {
    async push(chunk) {
      for (let at = 0; at < chunk.length; at += PIECE) {
        const piece = new Uint8Array(chunk.subarray(at, at + PIECE));
        await channel.send('push', [piece], [piece.buffer]);
      }
    },
    finish: () => channel.send('finish', []),
    call: (call, onSpare) => channel.send('call', [call, Boolean(onSpare)], [], onSpare),
    move: (module) => channel.send('move', [module]),
    stop: () => channel.close(),
    hasStopped: () => channel.hasEnded,
  };
}
