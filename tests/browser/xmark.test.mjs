import assert from 'node:assert/strict';
import { testData } from '../../scripts/test-data.mjs';
import { NO_XMARK, XMARK_FACTORS, xmark } from '../../scripts/workloads.mjs';
import { browserTest, indexSource } from './harness.mjs';

for (const factor of XMARK_FACTORS) {
  const check = async (page) => {
    const { name, source, queries } = xmark(factor);
    assert.equal(queries.length, 41);
    indexSource(name, source);
    const index = await page.evaluateHandle((url) => xsift.open(url), `/data/${name}.xsift`);
    const counts = {};
    for (const { id, query } of queries) {
      counts[id] = await index.evaluate((index, query) => index.count(query).catch(String), query);
    }
    assert.deepEqual(counts, Object.fromEntries(queries.map(({ id, expected }) => [id, expected])));
  };
  const skip = !testData('xmark') && NO_XMARK;
  browserTest(`the XMark queries give their counts at factor ${factor}`, check, { skip });
}
