// `open` on a site's manifest.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { browserTest, indexSource } from './harness.mjs';
import { html, watch, writeSite } from './site-folder.mjs';

const kind = (value) => `<p data-xsift-filter="kind">${value}</p>`;
const PAGES = {
  'a.html': html(
    'Install',
    `<h2 id="go">Steps</h2><p>Run "it" \\ now.</p><pre>pepper</pre>${kind('guide')}`,
  ),
  'b c.html': html('Spices', `<p>Pepper and saffron.</p><b>2</b>${kind('list')}`),
  'deep/d.html': html('Mills', `<pre>pepper mill</pre><b>0.5</b><i>x</i>${kind('guide')}`),
};
const GERMAN = { 'de.html': html('Gewürze', '<p>Pepper heißt Pfeffer.</p>', { language: 'de' }) };
const folder = writeSite('sub/path', PAGES);
/** White space in a tag counts towards a shard's size, and is in no index. */
const pad = (page) => page.replace('<html', `<html${' '.repeat(9e6)}`);
const padded = Object.entries(PAGES).map(([name, page]) => [name, pad(page)]);
const split = writeSite('split', Object.fromEntries(padded));
writeSite('languages', { ...PAGES, ...GERMAN });
indexSource('whole', folder, '--include', '*.html');

const MISSING = { noise: /404|ERR_FAILED/ };
const openSite = (page, name, options) =>
  page.evaluate(
    async ([url, options]) => {
      globalThis.site = await xsift.open(url, options);
    },
    [`/data/${name}/xsift/manifest.json`, options],
  );
const search = (page, ...args) => page.evaluate((args) => site.search(...args), args);
const documents = async (...args) => (await search(...args)).results.map((hit) => hit.document);

for (const worker of [false, true]) {
  browserTest(`files come when needed, and once (worker: ${worker})`, async (page) => {
    const asked = watch(page);
    const taken = () => asked.splice(0).filter((name) => !name.endsWith('.js'));
    await openSite(page, 'sub/path', { worker });
    assert.deepEqual(taken(), ['manifest.json']);
    const [found] = await Promise.all([search(page, 'steps'), search(page, 'steps')]);
    const first = taken();
    assert.deepEqual(first, [...new Set(first)]);
    assert.deepEqual(
      first.filter((name) => !name.endsWith('.xs')),
      ['search_bg.wasm'],
    );
    assert.equal(page.workers().length, Number(worker));
    assert.equal(
      found.results[0].sections[0].url,
      new URL('data/sub/path/a.html#go', page.url()).href,
    );
    assert.match(found.results[0].excerpt.text, /Run "it" \\ now/);
    assert.deepEqual(await search(page, 'steps'), found);
    assert.deepEqual(taken(), []);
    assert.equal(await page.evaluate(() => site.count('//pre')), 2);
    assert.deepEqual(
      taken()
        .map((name) => name.replace(/^\w+\.x/, 'x'))
        .sort(),
      ['query_bg.wasm', 'xsift'],
    );
    await page.evaluate(() => site.close());
    assert.equal((await page.evaluate(() => failureOf(site.search('a')))).code, 'closed');
  });
}

browserTest('a site and a self-index give the same results', async (page) => {
  await openSite(page, 'sub/path');
  const root = new URL('data/sub/path/', page.url()).href;
  // The layouts' scores are near each other, not equal.
  const withoutScore = (key, value) => (key === 'score' ? undefined : value);
  const comparable = (found) =>
    JSON.parse(JSON.stringify(found, withoutScore).replaceAll(root, ''));
  const filters = { kind: ['guide'] };
  for (const asked of [['pepper'], ['safron'], ['"pepper mill"'], ['pe', { filters, offset: 1 }]]) {
    const own = await page.evaluate(
      async (asked) => (await xsift.open('/data/whole.xsift', { worker: true })).search(...asked),
      asked,
    );
    assert.ok(own.results.length > 0, asked[0]);
    assert.deepEqual(comparable(await search(page, ...asked)), comparable(own));
  }
  assert.deepEqual((await search(page, 'pepper')).filters, { kind: { guide: 2, list: 1 } });
});

browserTest("the page's language chooses what is searched", async (page) => {
  await openSite(page, 'languages');
  const inPage = async (language, options) => {
    await page.evaluate((tag) => document.documentElement.setAttribute('lang', tag), language);
    return (await documents(page, 'pepper', options)).sort();
  };
  assert.deepEqual(await inPage('de-AT'), ['de.html']);
  assert.deepEqual(await inPage('de', { within: '//p' }), ['de.html']);
  assert.deepEqual(await inPage('de', { language: 'en' }), Object.keys(PAGES));
  assert.deepEqual(await inPage('constructor'), Object.keys(PAGES));
});

browserTest(
  'an open tab follows a new deployment',
  async (page) => {
    const deploy = (word) => writeSite('changing', { 'a.html': html('News', `<p>${word}</p>`) });
    deploy('first');
    await openSite(page, 'changing', { worker: true });
    deploy('second');
    assert.deepEqual(await documents(page, 'second'), ['a.html']);
    deploy('third');
    assert.equal((await page.evaluate(() => site.query('string(//p)'))).items[0].text, 'third');
    assert.deepEqual(await documents(page, 'third'), ['a.html']);
  },
  MISSING,
);

browserTest(
  'a wrong file is a clear error, and a retry works',
  async (page) => {
    const data = join(writeSite('broken', PAGES), 'xsift');
    for (const name of readdirSync(data).filter((name) => /\.xs(ift)?$/.test(name))) {
      const good = readFileSync(join(data, name));
      const options = name.endsWith('.xs') ? {} : { within: '//main' };
      for (const bad of ['<!doctype html><h1>Not found</h1>'.repeat(3), good.subarray(0, 30)]) {
        await openSite(page, 'broken');
        writeFileSync(join(data, name), bad);
        const failure = await page.evaluate((it) => failureOf(site.search('safron', it)), options);
        assert.match(failure.code, /^(io|damaged|truncated|not-an-index)$/, name);
        assert.ok(failure.message.includes(name), failure.message);
        writeFileSync(join(data, name), good);
        assert.deepEqual(await documents(page, 'safron', options), ['b c.html']);
      }
    }
    await openSite(page, 'broken');
    await page.route('**/*.xs', (route) => route.abort());
    assert.equal((await page.evaluate(() => failureOf(site.search('mill')))).code, 'io');
    await page.unrouteAll();
    assert.deepEqual(await documents(page, 'mill'), ['deep/d.html']);
    assert.equal((await page.evaluate(() => failureOf(xsift.open('/no.json')))).code, 'io');
  },
  MISSING,
);

browserTest('an aborted search rejects at once, while its files are late', async (page) => {
  await openSite(page, 'sub/path');
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('**/*.xs', (route) => released.then(() => route.continue()));
  const failure = await page.evaluate(() =>
    failureOf(site.search('pepper', { signal: AbortSignal.timeout(30) })),
  );
  assert.equal(failure.code, 'aborted');
  release();
  assert.deepEqual(await documents(page, 'saffron'), ['b c.html']);
});

browserTest('several shards answer as one does, or refuse', async (page) => {
  assert.equal(JSON.parse(readFileSync(join(split, 'xsift/manifest.json'))).shards.length, 3);
  const both = (method, ...args) =>
    page.evaluate(
      async ([method, args]) => {
        const open = (name) => xsift.open(`/data/${name}/xsift/manifest.json`);
        globalThis.sites ??= await Promise.all(['sub/path', 'split'].map(open));
        return Promise.all(sites.map((site) => site[method](...args).catch(({ code }) => code)));
      },
      [method, args],
    );
  const joined = [
    ...[0, 1, 2, 4, 9].map((offset) => ['query', '//p', { offset, limit: 2 }]),
    ...[
      'count(//p)',
      'sum(//b)',
      '//i',
      '//p/text()[1]',
      '//p[NEAR2 //b]',
      '(//p)[NEAR2 //b]',
      '(//b | //i)[. = 2]',
      '//p[.="(a)[1]"]',
    ].map((it) => ['query', it]),
    ['query', "string(doc('deep/d.html')//h1)"],
    ['count', '//pre'],
    ['count', 'count(//pre)'],
    ['names', '//* | //@*'],
  ];
  for (const asked of joined) {
    const [one, several] = await both(...asked);
    assert.notEqual(typeof one, 'string', asked[1]);
    assert.deepEqual(several, one, asked[1]);
  }
  const refused = [
    '(//p)[1]',
    '(//p)[.][last()]',
    'count((//p)[2])',
    'count(//p) + count(//b)',
    'string(//i)',
    "//p[. = doc('a.html')//p]",
    "doc('a.html')//p | //b",
    '//main BELOW //p',
    'count(//b NEAR2 (//p))',
    'for $p in //p order by $p return $p',
    '(//p, //b)',
    '1 to 3',
    'count(<a/>)',
    'reverse(//p)',
    'count(distinct-values(//p))',
  ];
  for (const query of refused) {
    for (const method of ['query', 'count']) {
      const [one, several] = await both(method, query);
      assert.deepEqual([typeof one === 'string', several], [false, 'unsupported'], query);
    }
  }
  assert.deepEqual(await both('query', '//p['), ['syntax', 'syntax']);
  for (const words of ['pepper', 'peper']) {
    for (const found of await both('search', words, { within: '//pre' })) {
      assert.deepEqual(found.results.map((hit) => hit.document).sort(), ['a.html', 'deep/d.html']);
      assert.equal(found.corrected, words === 'peper' ? 'pepper' : undefined);
      assert.equal(found.filters.kind.guide, 2);
    }
  }
});
