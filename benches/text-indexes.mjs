// `npm run bench -- --text-indexes`: each text index's size and speed, on prose and on sequences.

import { transcripts, xmark } from '../scripts/workloads.mjs';
import { figure, table, timeOf } from './report.mjs';

/** Options of `xsift build`. */
const KINDS = ['words', 'fm', 'fm --plain-copy', 'runs'];
const COLUMNS = ['Equal', 'Rare', 'Common', 'Read', 'Motif'];

/** A made-up count matrix of 14 columns. */
const MATRIX = `A [ 2 30 1 0 36 3 1 9 0 33 2 1 28 4 ] C [ 31 3 1 38 1 2 0 20 1 2 3 35 4 3 ]
  G [ 4 5 2 1 2 33 1 8 39 1 3 2 5 3 ] T [ 3 2 36 1 1 2 38 3 0 4 32 2 3 30 ]`.replace(/\s+/g, ' ');

/** In the order of the columns. */
const XMARK_QUERIES = [
  "//item[location = 'Australia']",
  "//*[contains(., 'Nguyen')]",
  "//text[contains(., 'love')]",
  '//australia//mail/text[string-length() > 1000]',
];
const TRANSCRIPT_QUERIES = [
  "//transcript[@id = 'g100.1']",
  "//transcript[contains(., 'GATTACAGATT')]",
  "//transcript[contains(., 'GATTACA')]",
  '//transcript[1][string-length() > 2000]',
  `//transcript[pssm(., '${MATRIX}', 17)]`,
];

export function textWorkloads(factor) {
  const documents = [
    [xmark(factor), XMARK_QUERIES],
    [transcripts(100e6 * Number(factor)), TRANSCRIPT_QUERIES],
  ];
  return documents.flatMap(([{ name, source }, queries]) =>
    KINDS.map((kind) => ({
      name: `${name} ${kind}`,
      source,
      options: ['--text', ...kind.split(' ')],
      queries: queries.map((query, at) => ({ id: COLUMNS[at], group: 'text', query })),
    })),
  );
}

export function textReport(results) {
  const rows = results.map(({ name, sourceBytes, indexBytes, engines }) => {
    const times = engines.xsift.queries.map((timing) => figure(timeOf(timing)));
    const size = `${((100 * indexBytes) / sourceBytes).toFixed(1)}%`;
    return [name, size, ...COLUMNS.map((_, at) => times[at] ?? '')];
  });
  return table(['Document and index', 'Size', ...COLUMNS], rows);
}

/** Every index must count what the first index of its document does. */
export function textDisagreements(results) {
  return results.flatMap(({ name, queries, engines }, row) => {
    const first = results[row - (row % KINDS.length)];
    return queries.flatMap(({ id }, at) => {
      const [found, expected] = [engines, first.engines].map(
        ({ xsift }) => xsift.queries[at].samples[0],
      );
      const agree = found.overran || expected.overran || found.count === expected.count;
      return agree ? [] : [`${name}, ${id}: ${found.count}, but ${first.name}: ${expected.count}`];
    });
  });
}
