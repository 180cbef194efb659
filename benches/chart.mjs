// `--chart FILE`: each engine's time for each group of queries, as dots on a logarithmic axis.

import { figure, groupMean, groupsOf, timeOf } from './report.mjs';

const WIDTH = 720;
const [LEFT, RIGHT, TOP, ROW, BOTTOM] = [96, 676, 84, 50, 52];

/** Shapes as well as colours tell the engines apart. */
const MARKS = [
  'M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0',
  'M-5-5h10v10h-10z',
  'M0-6l6.5 11h-13z',
  'M0-7l7 7-7 7-7-7z',
];

/** It paints its own background, since the page's theme need not be the system's. */
const STYLE = `text { font: 13px system-ui, sans-serif; fill: #1f2328 }
.title { font-size: 15px; font-weight: 600 } .small { font-size: 11px; fill: #59636e }
.back { fill: #fff } line { stroke: #dde1e6 }
.e0 { fill: #0969da } .e1 { fill: #bc4c00 } .e2 { fill: #1a7f37 } .e3 { fill: #8250df }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 } .small { fill: #9da7b3 } .back { fill: #0d1117 } line { stroke: #30363d }
  .e0 { fill: #58a6ff } .e1 { fill: #f0883e } .e2 { fill: #56d364 } .e3 { fill: #bc8cff }
}`;

const escaped = (words) => words.replace(/[&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function text(x, y, words, attributes = '') {
  return `<text x="${x}" y="${y}" ${attributes}>${escaped(words)}</text>`;
}

function mark(engine, x, y) {
  return `<path class="e${engine}" transform="translate(${x} ${y})" d="${MARKS[engine]}"/>`;
}

/** `result` is a comparison of engines, in the browser or native. */
export function chart(result, machine) {
  const names = Object.keys(result.engines);
  const rows = [...groupsOf(result), undefined].map((group) => ({
    label: group ?? `all ${result.queries.length}`,
    times: names.map((name) => groupMean(result, result.engines[name].queries.map(timeOf), group)),
  }));
  const powers = rows.flatMap(({ times }) => times.filter(Number.isFinite).map(Math.log10));
  const [least, most] = [Math.floor(Math.min(...powers)), Math.floor(Math.max(...powers)) + 1];
  const xOf = (ms) =>
    Math.round(LEFT + ((RIGHT - LEFT) * (Math.log10(ms) - least)) / (most - least));
  const end = TOP + ROW * rows.length;

  const axis = Array.from({ length: most - least + 1 }, (_, at) => {
    const ms = 10 ** (least + at);
    const line = `<line x1="${xOf(ms)}" x2="${xOf(ms)}" y1="${TOP}" y2="${end}"/>`;
    return line + text(xOf(ms), end + 17, `${figure(ms)} ms`, 'class="small" text-anchor="middle"');
  });
  const legend = names.map(
    (name, at) => mark(at, LEFT + 6 + 130 * at, 60) + text(LEFT + 18 + 130 * at, 65, name),
  );
  // Each engine has a lane of its own in the row, so that close times do not hide each other.
  const dots = rows.flatMap(({ label, times }, row) => {
    const top = TOP + ROW * row;
    const dot = (ms, at) => {
      const [x, y] = [xOf(ms), Math.round(top + (ROW * (at + 0.75)) / (names.length + 0.5))];
      return Number.isFinite(ms)
        ? mark(at, x, y) + text(x + 11, y + 4, figure(ms), 'class="small"')
        : [];
    };
    return [
      `<line x1="16" x2="${RIGHT}" y1="${top + ROW}" y2="${top + ROW}"/>`,
      text(16, top + ROW / 2 + 4, label),
      ...times.flatMap(dot),
    ];
  });

  const title = `Time to count a query's hits on ${result.name}: further left is faster`;
  const height = end + BOTTOM;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${escaped(title)}</title>`,
    `<style>${STYLE}</style>`,
    `<rect class="back" width="${WIDTH}" height="${height}" rx="6"/>`,
    text(16, 30, title, 'class="title"'),
    ...legend,
    ...axis,
    ...dots,
    text(16, height - 12, `Geometric means, on a logarithmic axis. ${machine}`, 'class="small"'),
    '</svg>\n',
  ].join('\n');
}
