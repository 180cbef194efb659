// Compiles a wasm module when it is first needed, and once.

import { causedBy } from './error.js';
import { nameOf, readAll } from './source.js';
import type { Source, WasmOption } from './types.js';

type Compiling = Promise<WebAssembly.Module>;

export function compiler(what: string, locate: () => URL): (wasm?: WasmOption) => Compiling {
  const byAddress = new Map<string, Compiling>();
  const byObject = new WeakMap<object, Compiling>();
  return async (wasm) => {
    if (typeof WebAssembly === 'undefined') {
      throw causedBy('wasm', `${what} did not load`, 'WebAssembly is switched off here');
    }
    if (wasm instanceof WebAssembly.Module) return wasm;
    const source = (wasm as Source | undefined) ?? locate();
    return source instanceof URL || typeof source !== 'object'
      ? once(byAddress, String(source), () => compile(what, source))
      : once(byObject, source, () => compile(what, source));
  };
}

/** A failure is forgotten, so that the next call tries again. */
function once<Key>(
  known: Pick<Map<Key, Compiling>, 'get' | 'delete'> & { set(key: Key, value: Compiling): void },
  key: Key,
  make: () => Compiling,
): Compiling {
  const compiling = known.get(key) ?? make();
  known.set(key, compiling);
  compiling.catch(() => known.delete(key));
  return compiling;
}

/** From bytes, not with `compileStreaming`, which depends on the host's MIME type. */
async function compile(what: string, source: Source): Compiling {
  const name = nameOf(source);
  const context = `${what}${name ? `, ${name},` : ''} did not load`;
  const bytes = await readAll(source).catch((error: unknown) => {
    throw causedBy('wasm', context, error);
  });
  try {
    return await WebAssembly.compile(bytes);
  } catch (error) {
    throw causedBy('wasm', `${context}: ${diagnose(bytes)}`, error);
  }
}

/** Browsers word their refusals differently, so the cause is read from the bytes. */
function diagnose(bytes: ArrayBuffer): string {
  const start = new TextDecoder().decode(bytes.slice(0, 64));
  if (/^\s*</.test(start)) return 'it is an HTML page, which some hosts send for a missing file';
  if (!start.startsWith('\0asm')) return 'it is not WebAssembly';
  try {
    new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]));
  } catch {
    return "the content security policy must allow 'wasm-unsafe-eval' in script-src";
  }
  return 'it is cut short or damaged, or this browser has no WebAssembly SIMD';
}
