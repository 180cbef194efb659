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
    return runFolder('tests/browser');
  },
  package() {
    return runFolder('tests/package');
  },
};

async function runFolder(folder) {
  ensureChromium();
  ensureFirefox();
  await buildPackage();
  buildCli();
  const files = readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.test.mjs'))
    .map((name) => `${folder}/${name}`);
  run(process.execPath, ['--test', '--test-reporter=spec', ...files]);
}

await main(async () => {
  const chosen = process.argv.slice(2);
  const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
  if (unknown)
    throw new ScriptError(`no tests are called ${unknown}: choose rust, browser or package`);
  unpackTestData();
  for (const name of chosen.length > 0 ? chosen : Object.keys(parts)) await parts[name]();
});
