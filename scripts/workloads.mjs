// A workload is a document with its queries: `{ name, source, queries }`, where a query is
// `{ id, group, query, expected? }`. The benchmarks time them and the browser tests check them.

import { mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { writeParseTrees } from './parse-trees.mjs';
import { root, ScriptError } from './process.mjs';
import { step, targetFolder } from './stamp.mjs';
import { testData } from './test-data.mjs';
import { writeTranscripts } from './transcripts.mjs';

export const XMARK_FACTORS = ['0.01', '0.1', '1'];
export const NO_XMARK = 'XSIFT_TEST_DATA names no folder with xmark/ in it';

function readTable(file) {
  const lines = readFileSync(file, 'utf8').split(/\r?\n/);
  return lines.filter(Boolean).map((line) => line.split('\t'));
}

function readQueries(file) {
  return readTable(file).map(([id, group, query]) => {
    if (!query) throw new ScriptError(`${file}: "${id}" is not ID, GROUP and QUERY between tabs`);
    return { id, group, query };
  });
}

/** `list` is `queries`, whose counts are known, or `scaling`. */
export function xmark(factor, list = 'queries') {
  const folder = testData('xmark');
  if (!folder) throw new ScriptError(`${NO_XMARK}: see docs/benchmarks.md`);
  if (!XMARK_FACTORS.includes(factor)) {
    throw new ScriptError(`there is no XMark factor ${factor}: choose ${XMARK_FACTORS.join(', ')}`);
  }
  const [head, ...rows] = readTable(join(folder, 'counts.tsv'));
  const counts = new Map(rows.map((row) => [row[0], Number(row[head.indexOf(`f${factor}`)])]));
  const queries = readQueries(join(folder, `${list}.tsv`));
  return {
    name: `xmark-${factor}`,
    source: join(folder, `f${factor}.xml`),
    queries: queries.map((entry) => ({ ...entry, expected: counts.get(entry.id) })),
  };
}

/** Two million elements, with nearly as many distinct paths. */
export function parseTrees() {
  const source = join(targetFolder, 'documents', 'parse-trees.xml');
  step('parse-trees', { inputs: ['scripts/parse-trees.mjs'], outputs: [source] }, () => {
    mkdirSync(dirname(source), { recursive: true });
    writeParseTrees(source, 2_000_000);
  });
  const queries = readQueries(join(root, 'benches/queries/parse-trees.tsv'));
  return { name: 'parse-trees', source, queries };
}

/** Genes whose transcripts share their exons. It has no queries of its own. */
export function transcripts(bytes) {
  const name = `transcripts-${bytes / 1e6}`;
  const source = join(targetFolder, 'documents', `${name}.xml`);
  step(
    name,
    { inputs: ['scripts/transcripts.mjs', 'scripts/random.mjs'], outputs: [source] },
    () => {
      mkdirSync(dirname(source), { recursive: true });
      writeTranscripts(source, bytes);
    },
  );
  return { name, source, queries: [] };
}

export function fromFiles(xml, queries) {
  return { name: `own-${basename(xml)}`, source: resolve(xml), queries: readQueries(queries) };
}
