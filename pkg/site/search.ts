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
    return await WebAssembly.compile(await readFile(get, beside(name), fresh));
  } catch (error) {
    if (fresh) throw causedBy('wasm', `${name} did not load`, error);
    return compile(name, true);
  }
}

const platform: Platform = {
  get,
  compile: () => compile('search.wasm'),
  spawn: async () => new Worker(await workerAddress(beside('worker.js'))),
  async shards(manifest, getShard) {
    const script = beside('xpath.js');
    const [fullWasm, address] = await Promise.all([
      compile('full.wasm'),
      workerAddress(script).catch(() => undefined),
      runScript(script).catch((error: unknown) => {
        throw causedBy('io', 'XPath did not load', error);
      }),
    ]);
    return xsiftShards(manifest, getShard, {
      full: true,
      fullWasm,
      worker: address ? () => new Worker(address) : false,
    });
  },
};

defineSearch(async (src) => {
  const site = new Site(src ? new URL(src, document.baseURI) : beside('manifest.json'), platform);
  await site.load();
  return site;
});
