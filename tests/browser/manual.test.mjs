// Runs the manual's JavaScript in Node. A line that ends in `// → VALUE` must print that value.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/process.mjs';
import { indexSource, scratch } from './harness.mjs';

indexSource('samples', join(root, 'www/samples'));

for (const page of ['README.md', 'docs/javascript.md']) {
  test(`the examples in ${page} print what they say`, () => {
    const blocks = readFileSync(join(root, page), 'utf8').matchAll(/^```js\n(.*?)^```/gms);
    const program = Array.from(blocks, ([, code]) => code).join('');
    const input = program.replace(
      /'(xsift(\/\w+)?)'/g,
      (_, name) => `'${import.meta.resolve(name)}'`,
    );
    const options = { input, cwd: scratch, encoding: 'utf8' };
    const printed = execFileSync(process.execPath, ['--input-type=module'], options);
    const promised = Array.from(program.matchAll(/\/\/ → (.*)/g), ([, value]) => value);
    assert.deepEqual(printed.trimEnd().split('\n'), promised);
  });
}
