// Repeats and cuts off an engine's runs, whether it is in a tab or in a process.

export const TIME_LIMIT_MS = 10_000;
/** Allows for the messages to and from the engine. */
const GRACE_MS = 500;
const WARM_UP_RUNS = 200;

/**
 * `start()` gives a runner: `{ prepare(), run(entry), close() }`, where `run` gives
 * `{ ms, count }` or `{ ms, error }`. A running query cannot be interrupted, so a runner that
 * passes `limitMs` is closed, and the next query starts another.
 *
 * A measurement has at most `runs` runs, and no more once they have taken `repeatMs`. Untimed runs
 * come first, for `warmUpMs`.
 */
export class Stopwatch {
  #start;
  #runner;

  constructor(start, settings) {
    this.#start = start;
    this.settings = { limitMs: TIME_LIMIT_MS, repeatMs: 3000, warmUpMs: 0, ...settings };
  }

  async runner() {
    this.#runner ??= await this.#start();
    return this.#runner;
  }

  async close() {
    await this.#runner?.close();
    this.#runner = undefined;
  }

  /** `{ ms, first, samples }` of an action on the runner, which has no time limit. */
  async repeat(action) {
    const { runs, repeatMs } = this.settings;
    return summary(await sample(runs, repeatMs, async () => action(await this.runner())));
  }

  /** The same for each query, in order. */
  async time(queries, runs = this.settings.runs) {
    const { repeatMs, warmUpMs } = this.settings;
    const timings = [];
    for (const entry of queries) {
      const once = () => this.#once(entry);
      const last = (await sample(WARM_UP_RUNS, warmUpMs, once)).at(-1);
      timings.push(summary(last?.overran ? [last] : await sample(runs, repeatMs, once)));
    }
    return timings;
  }

  async #once(entry) {
    const { limitMs } = this.settings;
    const runner = await this.runner();
    await runner.prepare();
    let timer;
    const overrun = new Promise((resolve) => {
      timer = setTimeout(resolve, limitMs + GRACE_MS, { ms: limitMs, overran: true });
    });
    const crash = (error) => ({ ms: 0, error: error.message, crashed: true });
    const result = await Promise.race([runner.run(entry).catch(crash), overrun]);
    clearTimeout(timer);
    if (result.overran || result.crashed) await this.close();
    return result;
  }
}

async function sample(runs, budgetMs, action) {
  const samples = [];
  for (let spent = 0; samples.length < runs && spent < budgetMs; spent += samples.at(-1).ms) {
    samples.push(await action());
    if (samples.at(-1).overran || samples.at(-1).error !== undefined) break;
  }
  return samples;
}

export function summary(samples) {
  return { ms: median(samples.map(({ ms }) => ms)), first: samples[0].ms, samples };
}

export function overran({ samples }) {
  return samples.some((run) => run.overran);
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
