// The site benchmark's results as one Markdown table.

import { median } from '../measure.mjs';
import { figure, table } from '../report.mjs';

const mean = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
const reciprocalRank = (ranks) => ranks && mean(ranks.map((rank) => rank && 1 / rank)).toFixed(2);

function firstSearch(through, kind) {
  return ({ first }) => {
    const sizes = first[through][kind].map(({ bytes }) => bytes / 1000);
    return sizes.length > 0 ? `${figure(median(sizes))} (${figure(mean(sizes))})` : undefined;
  };
}

/** A row whose cells are `undefined` was not measured. */
const ROWS = [
  ['Mean reciprocal rank, names', ({ ranks }) => reciprocalRank(ranks?.name)],
  ['Mean reciprocal rank, a letter dropped', ({ ranks }) => reciprocalRank(ranks?.mistyped)],
  ['First search, API, words: median (mean) kB', firstSearch('api', 'words')],
  ['First search, API, names: median (mean) kB', firstSearch('api', 'names')],
  ['First search, box, words: median (mean) kB', firstSearch('box', 'words')],
  ['First search, box, names: median (mean) kB', firstSearch('box', 'names')],
  ['Files written', ({ files }) => files.count.toLocaleString('en')],
  ['Their size, MB', ({ files }) => files.bytes / 1e6],
  ['Repeated search, words, ms', ({ repeated }) => repeated && median(repeated.words)],
  ['Repeated search, names, ms', ({ repeated }) => repeated && median(repeated.names)],
  ['Longest task, one letter, ms', ({ tasks }) => tasks && Math.max(...tasks)],
  ['Build, native, s', ({ build }) => build.native],
  ['Build, as npx runs it, s', ({ build }) => build.npx],
];

export function siteReport({ title, pages, queries, sides }) {
  const text = (value) => (typeof value === 'number' ? figure(value) : value);
  const measured = Object.values(sides);
  const rows = ROWS.map(([label, cell]) => [label, ...measured.map(cell).map(text)]);
  const complete = rows.filter((row) => !row.includes(undefined));
  return [
    `${title}: ${pages.toLocaleString('en')} pages.`,
    table(['Measure', ...Object.keys(sides)], complete),
    ...Object.entries(queries).map(([kind, list]) => `The ${kind}: ${list.join(', ') || 'none'}.`),
  ].join('\n\n');
}
