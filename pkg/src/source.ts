// Turns each kind of source into chunks of bytes, without gathering them.

import { bodyOf, download, drain, type Watch } from './download.js';
import { causedBy, throwIfAborted, XsiftError } from './error.js';
import { inflated } from './gzip.js';
import { statedLength } from './header.js';
import { is, isAddress, isBlob, isBytes } from './kinds.js';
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
  if (isAddress(source)) return String(source).slice(0, 200);
  if (is(source, 'Response')) return source.url || undefined;
  return is(source, 'File') ? source.name : undefined;
}

/** A way back to the source that keeps none of its bytes in memory. */
export function remember(source: Source): () => Source | undefined {
  if (is(source, 'Response')) return constant(source.url || undefined);
  if (isBlob(source)) return constant(source);
  // The page's address may change meanwhile.
  if (isAddress(source)) return constant(fileUrl(source) ?? new Request(source).url);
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
  { signal, stallTimeout, onProgress }: OpenOptions,
): AsyncGenerator<Uint8Array> {
  let loaded = 0;
  try {
    throwIfAborted(signal);
    const opened = await openSource(source, { signal, stallTimeout });
    let { total } = opened;
    for await (const chunk of opened.chunks) {
      // Content-Length counts bytes as they were sent, and another origin hides their encoding.
      if (loaded === 0) total = statedLength(chunk) ?? total;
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

async function openSource(source: Source, watch: Watch): Promise<Opened> {
  if (isBytes(source)) {
    const bytes = ArrayBuffer.isView(source)
      ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
      : new Uint8Array(source);
    return { chunks: [bytes], total: bytes.length };
  }
  const { signal } = watch;
  if (isAddress(source)) {
    const [fs, path] = [builtin('fs'), fileUrl(source)];
    if (!fs || !path) return openSource(await download(source, false, watch), watch);
    const total = fs.statSync(path).size;
    return { chunks: fs.createReadStream(path, { highWaterMark: 1 << 20, signal }), total };
  }
  if (is(source, 'Response')) {
    const { headers } = source;
    const total = headers.has('Content-Encoding') ? 0 : Number(headers.get('Content-Length'));
    return { chunks: bodyOf(source, watch), total };
  }
  if (isBlob(source)) {
    const chunks = drain(source.stream(), { signal, stallTimeout: Infinity });
    return { chunks, total: source.size };
  }
  throw new XsiftError('argument', 'the source must be a URL, a Response, a Blob or bytes');
}
