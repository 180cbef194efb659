// Turns each kind of source into chunks of bytes, without gathering them.

import { causedBy, throwIfAborted, XsiftError } from './error.js';
import type { Source } from './types.js';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

interface FileSystem {
  createReadStream(
    path: string | URL,
    options: { highWaterMark: number; signal?: AbortSignal },
  ): AsyncIterable<Uint8Array>;
}

/** Node's `fs`, reached with no import, so that bundlers see nothing of Node. */
function fileSystem(): FileSystem | undefined {
  const host = globalThis as { process?: { getBuiltinModule?(id: 'fs'): FileSystem } };
  return host.process?.getBuiltinModule?.('fs');
}

/** What to call the source in a message. */
export function nameOf(source: Source): string | undefined {
  if (typeof source === 'string' || source instanceof URL) return String(source).slice(0, 200);
  if (source instanceof Response) return source.url || undefined;
  return source instanceof Blob && 'name' in source ? String(source.name) : undefined;
}

/** Nothing is requested until the first chunk is, and leaving the loop stops the download. */
export async function* read(source: Source, signal?: AbortSignal): AsyncIterable<Uint8Array> {
  try {
    throwIfAborted(signal);
    yield* await chunksOf(source, signal);
    throwIfAborted(signal);
  } catch (error) {
    throwIfAborted(signal);
    throw error instanceof XsiftError ? error : causedBy('io', 'could not be read', error);
  }
}

export async function readAll(source: Source): Promise<ArrayBuffer> {
  const parts: BlobPart[] = [];
  for await (const chunk of read(source)) parts.push(chunk as Uint8Array<ArrayBuffer>);
  return new Blob(parts).arrayBuffer();
}

async function chunksOf(source: Source, signal?: AbortSignal): Promise<Chunks> {
  if (source instanceof ArrayBuffer) return [new Uint8Array(source)];
  if (ArrayBuffer.isView(source)) {
    return [new Uint8Array(source.buffer, source.byteOffset, source.byteLength)];
  }
  if (typeof source === 'string' || source instanceof URL) {
    const fs = /^(https?|blob|data):/i.test(String(source)) ? undefined : fileSystem();
    if (!fs) return bodyOf(await fetch(source, { signal }), signal);
    const path = /^file:/i.test(String(source)) ? new URL(source) : source;
    return fs.createReadStream(path, { highWaterMark: 1 << 20, signal });
  }
  if (source instanceof Response) return bodyOf(source, signal);
  if (source instanceof Blob) return drain(source.stream(), signal);
  throw new XsiftError('argument', 'the source must be a URL, a Response, a Blob or bytes');
}

function bodyOf(response: Response, signal?: AbortSignal): Chunks {
  if (!response.ok) {
    throw new XsiftError(
      'io',
      `the server answered ${response.status} ${response.statusText}`.trim(),
    );
  }
  return response.body ? drain(response.body, signal) : [];
}

// Safari's streams are not async iterables.
async function* drain(
  stream: ReadableStream<Uint8Array>,
  signal?: AbortSignal,
): AsyncIterable<Uint8Array> {
  const reader = stream.getReader();
  // Cancelling a stream that has failed rejects with the error that `read` has already thrown.
  const cancel = (): void => void reader.cancel().catch(() => {});
  signal?.addEventListener('abort', cancel);
  try {
    throwIfAborted(signal);
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    signal?.removeEventListener('abort', cancel);
    cancel();
  }
}
