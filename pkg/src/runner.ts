// A session, wherever it runs, and how it is filled with an index.

import type { CallName } from './calls.js';
import { type Channel, startWorker } from './channel.js';
import { compiler } from './compile.js';
import { unlessAborted } from './error.js';
import { Session } from './session.js';
import { read } from './source.js';
import type { OpenOptions, Source, WasmOption } from './types.js';

export interface Runner {
  push(chunk: Uint8Array): unknown;
  finish(): unknown;
  call(name: CallName, args: unknown[]): Promise<unknown>;
  move(module: WebAssembly.Module): Promise<unknown>;
  /** Only a worker can be stopped. */
  stop?(): void;
}

export interface Loaded {
  runner: Runner;
  /** The file's first bytes, whose checksum tells it from any other index. */
  header: string;
}

const HEADER_LEN = 32;
/** Bytes cross to a worker in pieces, so that no whole copy is ever on its way. */
const PIECE = 1 << 22;

// Bundlers find the files by the exact shape of these expressions.
const compile = compiler('the engine', () => new URL('./wasm/query_bg.wasm', import.meta.url));
export const compileFull: (wasm?: WasmOption) => Promise<WebAssembly.Module> = compiler(
  'the full engine',
  () => new URL('./wasm/full_bg.wasm', import.meta.url),
);
export const spawn = (): Worker =>
  new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });

export async function load(source: Source, options: OpenOptions): Promise<Loaded> {
  const starting = start(options);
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
    return { runner, header: header.join() };
  } catch (error) {
    starting.then((runner) => runner.stop?.()).catch(() => {});
    throw error;
  }
}

async function start({ worker, wasm, full, fullWasm }: OpenOptions): Promise<Runner> {
  const module = full ? compileFull(fullWasm) : compile(wasm);
  const channel = await startWorker(worker, spawn, module);
  if (channel) return inWorker(channel);
  const session = new Session();
  await session.start(await module);
  return session;
}

function inWorker(channel: Channel): Runner {
  return {
    async push(chunk) {
      for (let at = 0; at < chunk.length; at += PIECE) {
        const piece = new Uint8Array(chunk.subarray(at, at + PIECE));
        await channel.send('push', [piece], [piece.buffer]);
      }
    },
    finish: () => channel.send('finish', []),
    call: (name, args) => channel.send('call', [name, args.map(withoutSignal)]),
    move: (module) => channel.send('move', [module]),
    stop: () => channel.close(),
  };
}

function withoutSignal(arg: unknown): unknown {
  return arg instanceof Object && 'signal' in arg ? { ...arg, signal: undefined } : arg;
}
