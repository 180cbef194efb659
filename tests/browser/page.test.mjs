// The `npm start` page and `<xsift-query>`, as a user drives them.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/process.mjs';
import { pageRoutes } from '../../scripts/server.mjs';
import { browserTest, indexDocuments, indexSource, routes } from './harness.mjs';

const samples = join(root, 'www/samples');
Object.assign(routes, pageRoutes(indexSource('samples', samples)));

const MARKUP = '<img src=x onerror=alert(1)>';
const LONG = 'a sentence that is long enough to make its parent fold. '.repeat(3).trim();
const numbers = Array.from({ length: 95 }, (_, n) => `<n>${n + 1}</n>`).join('');
indexDocuments('own', {
  'a.xml': `<r><list>${numbers}</list><part k="v"><p>${LONG} <b>Bold</b></p><e/></part></r>`,
  'ns.xml': '<s xmlns:u="urn:u" xmlns:v="urn:v"><t u:k=" xmlns:w=" j="1"/></s>',
  'marks.xml': '<!--x--><m k="a&amp;b">😀 &lt;a&amp;<i>b</i> a&amp;b</m>',
  'wide.xml': `<w><many>${'<i>12345</i>'.repeat(20000)}</many><long>${'😀'.repeat(4000)}${'x'.repeat(99000)}</long></w>`,
  'deep.xml': `${'<d>'.repeat(5000)}${'</d>'.repeat(5000)}`,
  [`${MARKUP}.xml`]: `<x a="${MARKUP.replace('<', '&lt;')}"><![CDATA[${MARKUP}]]><img src="x"/><!--${MARKUP}--><script>alert(1)</script></x>`,
});

async function mount(page, src = '/data/own.xsift') {
  await page.evaluate(async (src) => {
    await import('/www/dist/ui.js');
    document.body.appendChild(document.createElement('xsift-query')).setAttribute('src', src);
  }, src);
  await page.locator('.about:not(:empty), .error').waitFor();
}

async function type(page, query) {
  await page.getByRole('textbox').fill(query);
  await page.keyboard.press('Enter');
  await settled(page);
}

const settled = (page) => page.locator('.output[aria-busy="false"]').waitFor({ state: 'attached' });

const textOf = (page, selector) => page.locator(selector).allTextContents();

browserTest(
  'the page opens on its first example, and every example finds something',
  async (page) => {
    const examples = ['examples.json', 'more-examples.json'].flatMap((name) =>
      JSON.parse(readFileSync(join(samples, name), 'utf8')),
    );
    await page.setViewportSize({ width: 360, height: 700 });
    await page.locator('.item').first().waitFor();
    assert.equal(await page.getByRole('textbox').inputValue(), examples[0].query);
    for (const { label, query } of examples) {
      await page.getByRole('button', { name: label, exact: true }).click();
      await settled(page);
      assert.equal(await page.getByRole('textbox').inputValue(), query);
      assert.match((await textOf(page, '.status'))[0], /^[1-9][\d,]* results? in .+ ms$/, query);
      const width = await page.evaluate(() => document.documentElement.scrollWidth);
      assert.equal(width, 360, `${query} must fit a phone`);
    }
  },
  { path: '' },
);

browserTest('what a text predicate found is marked, across tags and references', async (page) => {
  await mount(page);
  for (const [query, marks] of [
    ["//m[contains(., 'a&b')]", ['a&amp;', 'b', 'a&amp;b']],
    ["(/)[starts-with(m, '😀 <')]", ['😀 &lt;']],
    ["//@k[ends-with(., '&b')]", ['&b']],
    ["//r[contains(part, 'Bol')]", ['Bol']],
  ]) {
    await type(page, query);
    await page.locator('mark').getByText(marks[0], { exact: true }).first().waitFor();
    assert.deepEqual(await textOf(page, 'mark'), marks, query);
  }
});

browserTest('results come a page at a time, with document and path', async (page) => {
  await mount(page);
  await type(page, '//n[. <= 12]');
  assert.match((await textOf(page, '.status'))[0], /^12 results/);
  assert.equal(await page.locator('.item').count(), 10);
  assert.ok(await page.getByRole('button', { name: 'Previous' }).isDisabled());
  await page.getByRole('button', { name: 'Next' }).click();
  await settled(page);
  assert.deepEqual(await textOf(page, '.xml'), ['<n>11</n>', '<n>12</n>']);
  assert.deepEqual(await textOf(page, '.document'), ['a.xml', 'a.xml']);
  assert.equal((await textOf(page, '.path'))[0], '/r[1]/list[1]/n[11]');
  assert.deepEqual(await textOf(page, '.range'), ['11–12 of 12']);
  assert.ok(await page.getByRole('button', { name: 'Next' }).isDisabled());
  await page.getByRole('button', { name: 'Previous' }).click();
  await settled(page);
  assert.equal((await textOf(page, '.xml'))[0], '<n>1</n>');
});

browserTest('a subtree is highlighted, and folds by mouse and keyboard', async (page) => {
  await mount(page);
  await type(page, '//part');
  const shown = async () => (await page.locator('.xml').innerText()).replaceAll('\n', '');
  const whole = `<part k="v"><p>${LONG} <b>Bold</b></p><e/></part>`;
  assert.equal(await shown(), whole);
  assert.deepEqual(await textOf(page, '.attribute, .value'), ['k', '"v"']);
  await page.locator('.xml summary').first().click();
  assert.equal(await shown(), '<part k="v">…</part>');
  await page.keyboard.press('Enter');
  assert.equal(await shown(), whole);
});

browserTest('a hit shows the prefix declarations that it uses, and no others', async (page) => {
  await mount(page);
  await type(page, '//t');
  assert.deepEqual(await textOf(page, '.xml'), ['<t xmlns:u="urn:u" u:k=" xmlns:w=" j="1"/>']);
});

browserTest('wide and deep subtrees are built only as far as they are opened', async (page) => {
  await mount(page);
  await type(page, '//list');
  const rows = page.locator('.content .flow');
  assert.equal(await rows.count(), 30);
  const more = page.getByRole('button', { name: 'Show more' });
  for (let batch = 0; batch < 3; batch++) await more.click();
  assert.equal((await rows.allTextContents()).join(''), numbers);
  assert.equal(await more.count(), 0);

  await type(page, '/d');
  assert.equal(await page.locator('.xml details').count(), 24);
  await page.locator('.xml summary').last().click();
  await page.locator('.xml details').nth(24).waitFor();
});

browserTest('a bad query shows a caret under the place, and the next one works', async (page) => {
  await mount(page);
  await type(page, '//n[. = "漢𝄞" and ] | //e');
  const { under, gap } = await page.locator('.caret').evaluate((caret) => {
    const range = new Range();
    range.setStart(caret.nextSibling, 0);
    range.setEnd(caret.nextSibling, 1);
    const gap = range.getBoundingClientRect().left - caret.getBoundingClientRect().left;
    return { under: range.toString(), gap: Math.abs(Math.round(gap)) };
  });
  assert.deepEqual({ under, gap }, { under: ']', gap: 0 });
  await type(page, 'count(//n)');
  assert.deepEqual([await textOf(page, '.xml'), await textOf(page, '.error')], [['95'], []]);
});

browserTest('an empty result shows its hint', async (page) => {
  await mount(page);
  await type(page, '//lisst');
  assert.match((await textOf(page, '.status'))[0], /^No results/);
  assert.match((await textOf(page, '.hint'))[0], /lisst/);
});

browserTest('markup in a document, a file name or a query is only text', async (page) => {
  await mount(page);
  for (const query of ['/x', '/x/@a', '/x/text()', '/x/comment()', `'${MARKUP}'`, `]${MARKUP}`]) {
    await type(page, query);
    assert.ok((await textOf(page, '.xml, .error'))[0].includes(MARKUP), query);
    assert.equal(await page.locator('xsift-query :is(img, script)').count(), 0, query);
  }
  await type(page, '/x');
  assert.deepEqual(await textOf(page, '.document'), [`${MARKUP}.xml`]);
});

browserTest('a file that is not an index is named, and a new src replaces it', async (page) => {
  await mount(page, '/data/own/a.xml');
  assert.match(await page.getByRole('alert').textContent(), /a\.xml: not an xsift index/);
  await page.locator('xsift-query').evaluate((element) => {
    element.setAttribute('src', '/data/own.xsift');
    element.setAttribute('query', '//b');
  });
  assert.equal(await page.locator('.xml').textContent(), '<b>Bold</b>');
});

browserTest('a hit too large to send is fetched as it is unfolded', async (page) => {
  await mount(page);
  await type(page, '/w');
  await page.locator('.xml summary', { hasText: '<many>' }).click();
  const rows = page.locator('.xml .flow', { hasText: '<i>12345</i>' });
  await rows.nth(39).waitFor();
  assert.equal(await rows.count(), 40);
  await page.getByRole('button', { name: 'Show more' }).click();
  await rows.nth(79).waitFor();

  for (const query of ['//long/text()', 'string(//long)']) {
    await type(page, query);
    await page.getByRole('button', { name: 'Show more' }).click();
    const text = page.locator('.xml .flow', { hasText: 'xx' });
    assert.equal(await text.textContent(), `${'😀'.repeat(4000)}${'x'.repeat(4000)}Show more`);
  }
});

browserTest('large values and constructed nodes are fetched by their place', async (page) => {
  await mount(page);
  await type(
    page,
    'declare variable $w := /w; (1 to 11, string($w/long), <made>{$w/many/i}</made>)',
  );
  await page.getByRole('button', { name: 'Next' }).click();
  await page.getByRole('button', { name: 'Show more' }).click();
  const text = page.locator('.xml .flow', { hasText: 'xx' });
  assert.equal(await text.textContent(), `${'😀'.repeat(4000)}${'x'.repeat(4000)}Show more`);
  await page.getByRole('button', { name: 'Show this large node' }).click();
  await page.locator('.xml summary', { hasText: '<made>' }).waitFor();
  assert.equal(await page.locator('.xml .flow', { hasText: '<i>12345</i>' }).count(), 30);
  assert.deepEqual(await textOf(page, '.document, .path'), []);
});

browserTest('a ranking shows its scores, and Shift+Enter starts a line', async (page) => {
  await mount(page);
  await page.getByRole('textbox').fill('/r BELOW');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.type('(//part | //e | //b)');
  await page.keyboard.press('Enter');
  await settled(page);
  assert.equal(await page.getByRole('textbox').inputValue(), '/r BELOW\n(//part | //e | //b)');
  assert.deepEqual(await textOf(page, '.score'), ['score 1', 'score 0.5', 'score 0.33']);
});

browserTest('names are completed from the path so far, by keyboard and mouse', async (page) => {
  await mount(page);
  const box = page.getByRole('textbox');
  const offered = async (query, last) => {
    await box.fill(query);
    await page.getByRole('option', { name: last, exact: true }).waitFor();
    return textOf(page, '[role=option]');
  };
  assert.deepEqual(await offered('/r/', 'part 1'), ['list 1', 'part 1']);
  assert.deepEqual(await offered('count(//part[e]/@', '@k 1'), ['@k 1']);
  assert.deepEqual(await offered('//L', 'long 1'), ['list 1', 'long 1']);
  for (const key of ['ArrowUp', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  assert.equal(await box.inputValue(), '//list');
  assert.equal(await page.getByRole('combobox').getAttribute('aria-expanded'), 'false');
  await offered('//part[', '@k 1');
  await page.getByRole('option', { name: '@k 1' }).click();
  assert.equal(await box.inputValue(), '//part[@k');
});

browserTest('results follow typing, and the newest query wins over a slow one', async (page) => {
  await mount(page);
  await page
    .getByRole('textbox')
    .fill('//i[count(//i[. = position() + last()] | preceding::i[. * 2 = position()]) = 1]');
  await page.getByText('Running…').waitFor();
  await page.getByRole('textbox').fill('count(//n)');
  await settled(page);
  assert.deepEqual(await textOf(page, '.xml'), ['95']);
});

browserTest('nothing runs while a character is being composed', async (page) => {
  await mount(page);
  await type(page, '"a"');
  await page.keyboard.press('ArrowLeft');
  const browser = await page.context().newCDPSession(page);
  await browser.send('Input.imeSetComposition', {
    text: 'かん',
    selectionStart: 2,
    selectionEnd: 2,
  });
  await page.getByRole('textbox').dispatchEvent('keydown', { key: 'Enter', isComposing: true });
  await settled(page);
  assert.deepEqual(await textOf(page, '.xml'), ['a']);
  await browser.send('Input.insertText', { text: '漢' });
  await settled(page);
  assert.deepEqual(await textOf(page, '.xml'), ['a漢']);
});
