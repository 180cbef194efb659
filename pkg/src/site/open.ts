// `open` on a site's manifest.

import { checkQuery, settle } from '../arguments.js';
import { compiler } from '../compile.js';
import { download, gathered } from '../download.js';
import { causedBy, unlessAborted } from '../error.js';
import { is, isAddress } from '../kinds.js';
import { openShard } from '../open-index.js';
import { spawn } from '../runner.js';
import { fileUrl, read } from '../source.js';
import type { CountOptions, OpenOptions, Source, XsiftIndex } from '../types.js';
import type { Get } from './files.js';
import { Shards } from './shards.js';
import { Site } from './site.js';

// Bundlers find the file by the exact shape of this expression.
const compile = compiler(
  'the search engine',
  () => new URL('../wasm/search_bg.wasm', import.meta.url),
);

const get: Get = async (url, fresh, watch) =>
  url.protocol === 'file:' ? new Response(await gathered(read(url))) : download(url, fresh, watch);

/** A manifest is known by its name, so that nothing else need be fetched to find out. */
export function manifestUrl(source: Source): URL | undefined {
  const address = is(source, 'Response') ? source.url : source;
  if (!isAddress(address) || !/^[^?#]*\.json([?#]|$)/i.test(String(address))) return undefined;
  try {
    return fileUrl(address) ?? new URL(new Request(address).url);
  } catch (error) {
    throw causedBy('io', `${address} could not be read`, error);
  }
}

export async function openSite(
  url: URL,
  source: Source,
  options: OpenOptions,
): Promise<XsiftIndex> {
  const { worker, wasm, full, fullWasm, searchWasm, stallTimeout, signal } = options;
  const site = new Site(url, {
    get,
    stallTimeout,
    compile: () => compile(searchWasm, stallTimeout),
    spawn: typeof worker === 'function' ? worker : worker ? spawn : undefined,
    shards: async (manifest, getShard, watch) =>
      new Shards(manifest, (name, toSearch) =>
        openShard(name, () => getShard(name), {
          ...watch,
          worker,
          wasm,
          fullWasm,
          full: full || toSearch,
        }),
      ),
  });
  try {
    await unlessAborted(site.open(is(source, 'Response') ? async () => source : get), signal);
  } catch (error) {
    await site.close();
    throw error;
  }
  return methodsOf(site);
}

function methodsOf(site: Site): XsiftIndex {
  const asking =
    <T>(call: (shards: XsiftIndex, query: string, options: CountOptions) => Promise<T>) =>
    async (query: string, given?: CountOptions): Promise<T> => {
      const options = { ...settle(given), signal: given?.signal };
      checkQuery(query);
      return site.onShards(options.signal, (shards) => call(shards, query, options));
    };
  return {
    search: (words, given) => site.search(words, given),
    count: asking((shards, ...asked) => shards.count(...asked)),
    query: asking((shards, ...asked) => shards.query(...asked)),
    names: asking((shards, ...asked) => shards.names(...asked)),
    explain: asking((shards, ...asked) => shards.explain(...asked)),
    info: () => site.onShards(undefined, (shards) => shards.info()),
    close: () => site.close(),
  };
}
