// The two engines, and XQuery's results and limits through the package.

import assert from 'node:assert/strict';
import { browserTest, indexDocuments } from './harness.mjs';

indexDocuments('two', { 'a.xml': '<r><a><c><b>pepper</b></c><b>salt</b></a></r>' });

const FLWOR = 'for $b in //b order by $b descending return string($b)';

/** Opens the index as `index`, and returns the list of the wasm files that the page asks for. */
async function openWatched(page, options) {
  const asked = [];
  page.on('request', (request) => asked.push(...(request.url().match(/\w+\.wasm$/) ?? [])));
  await page.evaluate(async (options) => {
    // As bytes that are then dropped, so that a move cannot read the source again.
    const bytes = await (await fetch('/data/two.xsift')).arrayBuffer();
    globalThis.index = await xsift.open(bytes, options);
    new Uint8Array(bytes).fill(0);
    globalThis.texts = async (query) => (await index.query(query)).items.map(({ text }) => text);
  }, options);
  return asked;
}

const texts = (page, query) => page.evaluate((query) => globalThis.texts(query), query);
const found = (page) => page.evaluate(async () => (await index.search('peper')).corrected);

for (const worker of [false, true]) {
  for (const [need, call, answer] of [
    ['XQuery', (page) => texts(page, FLWOR), ['salt', 'pepper']],
    ['full text', (page) => texts(page, "//c[. contains text 'PEPPER']"), ['pepper']],
    ['a search', found, 'pepper'],
  ]) {
    browserTest(`${need} moves the index to the full engine (worker: ${worker})`, async (page) => {
      const asked = await openWatched(page, { worker });
      const { items } = await page.evaluate(() => index.query('//a BELOW //b'));
      const ranked = items.map(({ text, score }) => `${text} ${score}`);
      assert.deepEqual(ranked, ['salt 1', 'pepper 0.5']);
      assert.equal((await page.evaluate(() => failureOf(index.count('for $b in')))).code, 'syntax');
      assert.deepEqual(asked, ['query_bg.wasm']);
      const answers = await Promise.all([call(page), texts(page, '//c'), call(page)]);
      assert.deepEqual(answers, [answer, ['pepper'], answer]);
      assert.deepEqual(asked, ['query_bg.wasm', 'full_bg.wasm']);
      assert.equal(page.workers().length, Number(worker));
    });
  }

  browserTest(`runaway queries end at a limit (worker: ${worker})`, async (page) => {
    const asked = await openWatched(page, { worker, full: true });
    const recursions = [
      '1 + local:f($n + 1)',
      '<a b="{local:f($n)}"/>',
      'for $b in $n order by local:f($b) return $b',
      '$n/b[local:f($n)]',
      'some $b in $n satisfies count(local:f($b)) = 1',
    ].map(
      (body) => `declare function local:f($n) { ${body} }; local:f(${/\+/.test(body) ? 1 : '//a'})`,
    );
    for (const query of [...recursions, 'for $a in 1 to 99999, $b in 1 to 99999 return $b']) {
      const { code, message } = await page.evaluate((it) => failureOf(index.count(it)), query);
      assert.equal(code, 'limit', `${query}: ${message}`);
      assert.deepEqual(await texts(page, FLWOR), ['salt', 'pepper']);
    }
    assert.deepEqual(asked, ['full_bg.wasm']);
  });
}

browserTest('values and constructed nodes have no document or path', async (page) => {
  await openWatched(page, { wasm: '/pkg/dist/wasm/full_bg.wasm', fullWasm: '/never-asked-for' });
  const { items } = await page.evaluate(() => index.query('(2, <x>{"a<b"}</x>)'));
  assert.deepEqual(items, [
    { type: 'number', text: '2', value: 2 },
    { type: 'element', text: 'a<b', xml: '<x>a&lt;b</x>', name: 'x' },
  ]);
});

browserTest(
  'while the full engine is late or missing, the index stays usable',
  async (page) => {
    await openWatched(page, { worker: true });
    const held = new Promise((resolve) => page.route('**/full_bg.wasm', resolve, { times: 1 }));
    await page.evaluate(() => {
      globalThis.stopper = new AbortController();
      globalThis.searching = failureOf(index.search('salt', { signal: stopper.signal }));
    });
    const request = await held;
    await page.evaluate(() => stopper.abort());
    assert.equal((await page.evaluate(() => searching)).code, 'aborted');
    assert.deepEqual(await texts(page, '//c'), ['pepper']);
    await page.route('**/full_bg.wasm', (route) => route.fulfill({ status: 404 }));
    await request.fulfill({ status: 404 });
    const { code, message } = await page.evaluate(() => failureOf(index.search('salt')));
    assert.deepEqual([code, message.includes('full_bg.wasm')], ['wasm', true]);
    await page.unrouteAll();
    assert.equal(await found(page), 'pepper');
  },
  { noise: /404/ },
);
