// Inflates a gzipped source as it streams, and lets any other through.

import { joined } from './download.js';
import { causedBy } from './error.js';

/** A browser inflates all of a chunk at once, so large ones are fed in pieces. */
const PIECE = 1 << 16;

/** Goes by the content: a host may or may not have inflated a `.gz` file on the way. */
export async function* inflated(chunks: AsyncGenerator<Uint8Array>): AsyncIterable<Uint8Array> {
  try {
    let head: Uint8Array = new Uint8Array();
    while (head.length < 2) {
      const next = await chunks.next();
      if (next.done) break;
      head = head.length === 0 && next.value.length > 1 ? next.value : joined([head, next.value]);
    }
    const all = prepend(head, chunks);
    yield* head[0] === 0x1f && head[1] === 0x8b ? inflate(all) : all;
  } finally {
    // Not awaited: it would wait behind a read that has stalled.
    chunks.return(undefined).catch(() => {});
  }
}

async function* prepend(
  head: Uint8Array,
  rest: AsyncIterable<Uint8Array>,
): AsyncIterable<Uint8Array> {
  yield head;
  yield* rest;
}

async function* inflate(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let unread: unknown;
  let whole = false;
  const feed = async (): Promise<void> => {
    try {
      for await (const chunk of chunks) {
        for (let at = 0; at < chunk.length; at += PIECE) {
          // A copy, since the stream takes no view of shared memory.
          const written = writer.write(new Uint8Array(chunk.subarray(at, at + PIECE)));
          if (await written.then(() => false).catch(() => true)) return;
        }
      }
    } catch (error) {
      unread = error;
      return writer.abort(error);
    }
    whole = true;
    await writer.close();
  };
  // The reader meets every failure of the writer's.
  feed().catch(() => {});
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (error) {
    if (unread) throw unread;
    throw whole
      ? causedBy('truncated', 'the gzipped file is cut short or damaged', error)
      : causedBy('damaged', 'the gzipped file is damaged, or has more than one member', error);
  } finally {
    reader.cancel().catch(() => {});
  }
}
