// `search.js` of a site: the element, over no more of the package than a site's search needs.

import { defineSearch } from '../../www/dist/search-element.js';
import { causedBy } from '../dist/error.js';
import { readFile } from '../dist/site/files.js';
import { type Platform, Site } from '../dist/site/site.js';
import { get, runScript, workerAddress } from './beside.js';
import type {} from './xpath.js';

// A module has no `currentScript`, and a classic script may not mention `import.meta`.
const here =
  (document.currentScript as HTMLScriptElement | null)?.src ||
  new Error().stack?.match(/(\w+:\/\/\S+?):\d+:\d+/)?.[1];

const beside = (name: string): URL => new URL(name, here);

/** The wasm files' names never change, so a cached one may be a host's error page. */
async function compile(name: string, fresh = false): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(await readFile(get, beside(name), fresh, {}));
  } catch (error) {
    if (fresh) throw causedBy('wasm', `${name} did not load`, error);
    return compile(name, true);
  }
}

/** A script can go past the cache, and past a request that has stalled, only by another address. */
async function loadXPath(
  query = '',
): Promise<[NonNullable<typeof xsiftShards>, URL | string | undefined]> {
  const script = beside('xpath.js');
  const address = new URL(query, script);
  try {
    await runScript(address);
    if (!globalThis.xsiftShards) throw new Error(`${script} is not the script`);
  } catch (error) {
    if (query) throw causedBy('io', 'XPath did not load', error);
    return loadXPath(`?${Date.now()}`);
  }
  const own = script.protocol === 'file:' ? script : address;
  return [globalThis.xsiftShards, await workerAddress(own).catch(() => undefined)];
}

const platform: Platform = {
  get,
  compile: () => compile('search.wasm'),
  spawn: async () => new Worker(await workerAddress(beside('worker.js'))),
  async shards(manifest, getShard, watch) {
    const [fullWasm, [makeShards, address]] = await Promise.all([
      compile('full.wasm'),
      loadXPath(),
    ]);
    return makeShards(manifest, getShard, {
      ...watch,
      full: true,
      fullWasm,
      worker: address ? () => new Worker(address) : false,
    });
  },
};

defineSearch(async (src) => {
  const site = new Site(src ? new URL(src, document.baseURI) : beside('manifest.json'), platform);
  await site.open();
  return site;
});
