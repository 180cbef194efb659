// A host that drops connections, stalls, answers out of order and deploys again.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after } from 'node:test';
import { locate, serve } from '../../scripts/server.mjs';
import { browserTest, indexDocuments, routes } from './harness.mjs';
import { announced, box, search, titles } from './search-page.mjs';
import { html, writeSite } from './site-folder.mjs';

const LINES = '<script src="xsift/search.js" defer></script><xsift-search></xsift-search>';
const NOISE = { noise: /Failed to load resource/ };

/** Pages with so many words that each has files of its own. */
function pages(news) {
  const filler = (stem) => Array.from({ length: 6000 }, (_, n) => `${stem}${n * 7919}`).join(' ');
  const page = (title, text) => html(title, `<p>${text} ${filler(title)}`) + LINES;
  return {
    'index.html': page('Apple', 'apple orchard'),
    'm.html': page('Melon', `melon ${news}`),
    'z.html': page('Zucchini', 'zucchini'),
  };
}
writeSite('site', pages('patch'));
const records = Array.from({ length: 3000 }, (_, n) => `<a>${n}</a>`).join('');
indexDocuments('list', { 'a.xml': `<r>${records}</r>` });

/** Set by each test. It gets a request's path, and may give what to do in place of the answer. */
let fault;
const host = await serve(routes, 0, (path, response) => fault?.(path)?.(path, response));
after(() => host.close());

const halfway = (path, response) => {
  const bytes = readFileSync(locate(routes, path));
  response.writeHead(200, { 'Content-Length': bytes.length, 'Cache-Control': 'no-store' });
  return new Promise((resolve) => response.write(bytes.subarray(0, bytes.length >> 1), resolve));
};
const never = () => new Promise(() => {});
const FAULTS = {
  refused: (_, response) => never(response.destroy()),
  dropped: (path, response) => halfway(path, response).then(() => never(response.destroy())),
  // The host's own copy is cut short, so the reply is whole as HTTP goes.
  cut: (path, response) => never(response.end(readFileSync(locate(routes, path)).subarray(0, 40))),
  errorPage: (_, response) => {
    response.writeHead(200, { 'Cache-Control': 'max-age=3600' });
    return never(response.end('<!doctype html><title>Busy</title><h1>Try again later</h1>'));
  },
};

function hostTest(name, path, body) {
  const run = async (page) => {
    fault = undefined;
    await page.goto(host.url + path);
    await body(page);
  };
  browserTest(name, run, NOISE);
}

for (const [kind, misbehave] of Object.entries(FAULTS)) {
  hostTest(
    `the search box shows a file that is ${kind}, and tries again`,
    'blank.html',
    async (page) => {
      for (const file of [/manifest\.json/, /search\.wasm/, /\.xs$/]) {
        fault = (path) => (file.test(path) ? misbehave : undefined);
        await page.goto(`${host.url}data/site/index.html`);
        await box(page).fill('melon');
        const retry = page.getByRole('button', { name: 'Try again' });
        await retry.waitFor();
        fault = undefined;
        await retry.click();
        await announced(page, '1 result');
        assert.deepEqual(await titles(page), ['Melon']);
      }
    },
  );

  hostTest(
    `the playground shows a file that is ${kind}, and tries again`,
    'blank.html',
    async (page) => {
      for (const file of [/\.xsift$/, /\.wasm$/]) {
        fault = (path) => (file.test(path) ? misbehave : undefined);
        await page.reload();
        await page.evaluate(async () => {
          await import('/www/dist/ui.js');
          const element = document.body.appendChild(document.createElement('xsift-query'));
          element.setAttribute('query', '//a');
          element.setAttribute('src', '/data/list.xsift');
        });
        const retry = page.getByRole('alert').getByRole('button', { name: 'Try again' });
        await retry.waitFor();
        fault = undefined;
        await retry.click();
        await page.getByText(/^3,000 results/).waitFor();
      }
    },
  );
}

hostTest('a download that stalls fails, and the next one works', 'blank.html', async (page) => {
  const attempt = (url, stallTimeout) =>
    page.evaluate(
      async ([url, stallTimeout]) => {
        const { open } = await import('/pkg/dist/index.js');
        const count = async () => (await open(url, { stallTimeout })).count('//a | //h1');
        return count().catch(({ code, message }) => `${code}: ${message}`);
      },
      [url, stallTimeout],
    );
  for (const stall of [never, (path, response) => halfway(path, response).then(never)]) {
    for (const [url, count] of [
      ['/data/list.xsift', 3000],
      ['/data/site/xsift/manifest.json', 3],
    ]) {
      fault = undefined;
      assert.equal(await attempt(url), count);
      fault = (path) => (path.endsWith('.xsift') ? stall : undefined);
      assert.match(await attempt(url, 300), /^io: .*nothing arrived for 0.3 s/);
    }
  }
});

hostTest('replies out of order leave the newest results', 'data/site/index.html', async (page) => {
  await search(page, 'orchard', '1 result');
  const held = [];
  const asked = new Promise((resolve) => {
    fault = () => () => new Promise((release) => resolve(held.push(release)));
  });
  await box(page).fill('melon');
  await asked;
  fault = undefined;
  await box(page).fill('zucchini');
  await page.locator('xsift-search .title', { hasText: 'Zucchini' }).waitFor();
  const arrived = page.waitForEvent('response');
  for (const release of held) release();
  await arrived;
  await page.waitForTimeout(200);
  assert.deepEqual(await titles(page), ['Zucchini']);
  await search(page, 'melon', '1 result');
  assert.deepEqual(await titles(page), ['Melon']);
});

hostTest('an old manifest meets a new deployment', 'data/site/index.html', async (page) => {
  await search(page, 'orchard', '1 result');
  const old = readFileSync(locate(routes, '/data/site/xsift/manifest.json'));
  writeSite('site', pages('harvest'));
  // A cache on the way keeps giving the old manifest, whose files are gone.
  fault = (path) =>
    path.endsWith('.json') ? (_, response) => never(response.end(old)) : undefined;
  await box(page).fill('melon');
  const retry = page.getByRole('button', { name: 'Try again' });
  await retry.waitFor();
  fault = undefined;
  await retry.click();
  await announced(page, '1 result');
  assert.match(await page.getByRole('listbox').textContent(), /harvest/);
});
