// One compiled module, and one instance of it for each open index.

import { compiler } from './compile.js';
import type { Chunks } from './source.js';
import { type Engine, instantiate } from './wasm/query.js';

/** An index in a wasm memory of its own, which is freed when this is unreachable. */
export interface Instance {
  engine: Engine;
  /** A view of the index's file. It calls no wasm, so it works after a trap. */
  bytes(): Uint8Array;
}

const compile = compiler('the engine', () => new URL('./wasm/query_bg.wasm', import.meta.url));

export async function load(chunks: Chunks): Promise<Instance> {
  const starting = compile()
    .then(instantiate)
    .then(({ Loader, memory }) => {
      return { loader: new Loader(), memory };
    });
  // The engine starts while the first chunk is on its way. If both fail, the download's error wins.
  starting.catch(() => {});
  for await (const chunk of chunks) (await starting).loader.push(chunk);

  const { loader, memory } = await starting;
  const engine = loader.finish();
  const { byteOffset, byteLength } = engine;
  return { engine, bytes: () => new Uint8Array(memory.buffer, byteOffset, byteLength) };
}
