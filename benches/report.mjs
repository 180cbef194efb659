// Results as Markdown tables, and the check that the answers agree.

import { TIME_LIMIT_MS } from './measure.mjs';

export function figure(number) {
  if (Number.isNaN(number)) return 'failed';
  return number.toLocaleString('en', { maximumSignificantDigits: 3 });
}

export function table(head, rows) {
  const widths = head.map((_, at) => Math.max(3, ...[head, ...rows].map((row) => row[at].length)));
  const rule = widths.map((width, at) => (at === 0 ? '-' : ':').padStart(width, '-'));
  const pad = (cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]));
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

export function comparison({ name, sourceBytes, indexBytes, queries, engines }) {
  const [, ...peers] = Object.keys(engines);
  const head = ['xsift ms', ...peers.flatMap((peer) => [`${peer} ms`, `${peer} ÷ xsift`])];
  const cells = (time) => {
    const [ours, ...theirs] = Object.values(engines).map(time);
    return [ours, ...theirs.flatMap((ms) => [ms, ms / ours])].map(figure);
  };

  const byQuery = queries.map(({ id }, at) => {
    const ours = engines.xsift.queries[at];
    const times = cells((engine) => timeOf(engine.queries[at]));
    return [id, countOf(ours), figure(ours.first), ...times];
  });
  const mean = (belongs) =>
    cells((engine) => {
      const members = engine.queries.filter((_, at) => belongs(queries[at]));
      return geometricMean(members.map(timeOf));
    });
  const groups = [...new Set(queries.map(({ group }) => group))];
  const summary = [
    ['open', ...cells(({ open }) => open.ms)],
    ['open, first time', ...cells(({ open }) => open.first)],
    ...groups.map((group) => [group, ...mean((query) => query.group === group)]),
    ['all queries', ...mean(() => true)],
  ];

  const share = ((100 * indexBytes) / sourceBytes).toFixed(1);
  const [index, source] = [indexBytes, sourceBytes].map((bytes) => bytes.toLocaleString('en'));
  return [
    `${name}: the index has ${index} bytes, ${share}% of the source's ${source}.`,
    table(['Query', 'Count', 'xsift first run ms', ...head], byQuery),
    table(['Group (geometric mean)', ...head], summary),
    `A time of ${figure(TIME_LIMIT_MS)} ms is a run that reached the limit.`,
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

/** A line for each query that failed, that xsift did not finish, or that has two answers. */
export function disagreements({ name, queries, engines }) {
  return queries.flatMap(({ id, expected }, at) => {
    const answers = expected === undefined ? [] : [['expected', expected]];
    for (const [engine, measured] of Object.entries(engines)) {
      for (const { count, error, overran } of measured.queries[at].samples) {
        if (!overran || engine === 'xsift') answers.push([engine, count ?? error ?? 'overran']);
      }
    }
    const agree = answers.every(([, count]) => Number.isInteger(count) && count === answers[0][1]);
    const said = new Set(answers.map((answer) => answer.join(': ')));
    return agree ? [] : [`${name} ${id}: ${[...said].join('; ')}`];
  });
}
