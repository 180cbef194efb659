// Traps, exhausted memory, budgets and lost workers: the call rejects, and the next one works.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { browserTest, indexDocuments, scratch } from './harness.mjs';
import { malformed } from './malformed.mjs';

const records = (count) => Array.from({ length: count }, (_, n) => `<a k="${n}">w ${n}</a>`);
const long = `<x>${'lorem ipsum '.repeat(90_000)}</x>`;
indexDocuments('many', { 'a.xml': `<r>${records(5000).join('')}${long}</r>` });
const few = readFileSync(indexDocuments('few', { 'a.xml': `<r>${records(200).join('')}</r>` }));

/** Cubic in the 5,000 records: it would run for hours. */
const ENDLESS = `//a[count(following::a[count(following::a[position() mod 7 = @k mod last()])
  > position()]) > position()]`;
/** A string of about 400 MB. */
const HUGE = `string-length(concat(${Array(400).fill('//x').join(', ')}))`;

/** The query engine, with its memory capped at 127 pages of 64 kB. */
function cappedEngine() {
  const wasm = readFileSync(new URL('../../pkg/dist/wasm/query_bg.wasm', import.meta.url));
  let at = 8;
  while (wasm[at] !== 5) {
    let [length, shift] = [0, 0];
    do length |= (wasm[++at] & 127) << (7 * shift++);
    while (wasm[at] > 127);
    at += 1 + length;
  }
  assert.deepEqual([...wasm.subarray(at, at + 4)], [5, 3, 1, 0], 'one memory with no maximum');
  const section = Buffer.from([5, 4, 1, 1, wasm[at + 4], 127]);
  return Buffer.concat([wasm.subarray(0, at), section, wasm.subarray(at + 5)]);
}
writeFileSync(join(scratch, 'capped.wasm'), cappedEngine());

for (const worker of [false, true]) {
  browserTest(`an engine out of memory is replaced (worker: ${worker})`, async (page) => {
    const outcome = await page.evaluate(
      async ([worker, huge]) => {
        const open = () => xsift.open('/data/many.xsift', { worker, wasm: '/data/capped.wasm' });
        const [one, other] = [await open(), await open()];
        const outcome = [];
        for (let round = 0; round < 3; round++) {
          const [failure, count] = await Promise.all([
            failureOf(one.count(huge)),
            one.count('//a'),
          ]);
          outcome.push([failure.code, count, await other.count('//a')]);
        }
        return outcome;
      },
      [worker, HUGE],
    );
    assert.deepEqual(outcome, Array(3).fill(['internal', 5000, 5000]));
  });

  browserTest(`a query past its budget fails with its cause (worker: ${worker})`, async (page) => {
    const [slow, large, listed, count] = await page.evaluate(
      async ([worker, endless, huge]) => {
        const index = await xsift.open('/data/many.xsift', { worker });
        return [
          await failureOf(index.count(endless, { timeout: 20 })),
          await failureOf(index.count(huge, { maxMemory: 4e6 })),
          await failureOf(index.query('//node()', { maxMemory: 4e6 })),
          await index.count('//a[@k mod 2 = 0]', { timeout: 60_000, maxMemory: 4e6 }),
        ];
      },
      [worker, ENDLESS, HUGE],
    );
    assert.deepEqual([slow.code, large.code, listed.code], ['limit', 'limit', 'limit']);
    assert.match(slow.message, /more time/);
    assert.match(large.message, /more memory/);
    assert.equal(count, 2500);
  });
}

browserTest('a malformed index answers or rejects, and no other index notices', async (page) => {
  assert.deepEqual(
    malformed(few, () => {}),
    few,
  );
  const FILES = 60;
  for (let file = 0; file < FILES; file++) {
    let section = 0;
    const bytes = malformed(few, (_, bytes) => {
      const at = Math.floor((bytes.length * (file % 7)) / 8) + 16;
      if (section++ === 1 + (file % 11)) bytes.subarray(at, at + 24).fill(file % 2 ? 255 : file);
    });
    writeFileSync(join(scratch, `bad-${file}.xsift`), bytes);
  }
  const codes = await page.evaluate(async (files) => {
    const sound = await xsift.open('/data/few.xsift');
    const codes = new Set();
    for (let file = 0; file < files; file++) {
      const ask = async () => {
        const index = await xsift.open(`/data/bad-${file}.xsift`);
        for (const query of ['/', '//a[contains(., "7")]/@k', '//a/following-sibling::a[1]']) {
          codes.add((await failureOf(index.query(query))).code);
          await index.info();
        }
      };
      codes.add((await failureOf(ask())).code);
      if ((await sound.count('//a')) !== 200) throw new Error(`after file ${file}`);
    }
    return [...codes].sort();
  }, FILES);
  assert.deepEqual(codes, ['damaged', 'did not fail', 'internal']);
});

browserTest('a running query is stopped when its source is gone', async (page) => {
  const terminated = page.waitForEvent('worker').then((first) => first.waitForEvent('close'));
  const outcome = await page.evaluate(async (endless) => {
    const bytes = await (await fetch('/data/many.xsift')).arrayBuffer();
    const index = await xsift.open(new Response(bytes), { worker: true });
    const outcome = [];
    for (const wait of [20, 400]) {
      const signal = AbortSignal.timeout(wait);
      outcome.push((await failureOf(index.count(endless, { signal }))).code);
      outcome.push(await index.count('//a'));
    }
    return outcome;
  }, ENDLESS);
  assert.deepEqual(outcome, ['aborted', 5000, 'aborted', 5000]);
  await terminated;
});

browserTest('a worker that has crashed is replaced', async (page) => {
  const outcome = await page.evaluate(async (endless) => {
    const workers = [];
    const worker = () => {
      workers.push(new Worker('/pkg/dist/worker.js', { type: 'module' }));
      return workers.at(-1);
    };
    const index = await xsift.open('/data/many.xsift', { worker });
    const running = failureOf(index.count(endless));
    await new Promise((resolve) => setTimeout(resolve));
    workers[0].dispatchEvent(new ErrorEvent('error', { message: 'crashed' }));
    return [(await running).code, await index.count('//a'), workers.length];
  }, ENDLESS);
  assert.deepEqual(outcome, ['internal', 5000, 2]);
});

browserTest('the playground gives a query a budget, which its attributes set', async (page) => {
  await page.evaluate(async () => {
    await import('/www/dist/ui.js');
    const element = document.body.appendChild(document.createElement('xsift-query'));
    element.setAttribute('timeout', '50');
    element.setAttribute('src', '/data/many.xsift');
  });
  await page.locator('.about').waitFor();
  const run = async (query, shown) => {
    await page.getByRole('textbox').fill(query);
    await page.keyboard.press('Enter');
    await page.getByText(shown).waitFor();
  };
  await run(ENDLESS, /more time than it is allowed/);
  await page.locator('xsift-query').evaluate((it) => it.setAttribute('timeout', 'Infinity'));
  await run(HUGE, /more memory than it/);
  await run('//a', /^5,000 results/);
});
