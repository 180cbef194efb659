// <xsift-search> as a site's author uses it: `xsift site`, the two lines, and the real engine.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/process.mjs';
import { cli } from '../../scripts/products.mjs';
import { browserTest, indexDocuments, scratch } from './harness.mjs';
import { announced, box, marks, search, titles } from './search-page.mjs';

const HEAD =
  '<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="/icon.svg">';
const LINES = '<script src="xsift/search.js" defer></script><xsift-search></xsift-search>';

const PAGES = {
  Chinese: '<p>我们发布了全新的搜索功能',
  Train: '<p>新幹線で大阪へ行く',
  Airport: '<p>新空港が開いた',
  Dessert: `<p data-xsift-filter="kind:sweet">${'crème brûlée'.normalize('NFD')}`,
  Filling: '<p data-xsift-filter="kind:plain">creme filling',
  Install: '<p>Begin here.<h2 id="proxy">Behind a firewall</h2><p>Name the gateway.',
  Markup: '<pre>&lt;details>install it&lt;/details></pre>',
};

function deploy(name, pages) {
  const folder = join(scratch, name);
  mkdirSync(folder, { recursive: true });
  for (const [title, body] of Object.entries(pages)) {
    const html = `${HEAD}${LINES}<main><h1>${title}</h1>${body}</main>`;
    writeFileSync(join(folder, `${title}.html`), html);
  }
  execFileSync(cli, ['site', folder], { stdio: 'pipe', env: { XSIFT_PACKAGE: root } });
  return { path: `data/${name}/Train.html` };
}

const site = deploy('site', PAGES);

browserTest(
  'only the script loads before the reader shows intent',
  async (page) => {
    const requested = [];
    page.on('request', (request) => requested.push(request.url().split('/xsift/')[1]));
    await page.reload({ waitUntil: 'networkidle' });
    assert.deepEqual(requested.filter(Boolean), ['search.js']);
    await Promise.all([page.waitForRequest(/manifest\.json/), box(page).hover()]);
  },
  site,
);

browserTest(
  'matches are marked exactly, and page text stays text',
  async (page) => {
    for (const [words, title, mark] of [
      ['搜索', 'Chinese', '搜索'],
      ['新的搜', 'Chinese', '新的搜'],
      ['幹線', 'Train', '幹線'],
      ['brulee', 'Dessert', 'brûlée'.normalize('NFD')],
    ]) {
      await search(page, words, '1 result');
      assert.deepEqual([await titles(page), await marks(page)], [[title], [mark]]);
    }
    await search(page, 'install', '2 results');
    assert.deepEqual(await titles(page), ['Install', 'Markup']);
    assert.match(
      await page.getByRole('option').last().textContent(),
      /<details>install it<\/details>/,
    );
    assert.equal(await page.locator('details').count(), 0);
    for (const words of ['php:', '~', '"', '(']) await search(page, words, 'No results');
  },
  site,
);

browserTest(
  'filters and within narrow, and a corrected word leads to its section',
  async (page) => {
    await search(page, 'creme', '2 results');
    await page.getByRole('button', { name: 'sweet (1)' }).click();
    await announced(page, '1 result');
    assert.deepEqual(await titles(page), ['Dessert']);
    await page.getByRole('button', { name: 'sweet (1)' }).click();
    await search(page, 'gatewya', '1 result');
    await page.getByText('Showing results for gateway').waitFor();
    await page.keyboard.press('Enter');
    await page.waitForURL(/\/data\/site\/Install\.html#proxy$/);
    await page.locator('xsift-search').evaluate((host) => host.setAttribute('within', '//pre'));
    await search(page, 'install', '1 result');
    assert.deepEqual(await titles(page), ['Markup']);
  },
  site,
);

browserTest(
  'a dropped connection is shown, and a retry succeeds',
  async (page) => {
    for (const lost of [/manifest\.json/, /\.wasm/, /\.xs$/]) {
      await page.reload();
      await page.context().route(lost, (route) => route.abort('connectionreset'));
      await box(page).fill('gateway');
      const retry = page.getByRole('button', { name: 'Try again' });
      await retry.waitFor();
      await page.context().unroute(lost);
      await retry.click();
      await announced(page, '1 result');
    }
  },
  { ...site, noise: /Failed to load resource/ },
);

browserTest(
  'search goes on after the site is redeployed',
  async (page) => {
    // The catalog is in, and the files that it names are about to go.
    await Promise.all([page.waitForResponse(/\.xs$/), box(page).focus()]);
    deploy('moving', { ...PAGES, Dessert: '<p>A new recipe for creme caramel' });
    await search(page, 'creme', '2 results');
    assert.match(await page.getByRole('listbox').textContent(), /caramel/);
  },
  { ...deploy('moving', PAGES), noise: /404/ },
);

indexDocuments('book', {
  'a.xml': '<book><chapter id="c"><title>Tides</title>The moon pulls.</chapter></book>',
});
writeFileSync(
  join(scratch, 'ui.html'),
  `${HEAD}<script type="module" src="/www/dist/ui.js"></script><xsift-search></xsift-search>`,
);

browserTest(
  'with xsift/ui, src is a single index or a manifest',
  async (page) => {
    for (const [src, words, url] of [
      ['/data/book.xsift', 'moon', '/data/a.xml#c'],
      ['/data/site/xsift/manifest.json', 'gateway', '/data/site/Install.html#proxy'],
    ]) {
      await page.locator('xsift-search').evaluate((host, to) => host.setAttribute('src', to), src);
      await search(page, words, '1 result');
      const link = await page.getByRole('option').getAttribute('href');
      assert.equal(link, new URL(url, page.url()).href);
    }
  },
  { path: 'data/ui.html' },
);
