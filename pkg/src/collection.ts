// The documents given to `build`, as bytes, and the look-up of outside parts among them.

import { joined } from './download.js';
import { causedBy, XsiftError } from './error.js';
import { isBlob, isBytes } from './kinds.js';
import { read } from './source.js';

export interface BuildDocument {
  /** Its name in the index, with `/` between folders. `.html` and `.htm` are read as HTML. */
  name: string;
  /** Bytes may be gzipped. A string is taken as it is, whatever encoding it declares. */
  content: string | Blob | ArrayBuffer | ArrayBufferView;
  /** Only for other documents to refer to. By default, names in `.dtd`, `.ent` and `.mod` are. */
  part?: boolean;
}

/** As on the command line, a gzipped document may unpack to this much plus `GROWTH` times its size. */
const FREE_GROWTH = 64 << 20;
const GROWTH = 250;
/** A length crosses to wasm in 32 bits. */
const LONGEST = 2 ** 32 - 1;

export interface Given {
  name: string;
  bytes: Uint8Array;
}

export class Collection {
  readonly #byPath = new Map<string, Given>();

  add(given: Given): void {
    this.#byPath.set(normalise(given.name), given);
  }

  /** What a relative address in the document `base` refers to. The empty one is `base` itself. */
  find(address: string, base: string): Given | undefined {
    if (address === '') return this.#byPath.get(normalise(base));
    if (/^([a-z][a-z\d+.-]*:|\/)/i.test(address)) return undefined;
    const folder = base.slice(0, base.lastIndexOf('/') + 1);
    const lookUp = (path: string): Given | undefined => this.#byPath.get(normalise(folder + path));
    return lookUp(unescaped(address)) ?? lookUp(address);
  }
}

function normalise(path: string): string {
  const steps: string[] = [];
  for (const step of path.split('/')) {
    if (step === '..' && (steps.at(-1) ?? '..') !== '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

export function checkDocuments(documents: Iterable<BuildDocument>): BuildDocument[] {
  const list = Array.from(documents ?? []);
  if (list.length === 0) {
    throw new XsiftError('argument', 'build needs a list of one or more { name, content }');
  }
  for (const [at, document] of list.entries()) {
    if (typeof document?.name !== 'string' || document.name === '') {
      throw new XsiftError('argument', `the document at index ${at} has no name`);
    }
    const { name, content } = document;
    if (!(isBytes(content) || typeof content === 'string' || isBlob(content))) {
      throw new XsiftError('argument', `${name}: the content must be a string, a Blob or bytes`);
    }
  }
  if (list.every(isPart)) throw new XsiftError('argument', 'every document is only a part');
  return list;
}

export function isPart({ name, part }: BuildDocument): boolean {
  return part ?? /\.(dtd|ent|mod)$/i.test(name);
}

export async function load({ name, content }: BuildDocument): Promise<Given> {
  if (typeof content === 'string') return { name, bytes: encode(name, content) };
  const packed = isBlob(content) ? content.size : content.byteLength;
  const most = Math.min(FREE_GROWTH + GROWTH * packed, LONGEST);
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of read(content)) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > most) break;
    }
    const [only] = chunks;
    if (length <= most) return { name, bytes: only && chunks.length === 1 ? only : joined(chunks) };
  } catch (error) {
    throw causedBy('io', `${name}: could not be read`, error);
  }
  const limit = most === LONGEST ? '4 GiB' : `64 MiB plus ${GROWTH} times its gzipped size`;
  throw new XsiftError('limit', `${name}: it is longer than the limit of ${limit}`);
}

const DECLARED_ENCODING = /^(\s*<\?xml\s[^>]*?encoding\s*=\s*)(["'])(?!utf-8\2)[\w.-]+\2/i;

/**
 * A string has been decoded already. A byte-order mark makes UTF-8 win over `<meta>` and the
 * `encoding` option; in XML the declaration must agree with it too.
 */
function encode(name: string, content: string): Uint8Array {
  const text = content.replace(/^\uFEFF/, '');
  const agreeing = /\.html?$/i.test(name)
    ? text
    : text.replace(DECLARED_ENCODING, (all, start) => `${start}"UTF-8"`.padEnd(all.length));
  return new TextEncoder().encode(`\uFEFF${agreeing}`);
}
