// Results as Markdown tables.

import { gaps } from './answers.mjs';
import { overran } from './measure.mjs';

export function figure(number) {
  if (Number.isNaN(number)) return 'failed';
  return number.toLocaleString('en', { maximumSignificantDigits: 3 });
}

/** The first `words` columns are set to the left, and the rest, of numbers, to the right. */
export function table(head, rows, words = 1) {
  const widths = head.map((_, at) => Math.max(3, ...[head, ...rows].map((row) => row[at].length)));
  const rule = widths.map((width, at) => (at < words ? '-' : ':').padStart(width, '-'));
  const pad = (cell, at) => (at < words ? cell.padEnd(widths[at]) : cell.padStart(widths[at]));
  return [head, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`).join('\n');
}

export function geometricMean(numbers) {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
}

/** A query that failed has no time, and so neither has its group. */
export function timeOf({ ms, samples }) {
  return samples.some(({ error }) => error !== undefined) ? Number.NaN : ms;
}

function countOf({ samples }) {
  return samples[0].count?.toLocaleString('en') ?? '';
}

export function groupsOf({ queries }) {
  return [...new Set(queries.map(({ group }) => group))];
}

/** The geometric mean of `times`, one for each query, over a group or over all. */
export function groupMean({ queries }, times, group) {
  return geometricMean(times.filter((_, at) => !group || queries[at].group === group));
}

function cutOffs({ queries, engines }) {
  return Object.entries(engines).flatMap(([engine, { limitMs, queries: timings }]) => {
    const ids = queries.filter((_, at) => overran(timings[at])).map(({ id }) => id);
    const line = `${engine} was cut off at ${figure(limitMs)} ms, which counts as its time, on`;
    return ids.length > 0 ? [`${line} ${ids.join(', ')}.`] : [];
  });
}

export function comparison(result) {
  const { name, sourceBytes, indexBytes, queries, pages, engines } = result;
  const [, ...peers] = Object.keys(engines);
  const head = ['xsift ms', ...peers.flatMap((peer) => [`${peer} ms`, '÷ xsift'])];
  const cells = (time) => {
    const [ours, ...theirs] = Object.values(engines).map(time);
    return [ours, ...theirs.flatMap((ms) => [ms, ms / ours])].map(figure);
  };

  const pageHead = pages?.length ? [`First ${pages[0].hits} hits ms`] : [];
  const pageCell = (id) => {
    const timing = engines.xsift.pages[pages.findIndex((page) => page.id === id)];
    return timing ? figure(timeOf(timing)) : '';
  };
  const byQuery = queries.map(({ id }, at) => {
    const ours = engines.xsift.queries[at];
    const times = cells((engine) => timeOf(engine.queries[at]));
    return [id, countOf(ours), figure(ours.first), ...times, ...pageHead.map(() => pageCell(id))];
  });
  const mean = (group) => cells((engine) => groupMean(result, engine.queries.map(timeOf), group));
  const summary = groupsOf(result).map((group) => [group, ...mean(group)]);
  if (queries.length > 0) summary.push(['all queries', ...mean()]);
  if (engines.xsift.open) {
    summary.push(['open', ...cells(({ open }) => open.ms)]);
    summary.push(['open, first time', ...cells(({ open }) => open.first)]);
  }

  const [index, source] = [indexBytes, sourceBytes].map((bytes) => bytes.toLocaleString('en'));
  return [
    `${name}: the source has ${source} bytes, and the index ${index}.`,
    table(['Query', 'Count', 'xsift first run ms', ...head, ...pageHead], byQuery),
    table(['Group (geometric mean)', ...head], summary),
    ...cutOffs(result),
    ...gaps(result),
  ].join('\n\n');
}

export function scaling(small, large) {
  const rows = small.queries.map(({ id }, at) => {
    const [from, to] = [small, large].map(({ engines }) => engines.xsift.queries[at]);
    const times = [timeOf(from), timeOf(to), timeOf(to) / timeOf(from)];
    return [id, countOf(from), countOf(to), ...times.map(figure)];
  });
  const columns = (unit) => [small, large].map(({ name }) => `${name} ${unit}`);
  return table(['Query', ...columns('count'), ...columns('ms'), 'Ratio'], rows);
}
