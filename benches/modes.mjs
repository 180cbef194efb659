// What each kind of run measures. A mode has `measure(options, runs)`, which gives plain data,
// `report(results)`, and perhaps `faults(results)`, the wrong answers. One that is `inBrowser` is
// also given Chromium.

import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { ScriptError } from '../scripts/process.mjs';
import { unpackTestData } from '../scripts/test-data.mjs';
import { xmark } from '../scripts/workloads.mjs';
import { disagreements } from './answers.mjs';
import { buildReport, measureBuild } from './build.mjs';
import { chooseDocument, choosePeers, chooseQueries } from './choices.mjs';
import { growthFaults, growthReport } from './growth/report.mjs';
import { measureGrowth } from './growth/run.mjs';
import { measureNative, NATIVE_PEERS } from './native/run.mjs';
import { nearReport, withNearQueries } from './near.mjs';
import { BROWSER_PEERS, measurePeers, WRITE_QUERY } from './peers.mjs';
import { comparison, scaling } from './report.mjs';
import { siteReport } from './site/report.mjs';
import { measureSite } from './site/run.mjs';
import { measureInTabs } from './tab.mjs';
import { browserTargets, nativeTargets } from './targets.mjs';
import { textDisagreements, textReport, textWorkloads } from './text-indexes.mjs';
import { measureXQuery, xqueryReport } from './xquery.mjs';

const faults = (results) => results.flatMap(disagreements);

function narrowed(options, workload, more = []) {
  return { ...workload, queries: chooseQueries(options, [...workload.queries, ...more]) };
}

/** A mode that times xsift alone on the workloads that `list(options)` gives. */
function alone(list, report) {
  const measure = async (options, runs, browser) => {
    unpackTestData();
    const results = [];
    for (const workload of await list(options)) {
      const engines = { xsift: { module: 'xsift', runs } };
      results.push(await measureInTabs(browser, narrowed(options, workload), engines));
    }
    return results;
  };
  return { inBrowser: true, measure, report, faults };
}

export const MODES = {
  browser: {
    inBrowser: true,
    measure(options, runs, browser) {
      const peers = choosePeers(options, BROWSER_PEERS);
      const whole = chooseDocument(options);
      const workload = narrowed(options, whole, whole.factor ? [WRITE_QUERY] : []);
      return measurePeers(browser, workload, peers, runs);
    },
    report: (results) => [...results.map(comparison), browserTargets(results[0])].join('\n\n'),
    faults,
  },
  native: {
    async measure(options, runs) {
      const peers = choosePeers(options, NATIVE_PEERS);
      const workload = narrowed(options, chooseDocument(options));
      return [await measureNative(workload, peers, { runs, rebuild: !options['no-build'] })];
    },
    report: ([result]) =>
      [comparison(result), buildReport(result.build), nativeTargets(result)].join('\n\n'),
    faults,
  },
  build: {
    measure(options, runs) {
      const { xml } = options;
      if (xml && !statSync(xml, { throwIfNoEntry: false })?.isFile()) {
        throw new ScriptError(`${xml} is not a file`);
      }
      const workload = xml ? { name: basename(xml), source: xml } : chooseDocument(options);
      return [measureBuild(workload, runs)];
    },
    report: ([result]) => buildReport(result),
  },
  growth: { inBrowser: true, measure: measureGrowth, report: growthReport, faults: growthFaults },
  scaling: alone(
    () => [xmark('0.1', 'scaling'), xmark('1', 'scaling')],
    (results) => scaling(...results),
  ),
  near: alone(async (options) => [await withNearQueries(chooseDocument(options))], nearReport),
  'text-indexes': {
    ...alone(({ factor }) => textWorkloads(factor), textReport),
    faults: (results) => [...faults(results), ...textDisagreements(results)],
  },
  xquery: {
    inBrowser: true,
    measure(options, runs, browser) {
      unpackTestData();
      const time = (workload, modules) => {
        const engines = Object.entries(modules).map(([name, module]) => [name, { module, runs }]);
        return measureInTabs(browser, workload, Object.fromEntries(engines));
      };
      return measureXQuery(time, (queries) => chooseQueries(options, queries));
    },
    report: xqueryReport,
    faults,
  },
  site: { inBrowser: true, measure: measureSite, report: siteReport },
};
