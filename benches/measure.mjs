// Drives one engine through its queries, in a tab that is thrown away when a query overruns.

import { ScriptError } from '../scripts/process.mjs';

export const TIME_LIMIT_MS = 10_000;
/** Allows for the messages to and from the tab. */
const GRACE_MS = 500;
/** A measurement is not repeated once its runs have taken this long. */
const REPEAT_MS = 3000;

class Tab {
  static async create({ browser, url, engine }) {
    const tab = new Tab();
    tab.page = await browser.newPage();
    await tab.page.goto(`${url}blank.html`);
    if (!(await tab.page.evaluate(() => crossOriginIsolated))) {
      throw new ScriptError('the page is not cross-origin isolated, so its timer is too coarse');
    }
    await tab.#call('use', engine);
    return tab;
  }

  #call(name, argument) {
    const inPage = async ([name, argument]) => (await import('/benches/timer.mjs'))[name](argument);
    return this.page.evaluate(inPage, [name, argument]);
  }

  open() {
    return this.#call('open');
  }

  /** Script in a tab cannot be interrupted, so after `overran` the tab is of no more use. */
  async count(query) {
    await this.#call('prepare');
    let timer;
    const overrun = new Promise((resolve) => {
      timer = setTimeout(resolve, TIME_LIMIT_MS + GRACE_MS, { ms: TIME_LIMIT_MS, overran: true });
    });
    return Promise.race([this.#call('count', query), overrun]).finally(() => clearTimeout(timer));
  }

  close() {
    return this.page.close();
  }
}

async function repeat(runs, action) {
  const samples = [];
  for (let spent = 0; samples.length < runs && spent < REPEAT_MS; spent += samples.at(-1).ms) {
    samples.push(await action());
  }
  const times = samples.map(({ ms }) => ms);
  return { ms: median(times), first: samples[0].ms, samples };
}

/** `{ open, queries }`: a `{ ms, first, samples }` for opening and for each query, in order. */
export async function measure(where, queries, runs) {
  let tab = await Tab.create(where);
  const result = { open: await repeat(runs, () => tab.open()), queries: [] };
  for (const { query } of queries) {
    tab ??= await Tab.create(where);
    const timing = await repeat(runs, () => tab.count(query));
    result.queries.push({ ...timing, ms: Math.min(timing.ms, TIME_LIMIT_MS) });
    if (timing.samples.some(({ overran }) => overran)) {
      await tab.close();
      tab = undefined;
    }
  }
  await tab?.close();
  return result;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
