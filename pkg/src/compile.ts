// Compiles a wasm module when it is first needed, and once.

import { type Bytes, distrust, gathered } from './download.js';
import { causedBy } from './error.js';
import { isAddress } from './kinds.js';
import { nameOf, read } from './source.js';
import type { Source, WasmOption } from './types.js';

type Compiling = Promise<WebAssembly.Module>;
export type Compile = (wasm: WasmOption | undefined, stallTimeout?: number) => Compiling;

export function compiler(what: string, locate: () => URL): Compile {
  const byAddress = new Map<string, Compiling>();
  const byObject = new WeakMap<object, Compiling>();
  return async (wasm, stallTimeout) => {
    if (typeof WebAssembly === 'undefined') {
      throw causedBy('wasm', `${what} did not load`, 'WebAssembly is switched off here');
    }
    if (wasm instanceof WebAssembly.Module) return wasm;
    const source = (wasm as Source | undefined) ?? locate();
    const make = () => compile(what, source, stallTimeout);
    if (typeof source === 'object' && !isAddress(source)) return once(byObject, source, make);
    return once(byAddress, String(source), make).catch((error: unknown) => {
      distrust(String(source));
      throw error;
    });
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
async function compile(what: string, source: Source, stallTimeout?: number): Compiling {
  const name = nameOf(source);
  const context = `${what}${name ? `, ${name},` : ''} did not load`;
  const bytes = await gathered(read(source, { stallTimeout })).catch((error: unknown) => {
    throw causedBy('wasm', context, error);
  });
  try {
    return await WebAssembly.compile(bytes);
  } catch (error) {
    throw causedBy('wasm', `${context}: ${diagnose(bytes)}`, error);
  }
}

/** Browsers word their refusals differently, so the cause is read from the bytes. */
function diagnose(bytes: Bytes): string {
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
