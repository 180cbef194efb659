// A static host on loopback that compresses and caches as public ones do, and counts what it sends.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { root } from '../../scripts/process.mjs';

const QUIET_MS = 400;

const COMPRESSED = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.wasm': 'application/wasm',
};

const HEADERS = {
  'Cache-Control': 'max-age=600',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Opener-Policy': 'same-origin',
};

/** Hosts compress the types that they know, and send the rest as it is. */
function load(file) {
  const type = COMPRESSED[extname(file)];
  const bytes = readFileSync(file);
  if (!type) return { headers: { 'Content-Type': 'application/octet-stream' }, body: bytes };
  return { headers: { 'Content-Type': type, 'Content-Encoding': 'gzip' }, body: gzipSync(bytes) };
}

/** `folders` maps path prefixes to folders; the first match wins. `sent` has a `{ path, bytes }` for each response. */
export async function startHost(folders) {
  const sent = [];
  const server = createServer((request, response) => {
    try {
      // Parsing removes `..`, and no file of either side needs percent-decoding.
      const path = new URL(request.url, 'http://host').pathname;
      const [prefix, folder] = Object.entries(folders).find(([start]) => path.startsWith(start));
      const { headers, body } = load(join(resolve(root, folder), path.slice(prefix.length)));
      sent.push({ path, bytes: body.length });
      response.writeHead(200, { ...HEADERS, ...headers });
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    sent,
    async quiet() {
      for (let seen; seen !== sent.length; await setTimeout(QUIET_MS)) seen = sent.length;
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
