// The tables of `--growth`, and its failures.

import { disagreements } from '../answers.mjs';
import { figure, table, timeOf } from '../report.mjs';

/** The step of GNU time. No run counts as less. */
const TICK_SECONDS = 0.01;
/** Linear growth gives 10, and somewhat more once the data outgrows the processor's caches. */
const STEEP_RATIO = 20;
/** Shorter times are too coarse for their ratio to show anything. */
const TELLING_SECONDS = 0.5;

const seconds = ({ cpuSeconds }) => Math.max(cpuSeconds, TICK_SECONDS);
const megabytes = (bytes) => figure(bytes / 1e6);

function pairsOf({ sizes: [usual, large] }) {
  return usual.tasks.map((task, at) => [task, large.tasks[at]]);
}

function isSteep([from, to]) {
  const isSlow = seconds(to) >= TELLING_SECONDS && seconds(to) > STEEP_RATIO * seconds(from);
  return to.overran || isSlow || to.peakBytes > STEEP_RATIO * from.peakBytes;
}

function row([from, to]) {
  const cells = (value) => [
    ...[from, to].map((task) => (task.overran ? 'cut off' : figure(value(task)))),
    to.overran ? '' : figure(value(to) / value(from)),
  ];
  return [`\`${to.label}\``, ...cells(seconds), ...cells(({ peakBytes }) => peakBytes / 1e6)];
}

function tabReport({ indexBytes, queries, engines: { xsift } }) {
  const rows = queries.map(({ id }, at) => [`\`${id}\``, figure(timeOf(xsift.queries[at]))]);
  const more = megabytes(xsift.memoryBytes - indexBytes);
  return [
    table(['The larger index in Chromium', 'ms'], [['open', figure(xsift.open.ms)], ...rows]),
    `After these queries, its wasm memory is the index and ${more} MB.`,
  ];
}

function caseReport(result) {
  const { name, unit, sizes } = result;
  const counts = sizes.map(({ n }) => n.toLocaleString('en')).join(' and ');
  const indexes = sizes.map(({ indexBytes }) => megabytes(indexBytes)).join(' and ');
  const head = [name, 'Processor s', 'At 10 times', 'Ratio', 'Peak MB', 'At 10 times', 'Ratio'];
  return [
    `${counts} ${unit}: the indexes have ${indexes} MB.`,
    table(head, pairsOf(result).map(row)),
    ...(sizes[1].tab ? tabReport(sizes[1].tab) : []),
  ];
}

export function growthReport(results) {
  const steep = results.flatMap((result) =>
    pairsOf(result)
      .filter(isSteep)
      .map(([, { label }]) => `\n- ${result.name}: \`${label}\``),
  );
  const verdict = `Cut off, or over ${STEEP_RATIO} times the cost:${steep.join('') || ' none.'}`;
  return [...results.flatMap(caseReport), verdict].join('\n\n');
}

export function growthFaults(results) {
  return results.flatMap(({ name, sizes }) =>
    sizes.flatMap(({ n, tasks, tab }) => [
      ...tasks
        .filter(({ error }) => error !== undefined)
        .map(({ label, error }) => `${name} at ${n}, ${label}: ${error}`),
      ...(tab ? disagreements(tab) : []),
    ]),
  );
}
