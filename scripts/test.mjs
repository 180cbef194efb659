// `npm test [-- rust|browser]`: sets up what is missing and runs every test, or one half.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { main, root, run, ScriptError } from './process.mjs';
import { buildCli, buildPackage } from './products.mjs';
import { unpackTestData } from './test-data.mjs';
import { ensureCargo, ensureChromium, ensureXmllint } from './toolchain.mjs';

const halves = {
  rust() {
    ensureCargo();
    ensureXmllint();
    run('cargo', ['test']);
  },
  browser() {
    ensureChromium();
    buildPackage();
    buildCli();
    const files = readdirSync(join(root, 'tests/browser'))
      .filter((name) => name.endsWith('.test.mjs'))
      .map((name) => `tests/browser/${name}`);
    run(process.execPath, ['--test', '--test-reporter=spec', ...files]);
  },
};

await main(() => {
  const chosen = process.argv.slice(2);
  const unknown = chosen.find((name) => !Object.hasOwn(halves, name));
  if (unknown) throw new ScriptError(`no tests are called ${unknown}: choose rust or browser`);
  unpackTestData();
  for (const name of chosen.length > 0 ? chosen : Object.keys(halves)) halves[name]();
});
