// A workload is a document with its queries: `{ name, source, queries, namespaces? }`, where a query
// is `{ id, group, query, expected? }`. The benchmarks time them and the browser tests check them.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { writeParseTrees } from './parse-trees.mjs';
import { root, ScriptError } from './process.mjs';
import { step, targetFolder } from './stamp.mjs';
import { testData } from './test-data.mjs';
import { unpackedDebianPackage } from './toolchain.mjs';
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
    factor: Number(factor),
    source: join(folder, `f${factor}.xml`),
    queries: queries.map((entry) => ({ ...entry, expected: counts.get(entry.id) })),
  };
}

/** The path of a document that `write(file)` makes from `inputs`. */
function made(name, inputs, write) {
  const source = join(targetFolder, 'documents', `${name}.xml`);
  step(name, { inputs, outputs: [source] }, () => {
    mkdirSync(dirname(source), { recursive: true });
    write(source);
  });
  return source;
}

function withOwnQueries(name, inputs, write) {
  const queries = readQueries(join(root, `benches/queries/${name}.tsv`));
  return { name, source: made(name, inputs, write), queries };
}

/** Two million elements, with nearly as many distinct paths. */
export function parseTrees() {
  const write = (file) => writeParseTrees(file, 2_000_000);
  return withOwnQueries('parse-trees', ['scripts/parse-trees.mjs'], write);
}

/** A dictionary of 13,000 kanji: flat records of short values. */
export function kanjidic() {
  const packed = join(unpackedDebianPackage('kanjidic-xml'), 'usr/share/edict/kanjidic2.xml.gz');
  const write = (file) => writeFileSync(file, gunzipSync(readFileSync(packed)));
  return withOwnQueries('kanjidic', [packed], write);
}

/** United States bills, laws and regulations, under one root because the peers take one document. */
export function legislation() {
  const folder = testData('real/uslm');
  if (!folder) throw new ScriptError('XSIFT_TEST_DATA names no folder with real/uslm/ in it');
  const names = readdirSync(folder).filter((name) => name.endsWith('.xml'));
  const files = names.sort().map((name) => join(folder, name));
  const body = (file) => readFileSync(file, 'utf8').replace(/^\uFEFF?<\?xml .*?\?>/, '');
  const write = (file) => writeFileSync(file, `<laws>${files.map(body).join('')}</laws>`);
  const namespaces = { u: 'http://schemas.gpo.gov/xml/uslm' };
  return { ...withOwnQueries('legislation', files, write), namespaces };
}

/** Genes whose transcripts share their exons. It has no queries of its own. */
export function transcripts(bytes) {
  const name = `transcripts-${bytes / 1e6}`;
  const inputs = ['scripts/transcripts.mjs', 'scripts/random.mjs'];
  return { name, source: made(name, inputs, (file) => writeTranscripts(file, bytes)), queries: [] };
}

export function fromFiles(xml, queries) {
  return { name: `own-${basename(xml)}`, source: resolve(xml), queries: readQueries(queries) };
}
