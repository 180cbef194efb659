// `npm run bench -- --xquery`: XMark's twenty queries beside fontoxpath, and how its joins grow.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ScriptError } from '../scripts/process.mjs';
import { testData } from '../scripts/test-data.mjs';
import { xmark } from '../scripts/workloads.mjs';
import { overran, TIME_LIMIT_MS } from './measure.mjs';
import { figure, geometricMean, table, timeOf } from './report.mjs';

const JOINS = ['Q8', 'Q9'];
const TEST_CASE = /name="XMark-(Q\d+)".*?<test><!\[CDATA\[(.*?)\]\]><\/test>/gs;

function readQueries() {
  const folder = testData('qt3');
  if (!folder) throw new ScriptError('XSIFT_TEST_DATA names no folder with qt3/ in it');
  const suite = readFileSync(join(folder, 'app/XMark.xml'), 'utf8');
  return Array.from(suite.matchAll(TEST_CASE), ([, id, query]) => ({ id, group: 'xquery', query }));
}

/** `time(workload, engines)` measures one workload, and `choose` applies `--query`. */
export async function measureXQuery(time, choose) {
  const queries = choose(readQueries());
  const on = (factor, queries, peers) =>
    time({ ...xmark(factor), queries }, { xsift: 'xsift-xquery', ...peers });
  const peers = { fontoxpath: 'fontoxpath-xquery' };
  const main = await on('0.1', queries, peers);
  // Where the peer gave no answer in time, the answers are compared on a smaller document.
  const unchecked = queries.filter((_, at) => overran(main.engines.fontoxpath.queries[at]));
  const joins = queries.filter(({ id }) => JOINS.includes(id));
  return [main, await on('0.01', unchecked, peers), await on('1', joins)];
}

export function xqueryReport([main, small, large]) {
  const timing = ({ queries, engines }, engine, id) =>
    engines[engine].queries[queries.findIndex((query) => query.id === id)];
  const rows = main.queries.map(({ id }) => {
    const times = ['xsift', 'fontoxpath'].map((engine) => timeOf(timing(main, engine, id)));
    const compared = [main, small].find((it) => !overran(timing(it, 'fontoxpath', id)));
    return { id, times, compared: times.some(Number.isNaN) ? undefined : compared };
  });
  const cells = ([ours, theirs]) => [ours, theirs, theirs / ours].map(figure);
  const timed = rows.filter(({ times }) => !times.some(Number.isNaN));
  const means = [0, 1].map((side) => geometricMean(timed.map(({ times }) => times[side])));
  const growth = large.queries.map(({ id }) => {
    const times = [main, large].map((result) => timeOf(timing(result, 'xsift', id)));
    return [id, ...cells(times)];
  });
  return [
    table(
      [main.name, 'xsift ms', 'fontoxpath ms', 'fontoxpath ÷ xsift', 'Answers compared on'],
      [
        ...rows.map(({ id, times, compared }) => [id, ...cells(times), compared?.name ?? 'none']),
        [`Geometric mean of ${timed.length}`, ...cells(means), ''],
      ],
    ),
    `A time of ${figure(TIME_LIMIT_MS)} ms is a run that reached the limit.`,
    table(['Join', `${main.name} ms`, `${large.name} ms`, 'Ratio'], growth),
  ].join('\n\n');
}
