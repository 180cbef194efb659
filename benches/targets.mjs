// The project's targets for speed and size, and whether a run meets them.

import { median } from './measure.mjs';
import { PAGE_GROUPS, PAGE_HITS } from './peers.mjs';
import { figure, groupMean, groupsOf, table, timeOf } from './report.mjs';

const RIVALS = ['DOM', 'libxml2-wasm'];
const LEADS = { all: 100, path: 500, twig: 50, axes: 30, text: 30, value: 5 };
/** Below this, a query may be slower than a peer's. */
const NOTICEABLE_MS = 1;
const PAGE_MS = 16;
const OPEN_RATIO = 2;
const WORKING_MB = 32;
const INDEX_PERCENT = 33;
const BUILD_MB_PER_SECOND = 50;

const ms = (time) => `${figure(time)} ms`;
const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;

/** For each query, the time of the fastest of `peers` that did not fail. */
function fastest({ queries, engines }, peers) {
  return queries.map((_, at) => {
    const times = peers.map((peer) => timeOf(engines[peer].queries[at]));
    const finished = times.filter((time) => !Number.isNaN(time));
    return finished.length > 0 ? Math.min(...finished) : Number.NaN;
  });
}

function speedRows(result, rivals) {
  const [ours, theirs] = [result.engines.xsift.queries.map(timeOf), fastest(result, rivals)];
  const lead = (what, group) => {
    const [our, their] = [ours, theirs].map((times) => groupMean(result, times, group));
    const least = LEADS[group ?? 'all'];
    const measured = `${figure(their / our)} times: ${ms(our)} against ${ms(their)}`;
    return { what, measured, target: `${least} times faster`, met: their / our >= least };
  };
  const never = (what, measured, met) => {
    const target = `no slower, or under ${NOTICEABLE_MS} ms`;
    return { what, measured, target, met, onAnyDocument: true };
  };
  const losses = result.queries.flatMap(({ id }, at) =>
    ours[at] >= NOTICEABLE_MS && ours[at] > theirs[at]
      ? [never(`Query ${id}`, `${ms(ours[at])} against ${ms(theirs[at])}`, false)]
      : [],
  );
  const isMet = losses.length === 0 && !ours.some(Number.isNaN);
  const groups = groupsOf(result).filter((group) => group in LEADS);
  return [
    lead(`All ${ours.length} queries`),
    ...groups.map((group) => lead(`\`${group}\``, group)),
    never('Any one query', `${losses.length} of ${ours.length} lost`, isMet),
    ...losses,
  ];
}

function pageRow(pages) {
  const times = pages.map(timeOf);
  return {
    what: `The first ${PAGE_HITS} hits as XML (${PAGE_GROUPS.join(', ')})`,
    measured: `median ${ms(median(times))}, slowest ${ms(Math.max(...times))}`,
    target: `median under ${PAGE_MS} ms`,
    met: median(times) < PAGE_MS,
  };
}

function writeRow({ xsift, DOM }, { query }, at) {
  const [ours, theirs] = [xsift, DOM].map((engine) => engine && timeOf(engine.writes[at]));
  return {
    what: `Writing out all hits of \`${query}\``,
    measured: DOM ? `${ms(ours)} against ${ms(theirs)}` : ms(ours),
    target: 'no slower than XMLSerializer',
    met: DOM && ours <= theirs,
  };
}

function loadRows({ sourceBytes, indexBytes, gzipped, engines }) {
  const { loading, memoryBytes, pagesMemoryBytes } = engines.xsift;
  const [open, fetch] = [loading.open.ms, loading.fetch.ms];
  const percent = (100 * indexBytes) / sourceBytes;
  return [
    {
      what: 'Open, over a bare fetch',
      measured: `${figure(open / fetch)} times: ${ms(open)} against ${ms(fetch)}`,
      target: `at most ${OPEN_RATIO} times`,
      met: open <= OPEN_RATIO * fetch,
    },
    {
      what: 'Memory after the queries, less the index',
      measured: megabytes(memoryBytes - indexBytes),
      target: `at most ${WORKING_MB} MB`,
      met: memoryBytes - indexBytes <= WORKING_MB * 1e6,
    },
    {
      what: `The same after their first ${PAGE_HITS} hits, however large`,
      measured: megabytes(pagesMemoryBytes - indexBytes),
    },
    {
      what: 'Index size',
      measured: `${figure(percent)}%: ${megabytes(indexBytes)} of ${megabytes(sourceBytes)}`,
      target: `at most ${INDEX_PERCENT}% of the source`,
      met: percent <= INDEX_PERCENT,
    },
    {
      what: 'Index size, gzipped',
      measured: `${megabytes(gzipped.indexBytes)} against ${megabytes(gzipped.sourceBytes)}`,
      target: 'at most the gzipped source',
      met: gzipped.indexBytes <= gzipped.sourceBytes,
    },
  ];
}

/** All targets but one are set for XMark factor 1. Other documents get the figures alone. */
function targetTable({ name, factor }, rows) {
  const cells = ({ what, measured, target, met, onAnyDocument }) => {
    if (!target || (factor !== 1 && !onAnyDocument)) return [what, measured, '', ''];
    return [what, measured, target, { true: 'yes', false: 'NO' }[met] ?? 'not compared'];
  };
  return table([name, 'Measured', 'Target', 'Met'], rows.map(cells), 4);
}

export function browserTargets(result) {
  const { queries, pages, writes, engines } = result;
  const rivals = queries.length > 0 ? RIVALS.filter((peer) => peer in engines) : [];
  const rows = [
    ...(rivals.length > 0 ? speedRows(result, rivals) : []),
    ...(pages.length > 0 ? [pageRow(engines.xsift.pages)] : []),
    ...writes.map((entry, at) => writeRow(engines, entry, at)),
    ...loadRows(result),
  ];
  const against = `${rivals.length > 1 ? 'the faster of ' : ''}${rivals.join(' and ')}`;
  const note = `Leads are of geometric means, against ${against} for each query.\n\n`;
  return `${rivals.length > 0 ? note : ''}${targetTable(result, rows)}`;
}

export function nativeTargets(result) {
  const { xsift, ...peers } = result.engines;
  const lead = (group) => {
    const mean = (engine) => groupMean(result, engine.queries.map(timeOf), group);
    const leads = Object.entries(peers).map(([peer, engine]) => [peer, mean(engine) / mean(xsift)]);
    return {
      what: `Native \`${group}\``,
      measured: leads.map(([peer, times]) => `${figure(times)} times ${peer}`).join(', '),
      target: 'ahead of each',
      met: leads.every(([, times]) => times > 1),
    };
  };
  const speed = result.sourceBytes / 1e6 / median(result.build.runs.map(({ seconds }) => seconds));
  const build = {
    what: 'Native build',
    measured: `${figure(speed)} MB/s`,
    target: `${BUILD_MB_PER_SECOND} MB/s`,
    met: speed >= BUILD_MB_PER_SECOND,
  };
  const groups = Object.keys(peers).length > 0 ? groupsOf(result) : [];
  return targetTable(result, [...groups.map(lead), build]);
}
