// `npm run bench -- --site`: `xsift site` beside Pagefind. docs/benchmarks.md gives the method.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ScriptError, say } from '../../scripts/process.mjs';
import { prepareCorpus } from './corpus.mjs';
import { startHost } from './host.mjs';
import { answered, firstSearches, longestTasks, ranks, repeatedTimes } from './searches.mjs';
import { pagefindSide, timeBuild, writeTestPages, writtenFiles, xsiftSide } from './sides.mjs';

const BUILD_RUNS = 3;

export const SITE_OPTIONS = {
  python: { type: 'string' },
  folder: { type: 'string' },
  'rust-docs': { type: 'boolean' },
  'root-selector': { type: 'string' },
  words: { type: 'string' },
  'no-pagefind': { type: 'boolean' },
};

async function mapValues(object, action) {
  const mapped = {};
  for (const [key, value] of Object.entries(object)) mapped[key] = await action(value);
  return mapped;
}

/** Only a site with names to rank gets every measurement; the others get bytes and files. */
function measureBuilds(side, site, { ranked }, runs) {
  const count = ranked ? Math.min(runs, BUILD_RUNS) : 1;
  const npx = ranked && timeBuild(side, 'npx', site, count);
  const native = timeBuild(side, 'native', site, count);
  return { build: { native, npx }, files: writtenFiles(side, site) };
}

async function measureSearches(where, queries, { ranked }, runs) {
  say(`searching with ${where.side.name}`);
  const firstThrough = (how) => mapValues(queries, (list) => firstSearches(where, list, how));
  const first = { api: await firstThrough('api'), box: await firstThrough('box') };
  if (!ranked) return { first };
  const name = await ranks(where, ranked, 'name');
  const mistyped = await ranks(where, ranked, 'mistyped');
  const repeated = await mapValues(queries, (list) => repeatedTimes(where, list, runs));
  return { first, ranks: { name, mistyped }, repeated, tasks: await longestTasks(where) };
}

/** A search that finds nothing is cheap, so only queries that every side answers are measured. */
async function sharedQueries(places, { words, names }) {
  let queries = { words, names };
  for (const where of places) queries = await mapValues(queries, (list) => answered(where, list));
  if (queries.words.length === 0) {
    throw new ScriptError(`none of ${words.join(', ')} is found by every side: try --words`);
  }
  return queries;
}

/** Measures the products as last built. */
export async function measureSite(options, runs, browser) {
  const scratch = mkdtempSync(join(tmpdir(), 'xsift-bench-'));
  const [site, testPages] = [join(scratch, 'site'), join(scratch, 'bench')];
  let host;
  try {
    const corpus = prepareCorpus(options, site);
    const sides = [xsiftSide(site)];
    if (!options['no-pagefind']) sides.push(await pagefindSide(site, corpus.selector));
    const results = {};
    for (const side of sides) results[side.name] = measureBuilds(side, site, corpus, runs);

    writeTestPages(sides, testPages);
    const own = { '/bench/engines/': 'benches/site/engines', '/bench/': testPages };
    host = await startHost({ ...own, '/pkg/dist/': 'pkg/dist', '/': site });
    const places = sides.map((side) => ({ browser, host, side }));
    const queries = await sharedQueries(places, corpus);
    for (const where of places) {
      Object.assign(results[where.side.name], await measureSearches(where, queries, corpus, runs));
    }
    const { title, pages, ranked } = corpus;
    return { title, pages: pages.length, queries, ranked, sides: results };
  } finally {
    host?.close();
    rmSync(scratch, { recursive: true });
  }
}
