// `open` on a site's manifest.

import { compiler } from '../compile.js';
import { unlessAborted } from '../error.js';
import { openIndex } from '../open-index.js';
import { spawn } from '../runner.js';
import { fileUrl, readAll } from '../source.js';
import type { OpenOptions, Source, XsiftIndex } from '../types.js';
import { download, type Get } from './files.js';
import { Shards } from './shards.js';
import { Site } from './site.js';

// Bundlers find the file by the exact shape of this expression.
const compile = compiler(
  'the search engine',
  () => new URL('../wasm/search_bg.wasm', import.meta.url),
);

const get: Get = async (url, fresh) =>
  url.protocol === 'file:' ? new Response(await readAll(url)) : download(url, fresh);

/** A manifest is known by its name, so that nothing else need be fetched to find out. */
export function manifestUrl(source: Source): URL | undefined {
  const address = source instanceof Response ? source.url : source;
  if (typeof address !== 'string' && !(address instanceof URL)) return undefined;
  if (!/^[^?]*\.json([?#]|$)/i.test(String(address))) return undefined;
  return fileUrl(address) ?? new URL(new Request(address).url);
}

export async function openSite(
  url: URL,
  source: Source,
  options: OpenOptions,
): Promise<XsiftIndex> {
  const { worker, wasm, full, fullWasm, searchWasm, signal } = options;
  const site = new Site(url, {
    get,
    compile: () => compile(searchWasm),
    spawn: typeof worker === 'function' ? worker : worker ? spawn : undefined,
    shards: async (manifest, getShard) =>
      new Shards(manifest, getShard, (response, toSearch) =>
        openIndex(response, { worker, wasm, fullWasm, full: full || toSearch }),
      ),
  });
  await unlessAborted(site.load(source instanceof Response ? async () => source : get), signal);
  return {
    search: (words, given) => site.search(words, given),
    count: (query, given) => site.onShards(given?.signal, (all) => all.count(query, given)),
    query: (query, given) => site.onShards(given?.signal, (all) => all.query(query, given)),
    names: (query, given) => site.onShards(given?.signal, (all) => all.names(query, given)),
    explain: (query, given) => site.onShards(given?.signal, (all) => all.explain(query, given)),
    info: () => site.onShards(undefined, (all) => all.info()),
    close: () => site.close(),
  };
}
