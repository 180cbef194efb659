// `npm run bench -- --build`: the speed and the peak memory of the native `xsift build`.

import { mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { ScriptError } from '../scripts/process.mjs';
import { indexPath } from '../scripts/products.mjs';
import { timeCommand } from './command.mjs';
import { median } from './measure.mjs';

export function measureBuild({ name, source }, count) {
  const index = indexPath(`timed-${name}`);
  mkdirSync(dirname(index), { recursive: true });
  const runs = Array.from({ length: count }, () => {
    const { error, output: _, ...cost } = timeCommand(['build', source, '-o', index]);
    if (error) throw new ScriptError(`the build of ${source} failed: ${error}`);
    return cost;
  });
  return { name, sourceBytes: statSync(source).size, runs };
}

export function buildReport({ name, sourceBytes, runs }) {
  const megabytes = sourceBytes / 1e6;
  const timing = (field) => {
    const seconds = median(runs.map((run) => run[field]));
    return `${seconds.toFixed(2)} s, ${(megabytes / seconds).toFixed(0)} MB/s`;
  };
  const peak = Math.max(...runs.map((run) => run.peakBytes));
  const memory = `${(peak / 1e6).toFixed(0)} MB, ${(peak / sourceBytes).toFixed(2)} × the source`;
  return `| Document | Source | Elapsed | Processor time | Peak memory |
| --- | --- | --- | --- | --- |
| ${name} | ${megabytes.toFixed(1)} MB | ${timing('seconds')} | ${timing('cpuSeconds')} | ${memory} |`;
}
