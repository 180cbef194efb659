// Requests and their bodies. Fetch has no time limit of its own, so every wait here is watched.

import { throwIfAborted, unlessAborted, XsiftError } from './error.js';
import type { OpenOptions } from './types.js';

export type Bytes = Uint8Array<ArrayBuffer>;
export type Watch = Pick<OpenOptions, 'signal' | 'stallTimeout'>;

const STALL_TIMEOUT = 20_000;
/** Silence is counted in ticks, so that a busy thread or a sleeping laptop counts as only one. */
const TICKS = 8;
/** A longer delay overflows a timer, which then fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Counts for all downloads together: a request may be waiting for its turn behind the others. */
let arrivals = 0;
const distrusted = new Set<string>();

export function unlessStalled<T>(work: Promise<T>, limit: number = STALL_TIMEOUT): Promise<T> {
  let [seen, silent] = [arrivals, 0];
  return new Promise((resolve, reject) => {
    const tick = (): void => {
      [seen, silent] = [arrivals, seen === arrivals ? silent + 1 : 0];
      if (silent < TICKS) return;
      clearInterval(timer);
      reject(new Error(`nothing arrived for ${limit / 1000} s`));
    };
    const timer = setInterval(tick, Math.min(limit / TICKS, LONGEST_DELAY));
    work.finally(() => clearInterval(timer)).then(resolve, reject);
  });
}

/** Sends the next request for this address past the cache, which may hold what has just failed. */
export function distrust(address: string | URL): void {
  distrusted.add(String(address));
}

/** `fresh` goes past the browser's cache. */
export async function download(
  address: string | URL,
  fresh: boolean,
  { signal, stallTimeout }: Watch = {},
): Promise<Response> {
  const cache = distrusted.delete(String(address)) || fresh ? 'reload' : 'default';
  const request = new AbortController();
  const answered = fetch(address, { cache, signal: request.signal });
  try {
    const response = await unlessStalled(unlessAborted(answered, signal), stallTimeout);
    arrivals++;
    return response;
  } catch (error) {
    request.abort();
    throw error;
  }
}

export function bodyOf(response: Response, watch: Watch): AsyncIterable<Uint8Array> | [] {
  const { body, ok, status, statusText, type } = response;
  if (response.bodyUsed || body?.locked) {
    throw new XsiftError('argument', "the response's body has been read already");
  }
  if (ok) return body ? drain(body, watch) : [];
  // An unread body would hold its connection.
  body?.cancel().catch(() => {});
  const cause = type.startsWith('opaque')
    ? 'the response is opaque; fetch it with CORS, and follow redirects'
    : `the server answered ${status} ${statusText}`.trim();
  throw new XsiftError('io', cause);
}

// Safari's streams are not async iterables.
export async function* drain(
  stream: ReadableStream<Uint8Array>,
  { signal, stallTimeout }: Watch,
): AsyncIterable<Uint8Array> {
  const reader = stream.getReader();
  try {
    throwIfAborted(signal);
    for (;;) {
      const { done, value } = await unlessStalled(
        unlessAborted(reader.read(), signal),
        stallTimeout,
      );
      if (done) return;
      // A response can be made of any stream.
      if (!ArrayBuffer.isView(value)) throw new XsiftError('argument', 'the body must be bytes');
      if (value.byteLength === 0) continue;
      arrivals++;
      yield new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    }
  } finally {
    // Cancelling a stream that has failed rejects with the error that `read` has already thrown.
    reader.cancel().catch(() => {});
  }
}

export function joined(chunks: Uint8Array[]): Bytes {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

export async function gathered(chunks: AsyncIterable<Uint8Array> | []): Promise<Bytes> {
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(chunk);
  return joined(all);
}
