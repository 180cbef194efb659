// The two lines, with the files that `xsift site` copies into a site.

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { browserTest } from './harness.mjs';
import { html, watch, writeSite } from './site-folder.mjs';

const box = (script, element = '') =>
  html(
    'Home',
    `<script src="xsift/search.js" ${script}></script><xsift-search ${element}></xsift-search>`,
  ).replace('/icon.svg', 'icon.svg');
const PAGES = {
  'icon.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'classic.html': box('defer'),
  'module.html': box('type="module"'),
  'within.html': box('defer', 'within="//pre"'),
  'spices.html': html('Spices', '<pre>saffron</pre>'),
};
const folder = writeSite('a b/site', PAGES, '--offline');
rmSync(join(writeSite('no-worker', PAGES), 'xsift/worker.js'));

async function assertFinds(page, url, workers) {
  const asked = watch(page);
  await page.goto(url, { waitUntil: 'networkidle' });
  assert.deepEqual(
    asked.slice(1).filter((name) => name !== 'icon.svg'),
    ['search.js'],
  );
  await page.getByRole('combobox').fill('saffron');
  const link = await page
    .locator('xsift-search a[href]')
    .first()
    .getAttribute('href', { timeout: 10_000 });
  assert.equal(link.split(/[#?]/)[0], new URL('spices.html', url).href);
  assert.equal(page.workers().length, workers);
  assert.equal(
    asked.some((name) => /^(full|xpath)|\.xsift/.test(name)),
    url.includes('within'),
  );
}

for (const name of ['classic', 'module', 'within']) {
  browserTest(`${name}.html under a sub-path`, (page) =>
    assertFinds(page, new URL(`data/a b/site/${name}.html`, page.url()).href, 1),
  );
}

for (const name of ['classic', 'within']) {
  browserTest(`${name}.html from file:`, (page) =>
    assertFinds(page, pathToFileURL(join(folder, `${name}.html`)).href, 1),
  );
}

browserTest(
  'with no worker, the page searches',
  (page) => assertFinds(page, new URL('data/no-worker/classic.html', page.url()).href, 0),
  { noise: /404/ },
);
