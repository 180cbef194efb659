// Inputs that are large in one way each. A case has a `unit`, its usual `size`, and
// `write(folder, n)`, which makes the input at size n. That gives the `document` to extract, the
// queries to count with their right `counts`, and the queries whose hits are `written` out.

import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seeded } from '../../scripts/random.mjs';
import { xmark } from '../../scripts/workloads.mjs';

const XMARK_QUERIES = 'P4 P12 W5 W7 B2 B4 T1 T3 T7 V2 V5'.split(' ');

const repeat = (n, make) => Array.from({ length: n }, (_, at) => make(at)).join('');

function single(folder, xml) {
  writeFileSync(join(folder, 'one.xml'), xml);
  return 'one.xml';
}

function collection(factor) {
  const write = (folder, n) => {
    const { source, queries } = xmark(factor);
    for (let copy = 0; copy < n; copy++) copyFileSync(source, join(folder, `${copy}.xml`));
    const chosen = queries.filter(({ id }) => XMARK_QUERIES.includes(id));
    const counts = Object.fromEntries(chosen.map(({ query, expected }) => [query, n * expected]));
    return { document: '0.xml', counts, written: ['//item', '//person/name'] };
  };
  return { unit: `copies of XMark factor ${factor}`, size: 1, write, inBrowser: true };
}

function documents(folder, n) {
  for (let at = 0; at < n; at++) {
    const shelf = join(folder, String(at % 100));
    if (at < 100) mkdirSync(shelf);
    const body = `<title>Note ${at}</title><p>About <b>topic${at % 50}</b>.</p><p>The end.</p>`;
    writeFileSync(join(shelf, `${at}.xml`), `<note id="n${at}">${body}</note>`);
  }
  const counts = {
    '/note/p': 2 * n,
    "/note[@id = 'n7']/title": 1,
    "//p[contains(., 'topic7')]": n / 50,
    '//b/following::p': n,
    '//p[last()]/preceding::title': n,
    '//b[/note/title]': n,
    '//title[. = /note/title]': n,
    "doc('7/7.xml')//p": 2,
  };
  return { document: '7/7.xml', counts, written: ['/', '//title'] };
}

/** Words of six letters, drawn by Zipf's law, and one that occurs only at the end. */
function text(folder, n) {
  const random = seeded(1);
  const word = () => (36 ** 5 + Math.floor(50_000 ** random())).toString(36);
  const words = repeat(n / 1000, () => `${repeat(142, () => `${word()} `)}stop. `);
  const document = single(folder, `<r><t>${words}needle</t></r>`);
  const counts = {
    "//t[contains(., 'needle')]": 1,
    "//t[contains(., 'stop. needle')]": 1,
    "//t[contains(., 'p. 1')]": 1,
    "//t[starts-with(., 'needle')]": 0,
    [`//t[string-length() = ${n + 6}]`]: 1,
    "//t[substring-after(normalize-space(), 'need') = 'le']": 1,
    "//t[matches(., 'ne+dle$')]": 1,
    "//t[. contains text 'stop needle']": 1,
  };
  return { document, counts, written: ['//t', "//t[contains(., 'stop')]"] };
}

function siblings(folder, n) {
  const rows = repeat(n, (at) => `<a id="a${at}" to="a${n - 1 - at}">${at}</a>`);
  const counts = {
    '/r/a': n,
    '/r/a[last()]': 1,
    '/r/a[position() mod 2 = 0]': n / 2,
    '//a[following-sibling::a]': n - 1,
    '//a/preceding-sibling::a[1]': n - 1,
    '//a[. = following-sibling::a[1] - 1]': n - 1,
    '//a[not(. = preceding-sibling::a)]': n,
    '//a[count(preceding-sibling::a) = 5]': 1,
    '//a[@to = //a/@id]': n,
    '//a[. >= 100]': n - 100,
    "//a[starts-with(@id, 'a')]": n,
  };
  return { document: single(folder, `<r>${rows}</r>`), counts, written: ['//a', '//@id'] };
}

function names(folder, n) {
  const rows = repeat(n, (at) => `<e${at} k${at}="v"><leaf>${at}</leaf></e${at}>`);
  const counts = {
    '//e7': 1,
    '/r/*': n,
    '//@*': n,
    '//*[leaf]': n,
    '//leaf/..': n,
    "//*[leaf = '7']": 1,
    "//*[@* = 'v']": n,
    "//*[starts-with(name(), 'e')]": n,
    '/r/*/following-sibling::*[1]': n - 1,
  };
  return { document: single(folder, `<r>${rows}</r>`), counts, written: ['/r/*', '//leaf'] };
}

function depth(folder, n) {
  const document = single(folder, `${'<a>'.repeat(n - 1)}<b>leaf</b>${'</a>'.repeat(n - 1)}`);
  const counts = {
    '//a': n - 1,
    '//a//a': n - 2,
    '//a[.//b]': n - 1,
    '//a[not(a)]': 1,
    '//b/ancestor::a': n - 1,
    '//a/ancestor::a[1]': n - 2,
    '//a[count(ancestor::a) = 5]': 1,
    "//a[contains(., 'leaf')]": n - 1,
    '//a[string-length() = 4]': n - 1,
  };
  return { document, counts, written: ['/a', '//b'] };
}

/** `factor` is XMark's, and scales the other cases too. */
export function growthCases(factor) {
  const scaled = (unit, size, write) => ({ unit, size: Math.round(size * factor), write });
  return {
    collection: collection(factor),
    documents: scaled('documents', 10_000, documents),
    text: scaled('bytes in one text node', 10_000_000, text),
    siblings: scaled('siblings', 100_000, siblings),
    names: scaled('distinct element names', 10_000, names),
    depth: scaled('levels', 100_000, depth),
  };
}
