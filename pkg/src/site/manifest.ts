// A site's `manifest.json`, which names all its other files.

import { XsiftError } from '../error.js';

export interface Manifest {
  version: number;
  defaultLanguage: string;
  languages: Record<string, { catalog: string }>;
  shards: { file: string; languages: string[] }[];
  /** The XPath of the pages' content, if the site was given one. */
  root?: string;
}

export function parseManifest(text: string, url: URL): Manifest {
  let manifest: Manifest | undefined;
  try {
    manifest = JSON.parse(text) as Manifest;
  } catch {
    // Reported below, with every other way of not being a manifest.
  }
  if (Number(manifest?.version) > 1) {
    throw new XsiftError('version', `${url}: the site was indexed by a newer xsift`);
  }
  if (Array.isArray(manifest?.shards) && manifest.languages?.[manifest.defaultLanguage]?.catalog) {
    return manifest;
  }
  const what = /^\s*</.test(text) ? 'an HTML page, not' : 'not';
  throw new XsiftError('not-an-index', `${url}: it is ${what} a manifest of xsift's`);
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
