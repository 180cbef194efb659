import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { browserTest, indexDocuments, scratch } from './harness.mjs';

const records = Array.from({ length: 5000 }, (_, n) => `<a>${n}</a>`).join('');
const file = readFileSync(indexDocuments('many', { 'a.xml': `<r>${records}</r>` }));
const packed = gzipSync(file);
writeFileSync(join(scratch, 'many.gz'), packed);
writeFileSync(join(scratch, 'cut.gz'), packed.subarray(0, packed.length >> 1));
writeFileSync(join(scratch, 'page.wasm'), '<!doctype html>Not found');
const wasm = readFileSync(new URL('../../pkg/dist/wasm/query_bg.wasm', import.meta.url));
writeFileSync(join(scratch, 'engine.txt'), wasm);

/** Cubic in the 5,000 records: it would run for hours. */
const ENDLESS = `//a[count(following::a[count(following::a[position() mod 7 = . mod last()])
  > position()]) > position()]`;

for (const kind of ['address', 'response', 'blob', 'bytes']) {
  browserTest(
    `a running query is stopped, and the index reopens from its ${kind}`,
    async (page) => {
      const terminated = page.waitForEvent('worker').then((first) => first.waitForEvent('close'));
      const outcome = await page.evaluate(
        async ([kind, endless]) => {
          const address = '/data/many.xsift';
          const response = await fetch(address);
          const blob = await response.clone().blob();
          globalThis.source = { address, response, blob, bytes: await blob.arrayBuffer() }[kind];
          globalThis.index = await xsift.open(source, { worker: true });
          const signal = AbortSignal.timeout(50);
          const dropped = [1, 2].map(() => failureOf(index.count(endless, { signal })));
          const count = await index.count('//a');
          return [count, ...(await Promise.all(dropped)).map(({ code }) => code)];
        },
        [kind, ENDLESS],
      );
      assert.deepEqual(outcome, [5000, 'aborted', 'aborted']);
      await terminated;
    },
  );
}

browserTest('a worker gives the same answers and errors, and close ends it', async (page) => {
  const started = page.waitForEvent('worker');
  const [local, remote] = await page.evaluate(async () => {
    const answers = [];
    for (const worker of [false, true]) {
      globalThis.index = await xsift.open('/data/many.xsift', { worker });
      const options = { variables: { n: 7 }, signal: new AbortController().signal };
      answers.push([await index.query('//a[. = $n]', options), await failureOf(index.count('a['))]);
    }
    return answers;
  });
  assert.deepEqual(remote, local);
  assert.equal(remote[0].items[0].text, '7');
  const ended = (await started).waitForEvent('close');
  const code = await page.evaluate(async (endless) => {
    const running = failureOf(index.count(endless));
    await new Promise((resolve) => setTimeout(resolve));
    await index.close();
    return (await running).code;
  }, ENDLESS);
  assert.equal(code, 'closed');
  await ended;
});

/** Reloads the blank page under another policy, and counts the records there. */
async function countUnder(page, policy, origin = '') {
  const headers = { 'Content-Security-Policy': policy, 'Content-Type': 'text/html' };
  await page.route('**/blank.html', (route) =>
    route.fulfill({ headers, path: 'scripts/blank.html' }),
  );
  await page.reload();
  return page.evaluate(async (origin) => {
    const { open } = await import(`${origin}/pkg/dist/index.js`);
    return open('/data/many.xsift', { worker: true }).then((index) => index.count('//a'), String);
  }, origin);
}

browserTest(
  'where workers are forbidden, the calling thread answers',
  async (page) => assert.equal(await countUnder(page, "worker-src 'none'"), 5000),
  { noise: /worker-src/ },
);

browserTest('from another origin, the calling thread answers', async (page) => {
  const origin = new URL(page.url()).origin.replace('127.0.0.1', 'localhost');
  const headers = { 'Access-Control-Allow-Origin': '*' };
  await page.route(`${origin}/**`, (route) =>
    route.fulfill({ headers, path: new URL(route.request().url()).pathname.slice(1) }),
  );
  assert.equal(await countUnder(page, '', origin), 5000);
});

browserTest('a policy that forbids wasm is named', async (page) => {
  assert.match(await countUnder(page, "script-src 'self'"), /must allow 'wasm-unsafe-eval'/);
});

browserTest('a gzipped index is inflated, with progress, and a cut one is named', async (page) => {
  const outcome = await page.evaluate(async () => {
    let last;
    const onProgress = (progress) => {
      last = progress;
    };
    const index = await xsift.open('/data/many.gz', { worker: true, onProgress });
    return [await index.count('//a'), last, (await failureOf(xsift.open('/data/cut.gz'))).code];
  });
  assert.deepEqual(outcome, [5000, { loaded: packed.length, total: packed.length }, 'truncated']);
});

browserTest('the wasm is given as an address of any type, or as bytes', async (page) => {
  const [counts, failure] = await page.evaluate(async () => {
    const open = (wasm) => xsift.open('/data/many.xsift', { wasm, worker: true });
    const given = ['/data/engine.txt', await (await fetch('/data/engine.txt')).arrayBuffer()];
    const counts = await Promise.all(given.map(async (wasm) => (await open(wasm)).count('//a')));
    return [counts, await failureOf(open('/data/page.wasm'))];
  });
  assert.deepEqual([counts, failure.code], [[5000, 5000], 'wasm']);
  assert.match(failure.message, /page\.wasm.*HTML page/);
});
