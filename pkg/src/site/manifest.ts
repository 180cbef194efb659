// A site's `manifest.json`, which names all its other files.

import { XsiftError } from '../error.js';

export interface Manifest {
  version: number;
  defaultLanguage: string;
  languages: Record<string, { catalog: string }>;
  shards: { file: string; languages: string[] }[];
  /** The XPath of the pages' content, if the site was given one. */
  root?: string;
  checksum: number;
}

export function parseManifest(text: string, url: URL): Manifest {
  let manifest: Manifest | undefined;
  let isIntact = false;
  try {
    manifest = JSON.parse(text) as Manifest;
    isIntact = manifest.checksum === checksum(manifest);
  } catch {
    // Reported below, with every other way of not being a manifest.
  }
  if (!manifest || !Array.isArray(manifest.shards)) {
    const what = /^\s*</.test(text) ? 'an HTML page, not' : 'damaged, or not';
    throw new XsiftError('not-an-index', `${url}: it is ${what} a manifest of xsift's`);
  }
  if (manifest.version > 1) {
    throw new XsiftError('version', `${url}: the site was indexed by a newer xsift`);
  }
  if (isIntact && manifest.languages?.[manifest.defaultLanguage]) return manifest;
  throw new XsiftError('damaged', `${url}: the manifest is damaged: its checksum does not match`);
}

/** As `docs/site-format.md` defines it. */
function checksum(value: unknown): number {
  if (!(value instanceof Object)) return fnv1a(String(value));
  return Object.entries(value)
    .filter(([key]) => key !== 'checksum')
    .reduce((sum, [key, member]) => (sum + fnv1a(`${key}:${checksum(member)}`)) >>> 0, 0);
}

function fnv1a(text: string): number {
  const bytes = new TextEncoder().encode(text);
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x1000193), 0x811c9dc5) >>> 0;
}

/** The language asked for, or else the page's, if the site has it. */
export function chooseLanguage(manifest: Manifest, asked: string | undefined): string {
  const tag = String(asked || globalThis.document?.documentElement.lang);
  const primary = tag
    .replace(/[-_].*/, '')
    .trim()
    .toLowerCase();
  return Object.hasOwn(manifest.languages, primary) ? primary : manifest.defaultLanguage;
}
