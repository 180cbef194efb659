// www/dist/site: the files that `xsift site` copies into a site, beside its index.

import * as fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundle } from './bundle.mjs';
import { root, say } from './process.mjs';
import { step } from './stamp.mjs';

const FOLDER = 'www/dist/site';
const SCRIPTS = ['search', 'worker', 'xpath'];
const MODULES = ['search', 'full'];

export function buildSiteBundle() {
  const inputs = [
    'pkg/site',
    'pkg/src',
    'www/src',
    'scripts/site-bundle.mjs',
    'scripts/bundle.mjs',
  ];
  inputs.push(...MODULES.map((name) => `pkg/dist/wasm/${name}_bg.wasm`));
  step('site-bundle', { inputs, outputs: [`${FOLDER}/search.js`] }, () => {
    const files = [
      ...SCRIPTS.map((name) => [`${name}.js`, bundle(`pkg/site/${name}.ts`)]),
      ...MODULES.map((name) => [
        `${name}.wasm`,
        fs.readFileSync(join(root, `pkg/dist/wasm/${name}_bg.wasm`)),
      ]),
    ];
    fs.rmSync(join(root, FOLDER), { recursive: true, force: true });
    fs.mkdirSync(join(root, FOLDER), { recursive: true });
    for (const [name, content] of files) fs.writeFileSync(join(root, FOLDER, name), content);
    const sizes = files.map(([name, content]) => `${name} ${gzipSync(content).length / 1000}`);
    say(`a site's files, in kB gzipped: ${sizes.join(', ')}`);
  });
}
