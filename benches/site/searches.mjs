// The measurements that need a browser. Each takes `{ browser, host, side }`.

import { median } from '../measure.mjs';
import { RESULTS } from './sides.mjs';

const LETTERS = ['a', 'e', 's'];
const WAIT_MS = 120_000;

/** Each new page has a context of its own, and so an empty cache. */
async function inFreshPage({ browser, host }, name, body) {
  const page = await browser.newPage();
  page.setDefaultTimeout(WAIT_MS);
  try {
    await page.goto(`${host.url}bench/${name}.html`);
    return await body(page);
  } finally {
    await page.close();
  }
}

function callApi(page, { side }, words) {
  const inPage = async ([name, words, limit]) => {
    const { find } = await import(`/bench/engines/${name}.mjs`);
    const start = performance.now();
    const urls = await find(words, limit);
    const ms = performance.now() - start;
    return { ms, paths: urls.map((url) => new URL(url, location.origin).pathname) };
  };
  return page.evaluate(inPage, [side.name, words, RESULTS]);
}

/** The words arrive at once, as if pasted, so nothing is fetched for their prefixes. */
async function useBox(page, { side, host }, words) {
  await page.locator('input').first().fill(words);
  await page.locator(side.result).first().waitFor();
  await host.quiet();
}

function mapInOnePage(where, items, action) {
  return inFreshPage(where, 'api', async (page) => {
    const results = [];
    for (const item of items) results.push(await action(page, item));
    return results;
  });
}

/** The queries that have a result. */
export async function answered(where, queries) {
  const found = await mapInOnePage(where, queries, (page, words) => callApi(page, where, words));
  return queries.filter((_, at) => found[at].paths.length > 0);
}

/** For each entry, its page's place when searching for `field`: from 1, or 0 if it is not shown. */
export function ranks(where, entries, field) {
  const file = (path) => decodeURIComponent(path).replace(/\/$/, '/index.html').slice(1);
  return mapInOnePage(where, entries, async (page, entry) => {
    const { paths } = await callApi(page, where, entry[field]);
    return paths.map(file).indexOf(entry.page) + 1;
  });
}

/** For each query, the median milliseconds of `runs` searches after the first. */
export function repeatedTimes(where, queries, runs) {
  return mapInOnePage(where, queries, async (page, words) => {
    const times = [];
    for (let run = 0; run <= runs; run++) times.push((await callApi(page, where, words)).ms);
    return median(times.slice(1));
  });
}

/** For each query, what a fresh page fetches to answer it. `through` is `api` or `box`. */
export async function firstSearches(where, queries, through) {
  const { host, side } = where;
  const searches = [];
  for (const words of queries) {
    const start = host.sent.length;
    if (through === 'box')
      await inFreshPage(where, side.name, (page) => useBox(page, where, words));
    else await inFreshPage(where, 'api', (page) => callApi(page, where, words));
    const files = host.sent.slice(start).filter(({ path }) => !path.startsWith('/bench/'));
    searches.push({ words, bytes: files.reduce((sum, { bytes }) => sum + bytes, 0), files });
  }
  return searches;
}

/** The Long Tasks API sees nothing under 50 ms, so this takes the gaps in a chain of messages. */
function watchMainThread() {
  const { port1, port2 } = new MessageChannel();
  let last = performance.now();
  globalThis.longestGap = 0;
  port1.onmessage = () => {
    const now = performance.now();
    globalThis.longestGap = Math.max(globalThis.longestGap, now - last);
    last = now;
    port2.postMessage(0);
  };
  port2.postMessage(0);
}

/** For each letter, the milliseconds of the longest task while a fresh search box answers it. */
export async function longestTasks(where) {
  const longest = [];
  for (const letter of LETTERS) {
    const measure = async (page) => {
      // Playwright loads its own script at the first locator, which is a long task itself.
      await page.locator('input').first().waitFor();
      await page.evaluate(watchMainThread);
      await useBox(page, where, letter);
      return page.evaluate(() => globalThis.longestGap);
    };
    longest.push(await inFreshPage(where, where.side.name, measure));
  }
  return longest;
}
