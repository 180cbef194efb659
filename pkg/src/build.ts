// `xsift/build`: the command line's builder, as a wasm module of its own.

import {
  type BuildDocument,
  Collection,
  checkDocuments,
  type Given,
  isPart,
  load,
} from './collection.js';
import { compiler } from './compile.js';
import { asXsiftError, type Failure, isFailure, throwIfAborted, XsiftError } from './error.js';
import { type Builder, instantiate } from './wasm/build.js';

export { type ErrorCode, XsiftError } from './error.js';
export type { BuildDocument };

export interface BuildOptions {
  /** The text index. By default it is chosen from the data. */
  text?: 'auto' | 'words' | 'fm' | 'runs';
  /** For `fm` and `runs`: sample every so many bytes, up to 65535. Less is faster and larger. */
  sampleRate?: number;
  /** For `fm` and `runs`: keep the text as it is too, for fast reading and scanning. */
  plainCopy?: boolean;
  /** Refuse the slips that are otherwise read with a warning. */
  strict?: boolean;
  /** The encoding of content given as bytes. It overrides all but a byte-order mark. */
  encoding?: string;
  /** Without it, warnings are dropped. */
  onWarning?: (warning: BuildWarning) => void;
  /** Heeded between documents. `build` then rejects with the code `aborted`. */
  signal?: AbortSignal;
}

export interface BuildWarning {
  document: string;
  line: number;
  column: number;
  message: string;
}

const compile = compiler('the builder', () => new URL('./wasm/build_bg.wasm', import.meta.url));

/**
 * Indexes XML and HTML documents in the order given, on the calling thread. If any is bad, it
 * rejects with one error that has a line for each.
 */
export async function build(
  documents: Iterable<BuildDocument>,
  options?: BuildOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const list = checkDocuments(documents);
  throwIfAborted(options?.signal);
  const collection = new Collection();
  const builder = await start(collection, options ?? {});
  const failures: Failure[] = [];
  const indexed: Given[] = [];
  for (const document of list) {
    throwIfAborted(options?.signal);
    try {
      const given = await load(document);
      collection.add(given);
      if (!isPart(document)) indexed.push(given);
    } catch (error) {
      failures.push(asXsiftError(error));
    }
  }
  for (const given of indexed) {
    throwIfAborted(options?.signal);
    for (const warning of add(builder, given, failures)) options?.onWarning?.(warning);
  }
  const [first] = failures;
  if (first) throw new XsiftError(first.code, failures.map(({ message }) => message).join('\n'));
  throwIfAborted(options?.signal);
  try {
    return builder.finish() as Uint8Array<ArrayBuffer>;
  } catch (thrown) {
    throw asXsiftError(thrown);
  }
}

/** Each build has an instance of its own, whose memory goes with it. */
async function start(collection: Collection, options: BuildOptions): Promise<Builder> {
  const { text = 'auto', sampleRate, plainCopy, strict, encoding } = options;
  if (typeof text !== 'string' || typeof (encoding ?? '') !== 'string') {
    throw new XsiftError('argument', 'text and encoding must be strings');
  }
  const rate = sampleRate ?? 1;
  if (!Number.isInteger(rate) || rate < 1 || rate > 65535) {
    throw new XsiftError('argument', 'sampleRate must be a whole number from 1 to 65535');
  }
  try {
    const { Builder } = await instantiate(await compile());
    return new Builder(collection, text, sampleRate, Boolean(plainCopy), Boolean(strict), encoding);
  } catch (thrown) {
    throw isFailure(thrown) ? new XsiftError('argument', thrown.message) : asXsiftError(thrown);
  }
}

function add(builder: Builder, given: Given, failures: Failure[]): BuildWarning[] {
  try {
    return builder.add(given) as BuildWarning[];
  } catch (thrown) {
    // After a trap the instance cannot go on.
    if (!isFailure(thrown)) {
      const { code, message, cause } = asXsiftError(thrown);
      throw new XsiftError(code, `${given.name}: ${message}`, { cause });
    }
    failures.push(thrown);
    return [];
  }
}
