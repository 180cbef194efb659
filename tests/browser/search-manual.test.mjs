// The manual as `npm run manual` builds it.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { renderManual } from '../../scripts/manual-pages.mjs';
import { root } from '../../scripts/process.mjs';
import { cli } from '../../scripts/products.mjs';
import { browserTest, scratch } from './harness.mjs';
import { violations } from './search-page.mjs';

const folder = join(scratch, 'manual');
const pages = renderManual(folder);
execFileSync(cli, ['site', folder], { stdio: 'pipe', env: { XSIFT_PACKAGE: root } });

test("the manual's links all lead to a file, and to an id in it", () => {
  const links = pages.flatMap((name) => {
    const page = pathToFileURL(join(folder, name));
    const found = readFileSync(page, 'utf8').matchAll(/(?:href|src)="(?!https?:)(.*?)"/g);
    return Array.from(found, ([, to]) => ({ name, to, url: new URL(to, page) }));
  });
  const leads = (url) =>
    existsSync(url) &&
    (!url.hash || readFileSync(url, 'utf8').includes(`id="${url.hash.slice(1)}"`));
  assert.ok(links.some(({ url }) => url.hash));
  assert.deepEqual(
    links.filter(({ url }) => !leads(url)).map(({ name, to }) => `${name}: ${to}`),
    [],
  );
});

browserTest(
  "the manual's search leads to a section",
  async (page) => {
    assert.deepEqual(await violations(page), []);
    await page.keyboard.press('Control+k');
    await page.keyboard.type('theming');
    await page.keyboard.press('Enter');
    await page.waitForURL(/\/manual\/docs\/site-search\.html#theming$/);
  },
  { path: 'data/manual/index.html' },
);
