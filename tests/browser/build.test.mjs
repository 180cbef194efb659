// `xsift/build`, in Node and in Chromium, against the native builder.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { open } from 'xsift';
import { build, XsiftError } from 'xsift/build';
import { root } from '../../scripts/process.mjs';
import { browserTest, indexDocuments, indexSource } from './harness.mjs';
import { PAGES } from './html-pages.mjs';

const samples = join(root, 'www/samples');
const files = Object.fromEntries([
  ...readdirSync(samples)
    .filter((name) => name.endsWith('.xml'))
    .map((name) => [name, readFileSync(join(samples, name))]),
  ...Object.entries(PAGES).map(([name, page]) => [`${name}.html`, Buffer.from(page)]),
]);
const names = Object.keys(files).sort();
const native = readFileSync(indexDocuments('mixed', files));

async function textOf(documents, options) {
  const index = await open(await build(documents, options));
  return (await index.query('/*')).items.map((item) => item.text);
}

test('Node builds the same bytes as the command line, from XML and HTML', async () => {
  const bytes = await build(names.map((name) => ({ name, content: files[name] })));
  assert.ok(native.equals(bytes));
});

test('every text index gives the same bytes in wasm as natively', async () => {
  const source = join(samples, 'genes.xml');
  const documents = [{ name: 'genes.xml', content: readFileSync(source) }];
  for (const [options, ...words] of [
    [{ text: 'fm', sampleRate: 7 }, '--text', 'fm', '--sample-rate', '7'],
    [{ text: 'runs', plainCopy: true }, '--text', 'runs', '--plain-copy'],
  ]) {
    const expected = readFileSync(indexSource(options.text, source, ...words));
    assert.ok(expected.equals(await build(documents, options)), options.text);
  }
  await assert.rejects(build(documents, { sampleRate: 0 }), { code: 'argument' });
});

browserTest(
  'Chromium builds them too, from Blobs, and only then fetches the builder',
  async (page) => {
    const fetched = [];
    page.on('request', (request) => fetched.push(request.url().split('/').at(-1)));
    await page.evaluate(async () => (await xsift.open('/data/mixed.xsift')).close());
    assert.ok(!fetched.includes('build_bg.wasm'));
    const bytes = await page.evaluate(async (names) => {
      const { build } = await import('/pkg/dist/build.js');
      const get = async (name) => ({
        name,
        content: await (await fetch(`/data/mixed/${name}`)).blob(),
      });
      return Array.from(await build(await Promise.all(names.map(get))));
    }, names);
    assert.ok(fetched.includes('build_bg.wasm'));
    assert.ok(native.equals(Buffer.from(bytes)));
  },
);

test('every form of content gives the same index', async () => {
  const text = '<a>é😀</a>';
  const padded = new TextEncoder().encode(`..${text}..`);
  const forms = [
    padded.subarray(2, -2),
    padded.slice(2, -2).buffer,
    new Blob([text]),
    gzipSync(text),
    `\uFEFF${text}`,
  ];
  const expected = await build([{ name: 'a.xml', content: text }]);
  for (const content of forms)
    assert.deepEqual(await build([{ name: 'a.xml', content }]), expected);
});

test('a string is never decoded again, and bytes follow the encoding option', async () => {
  const documents = [
    { name: 'a.xml', content: '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>' },
    { name: 'b.html', content: '<meta charset=koi8-r>é' },
  ];
  assert.deepEqual(await textOf(documents), ['é', 'é']);
  documents.push({ name: 'c.html', content: new Uint8Array([0xc4, 0xc1]) });
  assert.deepEqual(await textOf(documents, { encoding: 'koi8-r' }), ['é', 'é', 'да']);
});

test('outside parts come from the given documents, or not at all', async () => {
  const warnings = [];
  const documents = [
    { name: 'book/a.xml', content: '<!DOCTYPE a SYSTEM "../my%20dtd/a.dtd"><a>&b;</a>' },
    { name: 'my dtd/a.dtd', content: '<!ENTITY b SYSTEM "b.txt">' },
    { name: 'my dtd/b.txt', content: 'found', part: true },
    { name: 'c.xml', content: '<!DOCTYPE c SYSTEM "../my dtd/a.dtd"><c>alone</c>' },
  ];
  const onWarning = (warning) => warnings.push(warning);
  assert.deepEqual(await textOf(documents, { onWarning }), ['found', 'alone']);
  assert.deepEqual(
    warnings.map(({ document, line }) => [document, line]),
    [['c.xml', 1]],
  );
  assert.match(warnings[0].message, /a\.dtd.*not among the given documents/);
});

test('an include may name a given document, or its own', async () => {
  const content = `<a xmlns:xi="http://www.w3.org/2001/XInclude"><b xml:id="b">own</b><xi:include
    xpointer="b"/><xi:include href="c.txt" parse="text"/></a>`;
  const documents = [
    { name: 'a.xml', content },
    { name: 'c.txt', content: ' é', part: true },
  ];
  assert.deepEqual(await textOf(documents), ['ownown é']);
});

test('one error names every bad document', async () => {
  const documents = [
    { name: 'cut.xml.gz', content: gzipSync('<a/>').subarray(0, 12) },
    { name: 'open.xml', content: '<a>\n<b></a>' },
    { name: 'good.xml', content: '<a/>' },
    { name: 'good.xml', content: '<b/>' },
    { name: 'slip.html', content: '<script/>' },
  ];
  await assert.rejects(build(documents, { strict: true }), (error) => {
    assert.ok(error instanceof XsiftError);
    const named = error.message.split('\n').map((line) => line.split(':')[0]);
    assert.deepEqual(named, ['cut.xml.gz', 'open.xml', 'good.xml', 'slip.html']);
    return true;
  });
  await assert.rejects(build([documents[1]]), { code: 'input', message: /^open\.xml:2:/ });
});

test('wrong arguments and a fired signal are refused', async () => {
  const good = [{ name: 'a.xml', content: '<a/>' }];
  const calls = [[], [[]], ['<a/>'], [[{ name: 'a.xml' }]], [[{ name: 'a.dtd', content: '' }]]];
  calls.push([good, { text: 'prose' }], [good, { encoding: 'morse' }], [good, { encoding: 8 }]);
  for (const call of calls) await assert.rejects(build(...call), { code: 'argument' });
  await assert.rejects(build(good, { signal: AbortSignal.abort() }), { code: 'aborted' });
});
