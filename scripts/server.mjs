// A static file server on loopback, for the page, the browser tests and the benchmarks.

import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, resolve, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { root } from './process.mjs';

const TYPES = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.mjs': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.xml': 'application/xml',
};

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
  // Cross-origin isolation refines `performance.now()` from 100 µs to 5 µs.
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Opener-Policy': 'same-origin',
};

/** The package, and an empty page to load it in. */
export const PACKAGE_ROUTES = {
  '/blank.html': 'scripts/blank.html',
  '/icon.svg': 'www/icon.svg',
  '/www/dist/': 'www/dist',
  '/pkg/dist/': 'pkg/dist',
};

/** The routes of the `npm start` page, given its index. */
export function pageRoutes(index) {
  return {
    '/index.html': 'www/index.html',
    '/page.css': 'www/page.css',
    '/examples.json': 'www/samples/examples.json',
    '/more-examples.json': 'www/samples/more-examples.json',
    '/index.xsift': index,
    ...PACKAGE_ROUTES,
  };
}

/**
 * Serves `routes`, which maps a URL path to a file, or a path that ends in `/` to a folder.
 * Port 0 is any free one. Each answer first waits for `before(path, response)`.
 */
export async function serve(routes, port = 0, before = undefined) {
  const server = createServer((request, response) => {
    respond(routes, request, response, before).catch(() => {
      if (response.headersSent) response.destroy();
      else response.writeHead(404, HEADERS).end('Not found');
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

async function respond(routes, request, response, before) {
  const path = decodeURIComponent(request.url.split('?')[0]);
  await before?.(path, response);
  const name = locate(routes, path === '/' ? '/index.html' : path);
  const file = await open(name);
  try {
    const stats = await file.stat();
    if (!stats.isFile()) throw new Error(`${name} is not a file`);
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    response.writeHead(200, { ...HEADERS, 'Content-Type': type, 'Content-Length': stats.size });
    await pipeline(file.createReadStream({ highWaterMark: 1 << 20, autoClose: false }), response);
  } finally {
    await file.close();
  }
}

export function locate(routes, path) {
  for (const [route, target] of Object.entries(routes)) {
    const base = resolve(root, target);
    if (route === path) return base;
    if (route.endsWith('/') && path.startsWith(route)) {
      const file = join(base, path.slice(route.length));
      if (file.startsWith(base + sep)) return file;
    }
  }
  throw new Error(`no route for ${path}`);
}
