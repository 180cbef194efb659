// What the project builds: the npm package, the command line, and indexes for pages and tests.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildOfflinePage } from './offline.mjs';
import { root, run, say } from './process.mjs';
import { buildSiteBundle } from './site-bundle.mjs';
import { step, targetFolder } from './stamp.mjs';
import { ensureCargo, ensureNodeModules } from './toolchain.mjs';
import { buildWasm } from './wasm.mjs';

export const cli = join(targetFolder, 'release', 'xsift');

export async function buildPackage({ names = false } = {}) {
  ensureNodeModules();
  await buildWasm({ names });
  const projects = ['pkg', 'pkg/node', 'www', 'pkg/site'];
  const inputs = ['pkg/src', 'pkg/tsconfig.json', 'pkg/node', 'www/src', 'www/tsconfig.json'];
  inputs.push('pkg/site', 'tsconfig.base.json', 'package-lock.json');
  inputs.push(...['query', 'search', 'build'].map((name) => `pkg/dist/wasm/${name}.d.ts`));
  step(
    'tsc',
    { inputs, outputs: ['pkg/dist/index.js', 'pkg/bin/xsift.js', 'www/dist/ui.js'] },
    () => {
      say('compiling the TypeScript');
      for (const project of projects) run(join(root, 'node_modules/.bin/tsc'), ['-p', project]);
    },
  );
  buildOfflinePage();
  buildSiteBundle();
}

export function buildCli() {
  ensureCargo();
  run('cargo', ['build', '--release', '--bin', 'xsift']);
}

export function indexPath(name) {
  return join(targetFolder, 'indexes', `${name}.xsift`);
}

/** Indexes a file or folder with the command line as last built, and returns the index's path. */
export function buildIndex(name, source, options = []) {
  const index = indexPath(name);
  step(`index-${name}`, { inputs: [cli, source], outputs: [index] }, () => {
    mkdirSync(join(targetFolder, 'indexes'), { recursive: true });
    run(cli, ['build', source, '-o', index, ...options]);
  });
  return index;
}
