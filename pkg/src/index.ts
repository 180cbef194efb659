import { checkOpening } from './arguments.js';
import { openIndex } from './open-index.js';
import { manifestUrl, openSite } from './site/open.js';
import type { OpenOptions, Source, XsiftIndex } from './types.js';

export { type ErrorCode, XsiftError } from './error.js';
export type * from './types.js';

/**
 * Opens an index, or a site by its manifest, whose name ends in `.json`. An index streams into
 * WebAssembly memory and is read where it lands; bytes that the caller holds are moved in, and can
 * then be dropped. A site's files are fetched as calls need them.
 */
export async function open(source: Source, options?: OpenOptions): Promise<XsiftIndex> {
  const given = { ...options };
  checkOpening(given);
  const manifest = manifestUrl(source);
  return manifest ? openSite(manifest, source, given) : openIndex(source, given);
}
