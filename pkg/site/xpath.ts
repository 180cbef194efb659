// `xpath.js` of a site, loaded only for a search that needs the shards. It is its own worker.

import { expose } from '../dist/channel.js';
import { openIndex } from '../dist/open-index.js';
import { Session } from '../dist/session.js';
import type { Manifest } from '../dist/site/manifest.js';
import { Shards } from '../dist/site/shards.js';
import type { OpenOptions, XsiftIndex } from '../dist/types.js';

declare global {
  var xsiftShards: (
    manifest: Manifest,
    get: (name: string) => Promise<Response>,
    options: OpenOptions,
  ) => XsiftIndex;
}

if (typeof document === 'undefined') expose(new Session());
else {
  globalThis.xsiftShards = (manifest, get, options) =>
    new Shards(manifest, get, (response) => openIndex(response, options));
}
