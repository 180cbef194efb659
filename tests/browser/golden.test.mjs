// Indexes and a site that format version 1 wrote, opened by the wasm.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/process.mjs';
import { browserTest, routes } from './harness.mjs';

routes['/golden/'] = join(root, 'tests/golden/v1');
const read = (name) => readFileSync(join(routes['/golden/'], name), 'utf8');
const { indexes, extracts, queries, site } = JSON.parse(read('answers.json'));

async function assertAnswers(index, queries) {
  for (const [query, answer] of Object.entries(queries)) {
    const { items } = await index.evaluate((index, query) => index.query(query), query);
    assert.equal(items[0].text, answer, query);
  }
}

for (const name of Object.keys(indexes)) {
  browserTest(`${name}.xsift of version 1 answers and gives its documents back`, async (page) => {
    const index = await page.evaluateHandle((name) => xsift.open(`/golden/${name}.xsift`), name);
    await assertAnswers(index, queries);
    for (const document of extracts) {
      const whole = (index, name) => index.query('doc($name)', { variables: { name } });
      const { items } = await index.evaluate(whole, document);
      assert.equal(`${items[0].xml}\n`, read(`sources/${document}`));
    }
  });
}

browserTest('the site of version 1 is searched', async (page) => {
  const index = await page.evaluateHandle(() => xsift.open('/golden/site/xsift/manifest.json'));
  const search = (options) => index.evaluate((index, it) => index.search(it.words, it), options);
  for (const { words, language, count, best } of site.searches) {
    const found = await search({ words, language });
    const url = new URL(`/golden/site/${best}`, page.url()).href;
    assert.deepEqual([found.count, found.results[0].sections[0].url], [count, url], words);
  }
  const { results, filters } = await search({ words: 'salt' });
  assert.deepEqual({ meta: results[0].meta, filters }, site.salt);
  await assertAnswers(index, site.queries);
});
