import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { browserTest, indexDocuments, scratch } from './harness.mjs';

const good = readFileSync(indexDocuments('good', { 'a.xml': '<r><a>one</a><a>two</a></r>' }));
const changed = (at, byte) => Buffer.from(good).fill(byte, at, at + 1);
const middle = good.length >> 1;

for (const [name, bytes, code, cause] of [
  ['empty', '', 'not-an-index', /empty/],
  ['xml', readFileSync(join(scratch, 'good/a.xml')), 'not-an-index', /XML/],
  ['html', `<!DOCTYPE html><html>${'Not found. '.repeat(50)}`, 'not-an-index', /HTML page/],
  ['cut-in-header', good.subarray(0, 12), 'truncated', /cut short/],
  ['cut-by-a-byte', good.subarray(0, -1), 'truncated', /cut short/],
  ['too-long', Buffer.concat([good, good]), 'damaged', /longer/],
  ['changed', changed(middle, good[middle] ^ 1), 'damaged', /damaged/],
  ['newer', changed(8, 200), 'version', /upgrade/],
]) {
  browserTest(`the file "${name}" is refused by name, with the code ${code}`, async (page) => {
    writeFileSync(join(scratch, name), bytes);
    const failure = await page.evaluate((url) => failureOf(xsift.open(url)), `/data/${name}`);
    assert.equal(failure.code, code);
    assert.ok(failure.message.startsWith(`/data/${name}: `), failure.message);
    assert.match(failure.message.slice(`/data/${name}`.length), cause);
  });
}

browserTest(
  'a missing file is named with its status',
  async (page) => {
    const { code, message } = await page.evaluate(() => failureOf(xsift.open('/data/none')));
    assert.deepEqual([code, message], ['io', '/data/none: the server answered 404 Not Found']);
  },
  { noise: /404/ },
);

browserTest('a download that breaks or is aborted rejects', async (page) => {
  const codes = await page.evaluate(async () => {
    const start = (await (await fetch('/data/good.xsift')).arrayBuffer()).slice(0, 100);
    const after100Bytes = (pull) =>
      new Response(new ReadableStream({ start: (to) => to.enqueue(new Uint8Array(start)), pull }));
    const broken = after100Bytes((stream) => stream.error(new Error('reset')));
    const stalled = after100Bytes(() => new Promise(() => {}));
    return [
      (await failureOf(xsift.open(broken))).code,
      (await failureOf(xsift.open(stalled, { signal: AbortSignal.timeout(50) }))).code,
      (await failureOf(xsift.open(42))).code,
    ];
  });
  assert.deepEqual(codes, ['io', 'aborted', 'argument']);
});

browserTest('a bad call gives its code and place, and the index stays usable', async (page) => {
  const index = await page.evaluateHandle(() => xsift.open('/data/good.xsift'));
  for (const [query, options, code, position] of [
    ['//a[. = ]', {}, 'syntax', 8],
    ['//a[. = "é𝄞" and ]', {}, 'syntax', 18],
    ['//a[contians(., "x")]', {}, 'unknown-name', 4],
    ['//a[. = $x]', {}, 'unknown-name', 8],
    ['//a[. = $x]', { variables: { x: null } }, 'type'],
    ['//a', { limit: -1 }, 'argument'],
    ['//a', { offset: 0.5 }, 'argument'],
    [7, {}, 'argument'],
  ]) {
    const [failure, count] = await index.evaluate(
      async (index, call) => [await failureOf(index.query(...call)), await index.count('//a')],
      [query, options],
    );
    assert.deepEqual([failure.code, failure.position, count], [code, position, 2], String(query));
  }
});

browserTest('a query nested beyond reason is refused, not a crash', async (page) => {
  const { code } = await page.evaluate(async () => {
    const index = await xsift.open('/data/good.xsift');
    return failureOf(index.count(`${'a['.repeat(50_000)}a${']'.repeat(50_000)}`));
  });
  assert.equal(code, 'limit');
});

browserTest('an engine stopped midway is replaced, and no other index notices', async (page) => {
  const outcome = await page.evaluate(async () => {
    const [one, other] = await Promise.all([1, 2].map(() => xsift.open('/data/good.xsift')));
    // A query with a time limit reads the clock, so this tears through its stack, as a trap does.
    performance.now = () => {
      throw new RangeError('stopped');
    };
    const { code } = await failureOf(one.count('//a', { timeout: 1000 }));
    delete performance.now;
    return [code, await one.count('//a'), await other.count('//a')];
  });
  assert.deepEqual(outcome, ['internal', 2, 2]);
});

browserTest('an aborted call and a closed index reject', async (page) => {
  const codes = await page.evaluate(async () => {
    const index = await xsift.open('/data/good.xsift');
    const aborted = await failureOf(index.count('//a', { signal: AbortSignal.abort() }));
    await index.close();
    await index.close();
    return [aborted.code, (await failureOf(index.count('//a'))).code];
  });
  assert.deepEqual(codes, ['aborted', 'closed']);
});
