// `npm run bench -- --growth`: what the command line's work costs at one size, and at ten times it.

import { mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ScriptError, say } from '../../scripts/process.mjs';
import { targetFolder } from '../../scripts/stamp.mjs';
import { unpackTestData } from '../../scripts/test-data.mjs';
import { XMARK_FACTORS } from '../../scripts/workloads.mjs';
import { chooseNames } from '../choices.mjs';
import { timeCommand } from '../command.mjs';
import { measureInTabs } from '../tab.mjs';
import { growthCases } from './cases.mjs';

const GROWTH = 10;
/** Seconds of processor time for one command, at the usual size and at the larger. */
const CPU_LIMITS = [10, 60];

/** The build comes first. A task with nothing `expected` has its output discarded. */
function tasksOf({ document, counts, written }, input, index) {
  return [
    { label: 'build', args: ['build', input, '-o', index] },
    { label: 'info --verify', args: ['info', index, '--verify'] },
    ...Object.entries(counts).map(([query, expected]) => ({
      label: `query --count ${query}`,
      args: ['query', index, query, '--count'],
      expected,
    })),
    ...written.flatMap((query) => [
      { label: `query ${query}`, args: ['query', index, query] },
      { label: `query --json ${query}`, args: ['query', index, query, '--json'] },
    ]),
    { label: 'extract', args: ['extract', index, document] },
  ];
}

function runTask({ label, args, expected }, cpuLimit) {
  const { output, error, ...cost } = timeCommand(args, {
    cpuLimit,
    discard: expected === undefined,
  });
  // The system counts processor time in coarser steps than it reports.
  if (error !== undefined && cost.cpuSeconds > 0.9 * cpuLimit) return { label, overran: cpuLimit };
  const isWrong = expected !== undefined && output !== String(expected);
  return { label, ...cost, error: error ?? (isWrong ? `${output}, not ${expected}` : undefined) };
}

function openInBrowser(browser, name, index, counts) {
  const queries = Object.entries(counts).map(([query, expected]) => ({
    id: query,
    query,
    expected,
  }));
  const more = async (watch) => ({
    memoryBytes: await (await watch.runner()).call('memoryAfter', queries),
  });
  const engines = { xsift: { module: 'xsift', runs: 1, limitMs: 60_000, more } };
  return measureInTabs(browser, { name, source: index, index, queries }, engines);
}

/** `usual` is the result at the usual size. What was cut off there is not tried on more. */
async function measureSize(name, { size, write, inBrowser }, browser, usual) {
  const n = usual ? GROWTH * size : size;
  say(`timing ${name} at ${n.toLocaleString('en')}`);
  const scratch = mkdtempSync(join(targetFolder, 'growth-'));
  const [input, index] = [join(scratch, 'input'), join(scratch, 'index.xsift')];
  try {
    mkdirSync(input);
    const made = write(input, n);
    const tasks = tasksOf(made, input, index).map((task, at) =>
      usual?.tasks[at].overran ? usual.tasks[at] : runTask(task, CPU_LIMITS[usual ? 1 : 0]),
    );
    const indexBytes = statSync(index, { throwIfNoEntry: false })?.size;
    if (!(usual && inBrowser && indexBytes)) return { n, indexBytes, tasks };
    return { n, indexBytes, tasks, tab: await openInBrowser(browser, name, index, made.counts) };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

export async function measureGrowth({ factor, group }, _runs, browser) {
  if (!XMARK_FACTORS.includes(factor)) {
    throw new ScriptError(`--factor must be one of ${XMARK_FACTORS.join(', ')}`);
  }
  unpackTestData();
  const cases = growthCases(factor);
  const results = [];
  for (const name of chooseNames(group, Object.keys(cases))) {
    const usual = await measureSize(name, cases[name], browser);
    const large = await measureSize(name, cases[name], browser, usual);
    results.push({ name, unit: cases[name].unit, sizes: [usual, large] });
  }
  return results;
}
