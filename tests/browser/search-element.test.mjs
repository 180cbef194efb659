// <xsift-search> over a stand-in index, whose answers a test can hold back or fail.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { browserTest, routes, scratch } from './harness.mjs';
import { announced, box, marks, search, titles, violations } from './search-page.mjs';

routes['/page.css'] = 'www/page.css';
writeFileSync(
  join(scratch, 'element.html'),
  `<!doctype html><html lang="en"><title>Box</title><link rel="icon" href="/icon.svg">
  <link rel="stylesheet" href="/page.css"><main><h1>Box</h1></main>`,
);

/** A search for a number finds that many pages; `slow` waits for `release`; `fail` fails once. */
async function mount(attributes) {
  const { defineSearch } = await import('/www/dist/search-element.js');
  Object.assign(globalThis, { opened: [], closings: 0, asked: [], failures: 1 });
  async function search(words, { signal, ...options }) {
    asked.push({ words, ...options });
    if (words === 'slow') await new Promise((resolve) => Object.assign(globalThis, { resolve }));
    if (words === 'fail' && failures-- > 0) throw new Error('<b>the line is down</b>');
    const count = options.filters?.kind ? 1 : Number(/\d+/.exec(words)?.[0] ?? 2);
    const results = Array.from({ length: Math.min(count, options.limit) }, (_, at) => ({
      url: `#${at}`,
      title: `${words} ${at}`,
      excerpt: { text: `😀 <i>${words}</i> in its context`, matches: [[6, 6 + words.length]] },
      sections: ['Best', 'Next'].map((title) => ({ title, url: `#${words}-${at}-${title}` })),
    }));
    const filters = { kind: { guide: 1, api: count, blog: 0 } };
    return { count, results, filters, corrected: words === 'tpyo' ? '<u>typo' : undefined };
  }
  defineSearch(async (src) => {
    opened.push(src);
    return { search, close: async () => closings++ };
  });
  globalThis.host = document.createElement('xsift-search');
  for (const [name, value] of Object.entries(attributes)) host.setAttribute(name, value);
  document.querySelector('main').append(host);
}

function elementTest(name, attributes, body) {
  const run = async (page) => {
    await page.evaluate(mount, attributes);
    await body(page);
  };
  browserTest(name, run, { path: 'data/element.html' });
}

const hash = (page) => page.evaluate(() => location.hash);
const pause = (page) => page.waitForTimeout(150);

elementTest('nothing opens before a hover, and removal closes', { src: 'a' }, async (page) => {
  await pause(page);
  assert.deepEqual(await page.evaluate(() => opened), []);
  await box(page).hover();
  await search(page, '1', '1 result');
  await page.evaluate(() => host.setAttribute('src', 'b'));
  await page.waitForFunction(() => opened.length === 2);
  await page.evaluate(() => host.remove());
  assert.deepEqual(await page.evaluate(() => [opened, closings]), [['a', 'b'], 2]);
});

elementTest('arrows choose, Escape closes, and Enter follows', {}, async (page) => {
  await page.evaluate(() => addEventListener('keydown', () => console.log('the page saw a key')));
  await search(page, '2', '2 results');
  await page.keyboard.press('Escape');
  assert.equal(await box(page).getAttribute('aria-expanded'), 'false');
  for (const key of ['ArrowUp', 'ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  const chosen = await page.getByRole('option', { selected: true }).getAttribute('id');
  assert.equal(await box(page).getAttribute('aria-activedescendant'), chosen);
  await page.keyboard.press('Enter');
  assert.equal(await hash(page), '#2-0-Next');
  assert.equal(await page.getByRole('option').count(), 0);
});

elementTest('five results come first, and more on request', {}, async (page) => {
  await search(page, '12', '12 results');
  assert.equal((await titles(page)).length, 5);
  for (const key of ['ArrowUp', 'Enter']) await page.keyboard.press(key);
  await page.getByText('12 11').waitFor();
  assert.match(await page.getByRole('option', { selected: true }).textContent(), /^12 5/);
  assert.equal(await page.getByText('More results').count(), 0);
});

elementTest('the newest search wins, and Enter waits for it', {}, async (page) => {
  await box(page).fill('slow');
  await page.getByText('Searching…').waitFor();
  await search(page, '1', '1 result');
  await page.evaluate(() => resolve());
  await pause(page);
  assert.deepEqual(await titles(page), ['1 0']);
  await box(page).fill('slow');
  await page.keyboard.press('Enter');
  await page.getByText('Searching…').waitFor();
  assert.equal(await hash(page), '');
  await page.evaluate(() => resolve());
  await page.waitForURL(/#slow-0-Best$/);
});

elementTest('Enter that confirms a composition does not navigate', {}, async (page) => {
  const ime = await page.context().newCDPSession(page);
  await box(page).focus();
  await ime.send('Input.imeSetComposition', { text: 'しん', selectionStart: 2, selectionEnd: 2 });
  await announced(page, '2 results');
  await ime.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter' });
  await ime.send('Input.insertText', { text: '新' });
  // Safari's order: the composition is over, and only the key's code tells.
  const late = { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode: 229 };
  await ime.send('Input.dispatchKeyEvent', late);
  await pause(page);
  assert.equal(await hash(page), '');
  await page.keyboard.press('Enter');
  await page.waitForURL(/-0-Best$/);
});

elementTest('a failure is shown as text, and a retry opens afresh', {}, async (page) => {
  await box(page).fill('fail');
  await page.getByRole('alert').getByText('<b>the line is down</b>').waitFor();
  assert.deepEqual(await violations(page), []);
  await page.getByRole('button', { name: 'Try again' }).click();
  await announced(page, '2 results');
  assert.deepEqual(await page.evaluate(() => [opened.length, closings]), [2, 1]);
  assert.equal(await page.getByRole('alert').count(), 0);
});

elementTest('corrections and excerpts stay text', {}, async (page) => {
  await search(page, 'tpyo', '2 results');
  await page.getByText('Showing results for <u>typo').waitFor();
  assert.deepEqual(await marks(page), ['tpyo', 'tpyo']);
  assert.equal(await page.locator('xsift-search :is(i, u)').count(), 0);
});

const scope = { within: '//pre', language: 'de' };
elementTest('filters show counts, narrow, and keep the focus', scope, async (page) => {
  await search(page, '3', '3 results');
  const toggles = page.getByRole('group', { name: 'kind' }).getByRole('button');
  assert.deepEqual(await toggles.allTextContents(), ['guide (1)', 'api (3)']);
  for (const key of ['Tab', 'Space']) await page.keyboard.press(key);
  await announced(page, '1 result');
  const last = { words: '3', ...scope, limit: 5, filters: { kind: ['guide'] } };
  assert.deepEqual(await page.evaluate(() => asked.at(-1)), last);
  await page.keyboard.press('Space');
  await announced(page, '3 results');
});

const polish = { lang: 'pl', 'text-results': '{} wyników', 'text-results-few': '{} wyniki' };
elementTest('strings are translated, with plural forms', polish, async (page) => {
  await search(page, '3', '3 wyniki');
  await search(page, '5', '5 wyników');
  await page.evaluate(() => {
    host.lang = 'pl_PL';
    host.setAttribute('text-search', 'Szukaj');
  });
  await search(page, '6', '6 wyników');
  assert.equal(await box(page).getAttribute('placeholder'), 'Szukaj');
});

elementTest('the dialog opens on Ctrl-K and gives the focus back', { dialog: '' }, async (page) => {
  const dialog = page.getByRole('dialog');
  await page.keyboard.press('Meta+k');
  await page.keyboard.type('3');
  await announced(page, '3 results');
  await page.mouse.click(2, 2);
  assert.equal(await dialog.count(), 0);
  await page.getByRole('button', { name: 'Search' }).click();
  await page.keyboard.press('Escape');
  assert.equal(await page.locator('.opener:focus').count(), 1);
  await page.keyboard.press('Control+k');
  await page.evaluate(() => addEventListener('xsift-navigate', (event) => event.preventDefault()));
  await page.getByRole('option').first().click();
  assert.deepEqual([await dialog.count(), await hash(page)], [0, '']);
});

for (const [form, attributes] of Object.entries({ inline: {}, dialog: { dialog: '' } })) {
  elementTest(`axe-core finds nothing in the ${form} form`, attributes, async (page) => {
    assert.deepEqual(await violations(page), []);
    await page.evaluate(() => host.show('12'));
    await announced(page, '12 results');
    await page.keyboard.press('ArrowDown');
    for (const [colorScheme, width] of Object.entries({ light: 1000, dark: 340 })) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 640 });
      assert.deepEqual(await violations(page), []);
      const panel = await page.locator('.panel').boundingBox();
      assert.ok(panel.x >= 0 && panel.x + panel.width <= width && panel.y + panel.height <= 640);
    }
  });
}
