// Reads a site's small files whole.

import { type Bytes, bodyOf, gathered, type Watch } from '../download.js';
import { causedBy, XsiftError } from '../error.js';

/** `fresh` goes past the browser's cache. */
export type Get = (url: URL, fresh: boolean, watch: Watch) => Promise<Response>;

/** Inflates by the content: a host may or may not have done so on the way. */
export async function readFile(get: Get, url: URL, fresh: boolean, watch: Watch): Promise<Bytes> {
  const bytes = await get(url, fresh, watch)
    .then((response) => gathered(bodyOf(response, watch)))
    .catch((error: unknown) => {
      throw causedBy('io', `${url} could not be read`, error);
    });
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream('gzip'));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch (cause) {
    // Chromium's own words for this are "Failed to fetch".
    throw new XsiftError('damaged', `${url} is cut short or damaged`, { cause });
  }
}
