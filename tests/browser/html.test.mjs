// HTML against Chromium: its own parse of each page, loaded in a frame, and `document.evaluate`.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { browserTest, indexDocuments, scratch } from './harness.mjs';
import { PAGES, soup } from './html-pages.mjs';

const QUERIES = [
  '/html/body/table/tbody/tr[1]',
  '/html/body/table[1]/tbody/tr[1]/td[2]/text()',
  '//*[@id="x"]',
  "id('x')",
  "id('Y y')",
  "//*[name()='svg']/*",
  "//*[name()='o:p']",
  "//*[local-name()='o:p']",
  "//@*[name()='@click']",
  "//*[namespace-uri()='http://www.w3.org/1998/Math/MathML']",
  '//template/node()',
  '//p[last()]/preceding::text()',
  "//p[contains(., 'b')]",
];

/** Runs in the page. Returns pairs of what xsift and Chromium say, under a label each. */
async function compare({ collection, names, queries }) {
  const index = await xsift.open(`/data/${collection}.xsift`);
  const pairs = [];
  for (const name of names) {
    const frame = Object.assign(document.createElement('iframe'), { src: `/pages/${name}` });
    await new Promise((loaded) => {
      frame.onload = loaded;
      document.body.append(frame);
    });
    const page = frame.contentDocument;
    const select = (query) => {
      const found = page.evaluate(query, page, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
      return Array.from({ length: found.snapshotLength }, (_, at) => found.snapshotItem(at));
    };
    const ask = (query, node) =>
      page.evaluate(query, node, null, XPathResult.STRING_TYPE).stringValue;
    const own = async (query) => (await index.query(query, { variables: { name } })).items;
    const value = async (query) => (await own(query))[0].text;

    // The parser may leave text in several nodes, where XPath's model has one.
    page.normalize();
    page.doctype?.remove();
    for (const all of ['//node()', '//@*']) {
      const [ours, theirs] = [[], []];
      for (const item of await own(`doc($name)${all}`)) {
        const path = `doc($name)${item.path}`;
        const selected = (await own(path)).map((other) => other.path);
        pairs.push([`${name}: ${item.path}`, selected, [item.path]]);
        const facts = ['namespace-uri(', 'local-name(', 'count(', 'count('];
        const ends = [')', ')', '/ancestor::*)', '/../@*)'];
        const answers = await Promise.all(facts.map((start, at) => value(start + path + ends[at])));
        ours.push([item.name ?? '', item.text, ...answers]);
        const wrapped =
          item.type === 'attribute' ? `<a xmlns:xlink="x" ${item.xml}/>` : `<a>${item.xml}</a>`;
        const parsed = new DOMParser().parseFromString(wrapped, 'text/xml');
        pairs.push([
          `${name}: ${item.xml}`,
          parsed.querySelector('parsererror')?.textContent,
          undefined,
        ]);
      }
      const facts = [
        'name()',
        '.',
        'namespace-uri()',
        'local-name()',
        'count(ancestor::*)',
        'count(../@*)',
      ];
      for (const node of select(all)) theirs.push(facts.map((fact) => ask(fact, node)));
      // XPath leaves the order of an element's attributes open.
      pairs.push([
        `${name}: ${all}`,
        ...[ours, theirs].map((list) => (all === '//@*' ? list.sort() : list)),
      ]);
    }
    for (const query of queries) {
      const ours = (await own(query)).filter((item) => item.document === name);
      const theirs = select(query).map((node) => [ask('name()', node), ask('.', node)]);
      pairs.push([`${name}: ${query}`, ours.map((item) => [item.name ?? '', item.text]), theirs]);
    }
    frame.remove();
  }
  return pairs;
}

function agree(title, collection, pages, queries) {
  browserTest(
    title,
    async (page) => {
      const files = Object.entries(pages).map(([name, content]) => [`${name}.html`, content]);
      const names = files.map(([name]) => name);
      indexDocuments(collection, Object.fromEntries(files));
      // With no charset in the header, so that Chromium too goes by the page.
      await page.route('**/pages/*', (route) => {
        const path = join(scratch, collection, route.request().url().split('/').at(-1));
        const headers = {
          'Content-Type': 'text/html',
          'Cross-Origin-Embedder-Policy': 'require-corp',
        };
        return route.fulfill({ path, headers });
      });
      const pairs = await page.evaluate(compare, { collection, names, queries });
      const differing = pairs.filter(
        ([, ours, theirs]) => JSON.stringify(ours) !== JSON.stringify(theirs),
      );
      assert.ok(pairs.length > names.length * 10);
      for (const [label, ours, theirs] of differing)
        assert.deepEqual({ label, found: ours }, { label, found: theirs });
    },
    { noise: /inline style|attachShadow|declarative shadow root/i },
  );
}

agree('tricky pages have the nodes that Chromium gives them', 'tricky', PAGES, QUERIES);

const soups = Object.fromEntries(Array.from({ length: 40 }, (_, seed) => [seed, soup(seed)]));
agree('random tags have the nodes that Chromium gives them', 'soup', soups, []);
