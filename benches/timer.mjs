// Runs in the tab, and times one engine. An engine is a module in engines/ that exports
// `open()`, which gives `{ count(query), close() }`, and `reopen`: whether each run of a query
// gets a newly opened document. One whose `count` gives an answer that is no number also exports
// `digest`, which makes it one.

/** The step of `performance.now()` under cross-origin isolation. No run counts as less. */
const TICK_MS = 0.005;

let engine;
let opened;

function since(start) {
  return Math.max(performance.now() - start, TICK_MS);
}

export async function use(name) {
  engine = await import(`./engines/${name}.mjs`);
}

export async function open() {
  await opened?.close();
  opened = undefined;
  // The last document is collected here, not during a timed run.
  globalThis.gc();
  const start = performance.now();
  opened = await engine.open();
  return { ms: since(start) };
}

export async function prepare() {
  if (engine.reopen || !opened) await open();
}

export async function count(query) {
  const start = performance.now();
  try {
    const answer = await opened.count(query);
    const ms = since(start);
    return { ms, count: engine.digest?.(answer) ?? answer };
  } catch (error) {
    return { ms: since(start), error: error.message };
  }
}
