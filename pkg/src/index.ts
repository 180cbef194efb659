import { openLocal } from './local.js';
import type { OpenOptions, Source, XsiftIndex } from './types.js';

export { type ErrorCode, XsiftError } from './error.js';
export type * from './types.js';

/**
 * Opens an index. A download streams into WebAssembly memory and is read where it lands; bytes
 * that the caller holds are moved in with one `set`, and can then be dropped.
 */
export function open(source: Source, options?: OpenOptions): Promise<XsiftIndex> {
  return openLocal(source, options);
}
