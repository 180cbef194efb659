// One compiled module, and one instance of it for each open index.

import { causedBy } from './error.js';
import { type Chunks, read } from './source.js';
import { type Engine, instantiate } from './wasm/query.js';

/** An index in a wasm memory of its own, which is freed when this is unreachable. */
export interface Instance {
  engine: Engine;
  /** A view of the index's file. It calls no wasm, so it works after a trap. */
  bytes(): Uint8Array;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** From bytes, not with `compileStreaming`, which depends on the host's MIME type. */
async function compile(): Promise<WebAssembly.Module> {
  const url = new URL('./wasm/query_bg.wasm', import.meta.url);
  try {
    const parts: BlobPart[] = [];
    for await (const chunk of read(url)) parts.push(chunk as Uint8Array<ArrayBuffer>);
    return await WebAssembly.compile(await new Blob(parts).arrayBuffer());
  } catch (error) {
    compiled = undefined;
    throw causedBy('wasm', `the engine, ${url}, did not load`, error);
  }
}

export async function load(chunks: Chunks): Promise<Instance> {
  compiled ??= compile();
  const starting = compiled.then(instantiate).then(({ Loader, memory }) => {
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
