// `npm run bench`: xsift beside its peers in one Chromium. docs/benchmarks.md gives the method.

import { existsSync, statSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from '../scripts/browser.mjs';
import { main, ScriptError, say } from '../scripts/process.mjs';
import { buildCli, buildIndex, buildPackage } from '../scripts/products.mjs';
import { PACKAGE_ROUTES, serve } from '../scripts/server.mjs';
import { unpackTestData } from '../scripts/test-data.mjs';
import { fromFiles, parseTrees, xmark } from '../scripts/workloads.mjs';
import { buildReport, measureBuild } from './build.mjs';
import { measure } from './measure.mjs';
import { comparison, disagreements, scaling } from './report.mjs';
import { siteReport } from './site/report.mjs';
import { measureSite, SITE_OPTIONS } from './site/run.mjs';
import { textDisagreements, textReport, textWorkloads } from './text-indexes.mjs';

/** Each is a module in engines/. */
const PEERS = ['dom'];

const PROCESSOR = `${cpus().length} × ${cpus()[0]?.model}`;

const OPTIONS = {
  factor: { type: 'string', default: '1' },
  group: { type: 'string' },
  query: { type: 'string' },
  'no-dom': { type: 'boolean' },
  build: { type: 'boolean' },
  scaling: { type: 'boolean' },
  'parse-trees': { type: 'boolean' },
  'text-indexes': { type: 'boolean' },
  xml: { type: 'string' },
  queries: { type: 'string' },
  runs: { type: 'string', default: '9' },
  json: { type: 'string' },
  ...SITE_OPTIONS,
};

function chooseWorkloads(options) {
  const { xml, queries, scaling, factor, group, 'parse-trees': trees } = options;
  if (trees) return [parseTrees()];
  if (xml || queries) {
    if (scaling || ![xml, queries].every((file) => file && existsSync(file))) {
      throw new ScriptError('--xml and --queries each need a file that exists, and no --scaling');
    }
    return [fromFiles(xml, queries)];
  }
  unpackTestData();
  if (options['text-indexes']) return textWorkloads(factor);
  if (scaling) return [xmark('0.1', 'scaling'), xmark('1', 'scaling')];
  return [xmark(factor, group === 'scaling' ? 'scaling' : 'queries')];
}

function keep(queries, field, list) {
  const wanted = list?.split(',');
  const known = new Set(queries.map((entry) => entry[field]));
  const unknown = wanted?.find((name) => !known.has(name));
  if (unknown) throw new ScriptError(`${unknown} is not one of ${[...known].join(', ')}`);
  return queries.filter((entry) => wanted?.includes(entry[field]) ?? true);
}

async function runWorkload(browser, { name, source, options, queries }, engines, runs) {
  const index = buildIndex(name, source, options);
  const routes = { '/benches/': 'benches', '/source.xml': source, '/index.xsift': index };
  const server = await serve({ ...PACKAGE_ROUTES, ...routes });
  const [sourceBytes, indexBytes] = [source, index].map((file) => statSync(file).size);
  const result = { name, sourceBytes, indexBytes, queries, engines: {} };
  try {
    for (const engine of engines) {
      say(`timing ${engine} on ${name}`);
      result.engines[engine] = await measure({ browser, url: server.url, engine }, queries, runs);
    }
    return result;
  } finally {
    server.close();
  }
}

function benchBuild(options, runs) {
  const { xml, json } = options;
  if (xml && !(existsSync(xml) && statSync(xml).isFile()))
    throw new ScriptError(`${xml} is not a file`);
  const workloads = xml ? [{ name: basename(xml), source: xml }] : chooseWorkloads(options);
  buildCli();
  const results = workloads.map((workload) => measureBuild(workload, runs));
  console.log(`\n${PROCESSOR}\n\n${results.map(buildReport).join('\n\n')}`);
  if (json) writeFileSync(json, JSON.stringify({ machine: PROCESSOR, results }, null, 2));
}

async function benchSite(options, runs) {
  await buildPackage();
  buildCli();
  const results = await measureSite(options, runs);
  const machine = `Chromium ${results.chromium}, ${PROCESSOR}`;
  console.log(`\n${machine}\n\n${siteReport(results)}`);
  if (options.json) writeFileSync(options.json, JSON.stringify({ machine, results }, null, 2));
}

await main(async () => {
  const options = parseArgs({ options: OPTIONS }).values;
  const runs = Number(options.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new ScriptError('--runs must be 1 or more');
  if (options.site) return benchSite(options, runs);
  const stray = Object.keys(SITE_OPTIONS).find((name) => name in options);
  if (stray) throw new ScriptError(`--${stray} needs --site`);
  if (options.build) return benchBuild(options, runs);
  const workloads = chooseWorkloads(options).map((workload) => {
    const queries = keep(keep(workload.queries, 'group', options.group), 'id', options.query);
    return { ...workload, queries };
  });
  const texts = options['text-indexes'];
  const peers = options.scaling || texts ? [] : PEERS.filter((peer) => !options[`no-${peer}`]);
  await buildPackage();
  buildCli();

  const browser = await launchChromium();
  const machine = `Chromium ${browser.version()}, ${PROCESSOR}`;
  const results = [];
  try {
    for (const workload of workloads) {
      results.push(await runWorkload(browser, workload, ['xsift', ...peers], runs));
    }
  } finally {
    await browser.close();
  }
  const report = () => (options.scaling ? scaling(...results) : comparison(results[0]));
  console.log(`\n${machine}\n\n${texts ? textReport(results) : report()}`);
  if (options.json) writeFileSync(options.json, JSON.stringify({ machine, results }, null, 2));
  const wrong = [...results.flatMap(disagreements), ...(texts ? textDisagreements(results) : [])];
  if (wrong.length > 0) throw new ScriptError(`wrong or missing answers:\n${wrong.join('\n')}`);
});
