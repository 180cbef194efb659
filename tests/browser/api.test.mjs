import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { browserTest, indexDocuments } from './harness.mjs';

const file = indexDocuments('shelf', {
  'a.xml':
    '<shelf><book id="b1"><title>Salt &amp; <i>é𝄞</i></title></book><!--note--><?go now?>' +
    '<book id="b2"><title>It\'s "B"</title></book></shelf>',
  'b.xml': '<shelf xmlns="urn:s" xmlns:m="urn:m"><book m:id="b3"><title>C</title></book></shelf>',
});

function ask(page, method, ...args) {
  const inPage = async ([method, args]) => (await xsift.open('/data/shelf.xsift'))[method](...args);
  return page.evaluate(inPage, [method, args]);
}

browserTest('every kind of source opens', async (page) => {
  const counts = await page.evaluate(async () => {
    const url = '/data/shelf.xsift';
    const buffer = await (await fetch(url)).arrayBuffer();
    const unaligned = new Uint8Array(buffer.byteLength + 9).subarray(3, 3 + buffer.byteLength);
    unaligned.set(new Uint8Array(buffer));
    const byteByByte = new ReadableStream({
      start(controller) {
        for (const byte of unaligned) controller.enqueue(Uint8Array.of(byte));
        controller.close();
      },
    });
    const sources = [url, new URL(url, location), await fetch(url), new Blob([buffer]), buffer];
    sources.push(unaligned, new Response(byteByByte));
    return Promise.all(sources.map(async (source) => (await xsift.open(source)).count('//book')));
  });
  assert.deepEqual(counts, [3, 3, 3, 3, 3, 3, 3]);
});

browserTest('an element is plain data with its text, XML, document and path', async (page) => {
  assert.deepEqual(await ask(page, 'query', '//title[i]'), {
    count: 1,
    items: [
      {
        type: 'element',
        name: 'title',
        text: 'Salt & é𝄞',
        xml: '<title>Salt &amp; <i>é𝄞</i></title>',
        document: 'a.xml',
        path: '/shelf[1]/book[1]/title[1]',
      },
    ],
  });
});

browserTest('every kind of node and value has its type', async (page) => {
  for (const [query, type, text, value] of [
    ['//book/@id', 'attribute', 'b1'],
    ['//i/text()', 'text', 'é𝄞'],
    ['//comment()', 'comment', 'note'],
    ['//processing-instruction()', 'processing-instruction', 'now'],
    ['/', 'document', 'Salt & é𝄞It\'s "B"'],
    ['count(//book) div 2', 'number', '1.5', 1.5],
    ['string(//i)', 'string', 'é𝄞', 'é𝄞'],
    ['not(//book)', 'boolean', 'false', false],
  ]) {
    const [item] = (await ask(page, 'query', query)).items;
    assert.deepEqual([item.type, item.text, item.value], [type, text, value], query);
  }
});

browserTest('limit and offset cut a page and leave the count alone', async (page) => {
  const titles = ['Salt & é𝄞', 'It\'s "B"', 'C'];
  for (const [options, expected] of [
    [{}, titles],
    [{ limit: 0 }, []],
    [{ limit: 2 }, titles.slice(0, 2)],
    [{ offset: 1, limit: 1 }, titles.slice(1, 2)],
    [{ offset: 2, limit: 2 ** 40 }, titles.slice(2)],
    [{ offset: 2 ** 32 }, []],
  ]) {
    const { count, items } = await ask(page, 'query', '//title', options);
    assert.deepEqual([count, items.map(({ text }) => text)], [3, expected]);
  }
});

browserTest('variables, namespaces and strict reach the engine', async (page) => {
  const variables = { title: 'It\'s "B"', n: 2, yes: true };
  const query = '//book[$n][title = $title and $yes]';
  assert.equal(await ask(page, 'count', query, { variables }), 1);
  assert.equal(await ask(page, 'count', '//s:book', { namespaces: { s: 'urn:s' } }), 1);
  assert.equal(await ask(page, 'count', '//book', { strict: true }), 2);
});

browserTest("a subtree's XML declares the namespaces in scope", async (page) => {
  const { items } = await ask(page, 'query', '//book[@m:id]');
  const read = await page.evaluate((xml) => {
    const book = new DOMParser().parseFromString(xml, 'application/xml').documentElement;
    return [book.namespaceURI, book.getAttributeNS('urn:m', 'id')];
  }, items[0].xml);
  assert.deepEqual(read, ['urn:s', 'b3']);
});

browserTest('an empty result says which name is in no document', async (page) => {
  const { count, hint } = await ask(page, 'query', '//titel');
  assert.equal(count, 0);
  assert.match(hint, /titel/);
});

browserTest('explain names the steps, and info counts what is there', async (page) => {
  assert.match(await ask(page, 'explain', '//book/title'), /title/);
  const { documents, elements, attributes, bytes } = await ask(page, 'info');
  assert.deepEqual(
    { documents, elements, attributes, bytes },
    { documents: ['a.xml', 'b.xml'], elements: 9, attributes: 3, bytes: statSync(file).size },
  );
});
