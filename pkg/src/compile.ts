// Compiles a wasm module when it is first needed, and once.

import { causedBy } from './error.js';
import { readAll } from './source.js';

/** From bytes, not with `compileStreaming`, which depends on the host's MIME type. */
export function compiler(what: string, locate: () => URL): () => Promise<WebAssembly.Module> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  const compile = async (url: URL): Promise<WebAssembly.Module> => {
    try {
      return await WebAssembly.compile(await readAll(url));
    } catch (error) {
      compiled = undefined;
      throw causedBy('wasm', `${what}, ${url}, did not load`, error);
    }
  };
  return () => {
    compiled ??= compile(locate());
    return compiled;
  };
}
