// Runs the manual's JavaScript in Node, and its commands on the samples. A line that ends in
// `// → VALUE` or `# → VALUE` must print that value.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/process.mjs';
import { cli } from '../../scripts/products.mjs';
import { indexSource, scratch } from './harness.mjs';

indexSource('samples', join(root, 'www/samples'));

for (const page of ['README.md', 'docs/javascript.md', 'docs/limits.md']) {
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

cpSync(join(root, 'www/samples'), join(scratch, 'www/samples'), { recursive: true });

for (const page of ['README.md', 'docs/command-line.md', 'docs/limits.md']) {
  test(`the commands in ${page} work on the samples`, () => {
    const lines = readFileSync(join(root, page), 'utf8').match(/^(npx )?xsift .*samples.*/gm);
    const env = { PATH: dirname(cli) + delimiter + process.env.PATH };
    const options = { cwd: scratch, env, encoding: 'utf8', stdio: 'pipe' };
    for (const line of lines) {
      const printed = execFileSync('sh', ['-c', line.replace(/^npx /, '')], options);
      const [, promised] = line.split('# → ');
      if (promised) assert.equal(printed.trimEnd(), promised, line);
    }
  });
}
