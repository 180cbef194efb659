// An entry and all that it imports, as one minified classic script.

import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from './process.mjs';

export function bundle(entry) {
  // Loaded only now, since a fresh clone has no node_modules when the scripts start.
  const { buildSync } = createRequire(import.meta.url)('esbuild');
  const { outputFiles } = buildSync({
    entryPoints: [join(root, entry)],
    bundle: true,
    minify: true,
    write: false,
    format: 'iife',
    // A bundle builds no index, and is given its engine and its worker.
    external: ['../../pkg/dist/build.js'],
    define: { 'import.meta.url': 'location.href' },
  });
  return outputFiles[0].text;
}
