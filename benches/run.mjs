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
import { nearReport, withNearQueries } from './near.mjs';
import { comparison, disagreements, scaling } from './report.mjs';
import { siteReport } from './site/report.mjs';
import { measureSite, SITE_OPTIONS } from './site/run.mjs';
import { textDisagreements, textReport, textWorkloads } from './text-indexes.mjs';
import { measureXQuery, xqueryReport } from './xquery.mjs';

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
  xquery: { type: 'boolean' },
  near: { type: 'boolean' },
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

/** `engines` gives each one's module in engines/ by its name in the results. */
async function runWorkload(browser, workload, engines, runs) {
  const { name, source, options, queries } = workload;
  const index = buildIndex(name, source, options);
  const routes = { '/benches/': 'benches', '/source.xml': source, '/index.xsift': index };
  const server = await serve({ ...PACKAGE_ROUTES, ...routes, ...workload.routes });
  const [sourceBytes, indexBytes] = [source, index].map((file) => statSync(file).size);
  const result = { name, sourceBytes, indexBytes, queries, engines: {} };
  try {
    for (const [label, engine] of Object.entries(engines)) {
      say(`timing ${label} on ${name}`);
      result.engines[label] = await measure({ browser, url: server.url, engine }, queries, runs);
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

/** What to measure in the browser, how to report it, and any further check of the answers. */
function choosePlan(options) {
  const choose = (queries) => keep(keep(queries, 'group', options.group), 'id', options.query);
  const engines = { xsift: 'xsift' };
  if (options.xquery) {
    unpackTestData();
    return [(time) => measureXQuery(time, choose), xqueryReport];
  }
  const all = chooseWorkloads(options);
  if (options.near) {
    return [async (time) => [await time(await withNearQueries(all[0]), engines)], nearReport];
  }
  const workloads = all.map((workload) => ({ ...workload, queries: choose(workload.queries) }));
  const measureAll = async (time) => {
    const results = [];
    for (const workload of workloads) results.push(await time(workload, engines));
    return results;
  };
  if (options['text-indexes']) return [measureAll, textReport, textDisagreements];
  if (options.scaling) return [measureAll, (results) => scaling(...results)];
  for (const peer of PEERS) if (!options[`no-${peer}`]) engines[peer] = peer;
  return [measureAll, ([result]) => comparison(result)];
}

await main(async () => {
  const options = parseArgs({ options: OPTIONS }).values;
  const runs = Number(options.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new ScriptError('--runs must be 1 or more');
  if (options.site) return benchSite(options, runs);
  const stray = Object.keys(SITE_OPTIONS).find((name) => name in options);
  if (stray) throw new ScriptError(`--${stray} needs --site`);
  if (options.build) return benchBuild(options, runs);
  const [measureAll, report, moreFaults] = choosePlan(options);
  await buildPackage();
  buildCli();

  const browser = await launchChromium();
  const machine = `Chromium ${browser.version()}, ${PROCESSOR}`;
  const time = (workload, engines) => runWorkload(browser, workload, engines, runs);
  const results = await measureAll(time).finally(() => browser.close());
  console.log(`\n${machine}\n\n${report(results)}`);
  if (options.json) writeFileSync(options.json, JSON.stringify({ machine, results }, null, 2));
  const wrong = [...results.flatMap(disagreements), ...(moreFaults?.(results) ?? [])];
  if (wrong.length > 0) throw new ScriptError(`wrong or missing answers:\n${wrong.join('\n')}`);
});
