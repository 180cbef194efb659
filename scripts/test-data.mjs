// Outside suites and documents, which are not part of the project.

import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root, run } from './process.mjs';
import { cache } from './toolchain.mjs';

/** Points XSIFT_TEST_DATA at the data beside the checkout, unless it is set or there is none. */
export function unpackTestData() {
  const unpack = resolve(root, '../shared/data/unpack.sh');
  if (process.env.XSIFT_TEST_DATA || !existsSync(unpack)) return;
  process.env.XSIFT_TEST_DATA = join(cache, 'test-data');
  run('bash', [unpack, process.env.XSIFT_TEST_DATA]);
}

/** The folder of one data set, or `undefined` if it is missing. */
export function testData(name) {
  const folder = process.env.XSIFT_TEST_DATA && resolve(process.env.XSIFT_TEST_DATA, name);
  return folder && existsSync(folder) ? folder : undefined;
}
