// `xpath.js` of a site, loaded only for a search that needs the shards. It is its own worker.

import { expose, sendAhead } from '../dist/channel.js';
import { openShard } from '../dist/open-index.js';
import { Session } from '../dist/session.js';
import type { Manifest } from '../dist/site/manifest.js';
import { Shards } from '../dist/site/shards.js';
import type { GetShard } from '../dist/site/site.js';
import type { OpenOptions, XsiftIndex } from '../dist/types.js';

declare global {
  var xsiftShards:
    | ((manifest: Manifest, get: GetShard, options: OpenOptions) => XsiftIndex)
    | undefined;
}

if (typeof document === 'undefined') expose(new Session(sendAhead));
else {
  globalThis.xsiftShards = (manifest, get, options) =>
    new Shards(manifest, (name) => openShard(name, () => get(name), options));
}
