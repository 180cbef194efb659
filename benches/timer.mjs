// Runs in the tab, and times one engine. An engine is a module in engines/ that exports
// `open(namespaces)`, which gives `{ count(query), close() }` and perhaps `hits(query, limit)`, a
// list of XML. If it exports `reopen(namespaces)`, each run gets a document newly opened by that.
// One whose `count` gives an answer that is no number also exports `digest`, which makes it one.

import { hash } from './digest.mjs';

/** The step of `performance.now()` under cross-origin isolation. No run counts as less. */
const TICK_MS = 0.005;

let engine;
let namespaces;
let opened;

function since(start) {
  return Math.max(performance.now() - start, TICK_MS);
}

export async function use(name, bindings) {
  engine = await import(`./engines/${name}.mjs`);
  namespaces = bindings;
}

/** The last document is collected here, not during a timed run. */
async function release() {
  await opened?.close();
  opened = undefined;
  globalThis.gc();
}

export async function open(how = engine.open) {
  await release();
  const start = performance.now();
  opened = await how(namespaces);
  return { ms: since(start) };
}

export async function bareFetch() {
  await release();
  const start = performance.now();
  await (await fetch('/index.xsift')).arrayBuffer();
  return { ms: since(start) };
}

export async function prepare() {
  if (engine.reopen || !opened) await open(engine.reopen);
}

/** With `hits`, a number or `'all'`, that many are written as XML. Otherwise they are counted. */
export async function run({ query, hits }) {
  const limit = hits === 'all' ? undefined : hits;
  const start = performance.now();
  try {
    const answer = await (hits ? opened.hits(query, limit) : opened.count(query));
    const ms = since(start);
    if (hits) return { ms, count: answer.length, hash: hash(answer) };
    return { ms, count: engine.digest?.(answer) ?? answer };
  } catch (error) {
    return { ms: since(start), error: error.message };
  }
}

/** The size of the wasm memory of one index that has answered all the queries. */
export async function memoryAfter(queries) {
  const { instantiate } = WebAssembly;
  let memory;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    memory = instance.exports.memory;
    return instance;
  };
  try {
    await open();
    for (const entry of queries) {
      const { error } = await run(entry);
      if (error !== undefined) return undefined;
    }
    return memory.buffer.byteLength;
  } finally {
    WebAssembly.instantiate = instantiate;
  }
}
