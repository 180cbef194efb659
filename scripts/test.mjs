// `npm test [-- rust|browser|package]`: sets up what is missing and runs every test, or one part.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { main, root, run, ScriptError } from './process.mjs';
import { buildCli, buildPackage } from './products.mjs';
import { unpackTestData } from './test-data.mjs';
import { ensureCargo, ensureChromium, ensureFirefox, ensureXmllint } from './toolchain.mjs';

const parts = {
  rust() {
    ensureCargo();
    ensureXmllint();
    run('cargo', ['test']);
  },
  browser() {
    runFolder('tests/browser');
  },
  package() {
    runFolder('tests/package');
  },
};

function runFolder(folder) {
  ensureChromium();
  ensureFirefox();
  buildPackage();
  buildCli();
  const files = readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.test.mjs'))
    .map((name) => `${folder}/${name}`);
  run(process.execPath, ['--test', '--test-reporter=spec', ...files]);
}

await main(() => {
  const chosen = process.argv.slice(2);
  const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
  if (unknown)
    throw new ScriptError(`no tests are called ${unknown}: choose rust, browser or package`);
  unpackTestData();
  for (const name of chosen.length > 0 ? chosen : Object.keys(parts)) parts[name]();
});
