// `npm run bench`: one document in Chromium, with xsift beside its peers.

import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { indexPath } from '../scripts/products.mjs';
import { step } from '../scripts/stamp.mjs';
import { xmark } from '../scripts/workloads.mjs';
import { summary } from './measure.mjs';
import { measureInTabs } from './tab.mjs';

/** A peer that overruns must parse the document again, so these limits set the length of a run. */
export const BROWSER_PEERS = {
  DOM: { module: 'dom', limitMs: 5000, repeatMs: 1000 },
  'libxml2-wasm': { module: 'libxml2', limitMs: 5000, repeatMs: 1000 },
  fontoxpath: { module: 'fontoxpath', limitMs: 2000, repeatMs: 500 },
};

export const PAGE_HITS = 20;
export const PAGE_GROUPS = ['path', 'twig', 'text'];
export const WRITE_QUERY = { id: 'all-items', group: 'write', query: '//item', hits: 'all' };

/** On more, fontoxpath would be cut off on most queries. */
const FONTOXPATH_FACTOR = '0.01';
/** Writing takes long enough that a peer's usual limits would leave it one run, or none. */
const WRITE_SETTINGS = { limitMs: 20_000, repeatMs: 5000 };

function gzippedBytes(name, file) {
  const note = `${indexPath(name)}.gzipped-bytes`;
  step(`gzip-${name}`, { inputs: [file], outputs: [note] }, () => {
    writeFileSync(note, String(gzipSync(readFileSync(file)).length));
  });
  return Number(readFileSync(note, 'utf8'));
}

/** In turns, so that a change in the machine's load falls on both. */
async function openBesideFetch(watch) {
  const tab = await watch.runner();
  const [opens, fetches] = [[], []];
  while (opens.length < watch.settings.runs) {
    fetches.push(await tab.call('bareFetch'));
    opens.push(await tab.call('open'));
  }
  return { open: summary(opens), fetch: summary(fetches) };
}

/** `peers` are names in `BROWSER_PEERS`. The first result is the workload's own. */
export async function measurePeers(browser, workload, peers, runs) {
  const queries = workload.queries.filter(({ hits }) => !hits);
  const writes = workload.queries.filter(({ hits }) => hits);
  const pages = queries
    .filter(({ group }) => PAGE_GROUPS.includes(group))
    .map(({ id, group, query }) => ({ id, group, query, hits: PAGE_HITS }));

  const write = async (watch) => {
    Object.assign(watch.settings, WRITE_SETTINGS);
    return { writes: await watch.time(writes) };
  };
  const more = {
    xsift: async (watch) => ({
      loading: await openBesideFetch(watch),
      pages: await watch.time(pages),
      memoryBytes: await (await watch.runner()).call('memoryAfter', queries),
      pagesMemoryBytes: await (await watch.runner()).call('memoryAfter', pages),
      ...(await write(watch)),
    }),
    DOM: write,
  };
  const engines = (names, more = {}) => {
    const all = { xsift: { module: 'xsift' }, ...BROWSER_PEERS };
    const entry = (name) => [name, { ...all[name], runs, more: more[name] }];
    return Object.fromEntries(['xsift', ...names].map(entry));
  };

  const { name, source, factor } = workload;
  const apart = peers.filter((peer) => peer === 'fontoxpath' && factor > Number(FONTOXPATH_FACTOR));
  const beside = peers.filter((peer) => !apart.includes(peer));
  const main = await measureInTabs(browser, { ...workload, queries }, engines(beside, more));
  const gzipped = {
    sourceBytes: gzippedBytes(`${name}-source`, source),
    indexBytes: gzippedBytes(name, indexPath(name)),
  };
  const results = [{ ...main, factor, pages, writes, gzipped }];
  if (apart.length > 0 && queries.length > 0) {
    const small = xmark(FONTOXPATH_FACTOR, queries[0].group === 'scaling' ? 'scaling' : 'queries');
    small.queries = small.queries.filter(({ id }) => queries.some((entry) => entry.id === id));
    results.push(await measureInTabs(browser, small, engines(apart)));
  }
  return results;
}
