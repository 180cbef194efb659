// `npm run bench`. docs/benchmarks.md gives the options and the method.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { launchChromium } from '../scripts/browser.mjs';
import { main, ScriptError, say } from '../scripts/process.mjs';
import { buildCli, buildPackage, cli } from '../scripts/products.mjs';
import { chart } from './chart.mjs';
import { MODES } from './modes.mjs';
import { SITE_OPTIONS } from './site/run.mjs';

const MODE_FLAGS = Object.keys(MODES).filter((mode) => mode !== 'browser');

const OPTIONS = {
  ...Object.fromEntries(MODE_FLAGS.map((mode) => [mode, { type: 'boolean' }])),
  document: { type: 'string', default: 'xmark' },
  factor: { type: 'string', default: '1' },
  xml: { type: 'string' },
  queries: { type: 'string' },
  group: { type: 'string' },
  query: { type: 'string' },
  peers: { type: 'string' },
  runs: { type: 'string', default: '9' },
  'no-build': { type: 'boolean' },
  json: { type: 'string' },
  chart: { type: 'string' },
  from: { type: 'string' },
  ...SITE_OPTIONS,
};

function chooseMode(options) {
  const [mode = 'browser', other] = MODE_FLAGS.filter((flag) => options[flag]);
  if (other) throw new ScriptError(`--${mode} and --${other} are separate runs`);
  const stray = Object.keys(SITE_OPTIONS).find((name) => name in options);
  if (stray && mode !== 'site') throw new ScriptError(`--${stray} needs --site`);
  return mode;
}

async function measure(mode, options) {
  const runs = Number(options.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new ScriptError('--runs must be 1 or more');
  const { inBrowser } = MODES[mode];
  if (!options['no-build']) {
    if (inBrowser) await buildPackage();
    buildCli();
  } else if (!existsSync(cli)) {
    throw new ScriptError(`${cli} is missing: run once without --no-build`);
  }

  const browser = inBrowser ? await launchChromium() : undefined;
  const processor = `${cpus().length} × ${cpus()[0]?.model}`;
  const machine = browser ? `Chromium ${browser.version()}, ${processor}` : processor;
  const start = performance.now();
  try {
    const results = await MODES[mode].measure(options, runs, browser);
    say(`measured in ${Math.round((performance.now() - start) / 1000)} s`);
    return { mode, machine, results };
  } finally {
    await browser?.close();
  }
}

function readRun(file) {
  try {
    const run = JSON.parse(readFileSync(file, 'utf8'));
    if (!Object.hasOwn(MODES, run.mode)) throw new Error('it names no kind of run');
    return run;
  } catch (error) {
    throw new ScriptError(`${file} is not what --json writes: ${error.message}`);
  }
}

await main(async () => {
  const options = parseArgs({ options: OPTIONS }).values;
  const earlier = options.from && readRun(options.from);
  const mode = earlier ? earlier.mode : chooseMode(options);
  if (options.chart && !['browser', 'native'].includes(mode)) {
    throw new ScriptError(`a run of --${mode} has no chart`);
  }
  const run = earlier || (await measure(mode, options));
  if (options.json) writeFileSync(options.json, JSON.stringify(run, null, 2));
  if (options.chart) writeFileSync(options.chart, chart(run.results[0], run.machine));
  const { report, faults } = MODES[mode];
  console.log(`\n${run.machine}\n\n${report(run.results)}`);
  const wrong = faults?.(run.results) ?? [];
  if (wrong.length > 0) throw new ScriptError(`wrong or missing answers:\n${wrong.join('\n')}`);
});
