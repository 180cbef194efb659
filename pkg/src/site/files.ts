// Reads a site's small files whole.

import { causedBy } from '../error.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** `fresh` goes past the browser's cache. */
export type Get = (url: URL, fresh: boolean) => Promise<Response>;

export const download: Get = (url, fresh) => fetch(url, { cache: fresh ? 'reload' : 'default' });

/** Inflates by the content: a host may or may not have done so on the way. */
export async function readFile(get: Get, url: URL, fresh: boolean): Promise<Bytes> {
  try {
    const response = await get(url, fresh);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
    const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream('gzip'));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  } catch (error) {
    throw causedBy('io', `${url} could not be read`, error);
  }
}
