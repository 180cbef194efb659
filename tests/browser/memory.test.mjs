// The index is used where it lands. Wasm memory never shrinks, so its size after opening is its
// peak: a second copy or a decoded form, however brief, would show.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { test } from 'node:test';
import { browserTest, indexDocuments } from './harness.mjs';

const RECORDS = 100_000;
/** Four wasm pages, for the allocator's rounding and the views. */
const SLACK = 4 * 65_536;

const noise = (seed) => createHash('sha256').update(String(seed)).digest('hex');
const records = Array.from({ length: RECORDS }, (_, n) => `<a n="${n}"><b>${noise(n)}</b></a>`);
const size = statSync(indexDocuments('large', { 'a.xml': `<r>${records.join('')}</r>` })).size;
indexDocuments('small', { 'a.xml': `<r>${records.slice(0, 2000).join('')}</r>` });
indexDocuments('tiny', { 'a.xml': '<r/>' });

/** Makes `memories` a list of weak references to the memory of each new instance. */
function watchMemories() {
  const { instantiate } = WebAssembly;
  globalThis.memories = [];
  globalThis.lastMemorySize = () => memories.at(-1).deref().buffer.byteLength;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    memories.push(new WeakRef(instance.exports.memory));
    return instance;
  };
}

async function whichAreAlive() {
  await gc({ type: 'major', execution: 'async' });
  return memories.map((memory) => memory.deref() !== undefined);
}

for (const kind of ['download', 'buffer']) {
  browserTest(`opening a ${kind} grows wasm memory by the file's size, once`, async (page) => {
    assert.ok(size > 10 * SLACK, 'the index must dwarf the slack');
    await page.evaluate(watchMemories);
    const { growth, count } = await page.evaluate(async (kind) => {
      await xsift.open('/data/tiny.xsift');
      const base = lastMemorySize();
      const url = '/data/large.xsift';
      const source = kind === 'download' ? url : await (await fetch(url)).arrayBuffer();
      const index = await xsift.open(source);
      return { growth: lastMemorySize() - base, count: await index.count('//a/b') };
    }, kind);
    assert.equal(count, RECORDS);
    assert.ok(Math.abs(growth - size) <= SLACK, `${growth} bytes for an index of ${size}`);
  });
}

browserTest('each chunk goes into wasm memory as it arrives, and none is kept', async (page) => {
  await page.evaluate(watchMemories);
  const { sizes, text } = await page.evaluate(async () => {
    const file = new Uint8Array(await (await fetch('/data/large.xsift')).arrayBuffer());
    // Every chunk is a view of one buffer, so a chunk kept for later would be overwritten.
    const reused = new Uint8Array(50_000);
    const sizes = new Set();
    let sent = 0;
    const pull = (stream) => {
      if (sent > 0) sizes.add(lastMemorySize());
      const chunk = file.subarray(sent, sent + reused.length);
      if (chunk.length === 0) return stream.close();
      reused.set(chunk);
      sent += chunk.length;
      stream.enqueue(reused.subarray(0, chunk.length));
    };
    const index = await xsift.open(
      new Response(new ReadableStream({ pull }, { highWaterMark: 0 })),
    );
    const { items } = await index.query('//b', { offset: 54_321, limit: 1 });
    return { sizes: [...sizes], text: items[0].text };
  });
  assert.equal(sizes.length, 1, 'memory is reserved once, at the first chunk');
  assert.ok(sizes[0] > size);
  assert.equal(text, noise(54_321));
});

browserTest('close gives back the memory of that index alone', async (page) => {
  await page.evaluate(watchMemories);
  await page.evaluate(async () => {
    globalThis.kept = [await xsift.open('/data/large.xsift'), await xsift.open('/data/tiny.xsift')];
    await kept[0].query('//a', { limit: 1 });
    await kept[0].close();
  });
  assert.deepEqual(await page.evaluate(whichAreAlive), [false, true]);
});

browserTest('a move to the full engine gives back the memory of the first', async (page) => {
  await page.evaluate(watchMemories);
  await page.evaluate(async () => {
    globalThis.kept = await xsift.open('/data/tiny.xsift');
    await kept.count('1 to 3');
  });
  assert.deepEqual(await page.evaluate(whichAreAlive), [false, true]);
});

browserTest('10,000 queries leave memory flat', async (page) => {
  await page.evaluate(watchMemories);
  const index = await page.evaluateHandle(() => xsift.open('/data/small.xsift', { full: true }));
  const ask = async (index, count) => {
    const calls = [
      (n) => index.count('/r/a[position() = $n]/b', { variables: { n } }),
      (n) => index.query('//b', { offset: n, limit: 3 }),
      (n) => index.query(`for $i in 1 to ${n % 50} return <p>{$i}</p>`, { timeout: 60_000 }),
      (n) => failureOf(index.count(`//a[${n} = `)),
      (n) => index.explain(`//c${n}`),
    ];
    for (let n = 0; n < count; n++) await calls[n % calls.length](n);
    await gc({ type: 'major', execution: 'async' });
    return lastMemorySize();
  };
  const tools = await page.context().newCDPSession(page);
  const sizesAfter = async (count) => ({
    wasm: await index.evaluate(ask, count),
    heap: (await tools.send('Runtime.getHeapUsage')).usedSize,
  });
  const [warm, late] = [await sizesAfter(1000), await sizesAfter(10_000)];
  assert.ok(late.wasm - warm.wasm <= 65_536, `wasm memory grew by ${late.wasm - warm.wasm}`);
  assert.ok(late.heap - warm.heap < 500_000, `the heap grew by ${late.heap - warm.heap}`);
});

browserTest('200 rounds of open and close leave no memory and no worker', async (page) => {
  await page.evaluate(watchMemories);
  const workers = await page.evaluate(async () => {
    const living = new Set();
    const start = () => {
      const worker = new Worker('/pkg/dist/worker.js', { type: 'module' });
      worker.terminate = () => living.delete(worker) && Worker.prototype.terminate.call(worker);
      living.add(worker);
      return worker;
    };
    globalThis.kept = [];
    for (let round = 0; round < 220; round++) {
      const index = await xsift.open('/data/tiny.xsift', { worker: round % 11 === 0 && start });
      await index.query('/r');
      await index.close();
      kept.push(index);
    }
    return living.size;
  });
  assert.equal(workers, 0);
  assert.deepEqual(await page.evaluate(whichAreAlive), Array(200).fill(false));
});

test('the engine is compiled with SIMD', () => {
  const wasm = readFileSync(new URL('../../pkg/dist/wasm/query_bg.wasm', import.meta.url));
  const [features] = WebAssembly.Module.customSections(
    new WebAssembly.Module(wasm),
    'target_features',
  );
  assert.match(Buffer.from(features).toString(), /\+.simd128/s);
});
