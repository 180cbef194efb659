// Turns each kind of source into chunks of bytes, without gathering them.

import { causedBy, throwIfAborted, XsiftError } from './error.js';
import { inflated } from './gzip.js';
import type { OpenOptions, Source } from './types.js';

interface Opened {
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  total?: number;
}

interface FileSystem {
  statSync(path: string | URL): { size: number };
  createReadStream(
    path: string | URL,
    options: { highWaterMark: number; signal?: AbortSignal },
  ): AsyncIterable<Uint8Array>;
}

interface Builtins {
  fs: FileSystem;
  url: { pathToFileURL(path: string): URL };
}

/** A module of Node's, reached with no import, so that bundlers see nothing of Node. */
function builtin<Id extends keyof Builtins>(id: Id): Builtins[Id] | undefined {
  const host = globalThis as { process?: { getBuiltinModule?(id: Id): Builtins[Id] } };
  return host.process?.getBuiltinModule?.(id);
}

/** In Node, the file that an address stands for, if it stands for one. */
export function fileUrl(address: string | URL): URL | undefined {
  const text = String(address);
  const url = /^(https?|blob|data):/i.test(text) ? undefined : builtin('url');
  return url && (/^file:/i.test(text) ? new URL(text) : url.pathToFileURL(text));
}

/** What to call the source in a message. */
export function nameOf(source: Source): string | undefined {
  if (typeof source === 'string' || source instanceof URL) return String(source).slice(0, 200);
  if (source instanceof Response) return source.url || undefined;
  return source instanceof Blob && 'name' in source ? String(source.name) : undefined;
}

/** A way back to the source that keeps none of its bytes in memory. */
export function remember(source: Source): () => Source | undefined {
  if (source instanceof Response) return constant(source.url || undefined);
  if (source instanceof Blob) return constant(source);
  if (typeof source === 'string' || source instanceof URL) {
    // The page's address may change meanwhile.
    return constant(new Request(source).url);
  }
  const weak = new WeakRef(source);
  return weak.deref.bind(weak);
}

function constant<T>(value: T): () => T {
  return () => value;
}

/** Nothing is requested until the first chunk is, and leaving the loop stops the download. */
export function read(source: Source, options: OpenOptions = {}): AsyncIterable<Uint8Array> {
  return inflated(readRaw(source, options));
}

async function* readRaw(
  source: Source,
  { signal, onProgress }: OpenOptions,
): AsyncGenerator<Uint8Array> {
  let loaded = 0;
  try {
    throwIfAborted(signal);
    const { chunks, total } = await openSource(source, signal);
    for await (const chunk of chunks) {
      loaded += chunk.length;
      onProgress?.(total && total >= loaded ? { loaded, total } : { loaded });
      throwIfAborted(signal);
      yield chunk;
    }
    throwIfAborted(signal);
  } catch (error) {
    throwIfAborted(signal);
    if (error instanceof XsiftError) throw error;
    const context = loaded > 0 ? `was cut off after ${loaded} bytes` : 'could not be read';
    throw causedBy('io', context, error);
  }
}

export async function readAll(source: Source): Promise<ArrayBuffer> {
  const parts: BlobPart[] = [];
  for await (const chunk of read(source)) parts.push(chunk as Uint8Array<ArrayBuffer>);
  return new Blob(parts).arrayBuffer();
}

async function openSource(source: Source, signal?: AbortSignal): Promise<Opened> {
  if (source instanceof ArrayBuffer) return openSource(new Uint8Array(source));
  if (ArrayBuffer.isView(source)) {
    const bytes = new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
    return { chunks: [bytes], total: bytes.length };
  }
  if (typeof source === 'string' || source instanceof URL) {
    const [fs, path] = [builtin('fs'), fileUrl(source)];
    if (!fs || !path) return bodyOf(await fetch(source, { signal }), signal);
    const total = fs.statSync(path).size;
    return { chunks: fs.createReadStream(path, { highWaterMark: 1 << 20, signal }), total };
  }
  if (source instanceof Response) return bodyOf(source, signal);
  if (source instanceof Blob) return { chunks: drain(source.stream(), signal), total: source.size };
  throw new XsiftError('argument', 'the source must be a URL, a Response, a Blob or bytes');
}

function bodyOf(response: Response, signal?: AbortSignal): Opened {
  if (!response.ok) {
    throw new XsiftError(
      'io',
      `the server answered ${response.status} ${response.statusText}`.trim(),
    );
  }
  const { body, headers } = response;
  const total = headers.has('Content-Encoding') ? 0 : Number(headers.get('Content-Length'));
  return { chunks: body ? drain(body, signal) : [], total };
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
