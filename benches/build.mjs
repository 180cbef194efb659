// `npm run bench -- --build`: the speed and the peak memory of the native `xsift build`.

import { spawnSync } from 'node:child_process';
import { mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { ScriptError, which } from '../scripts/process.mjs';
import { cli, indexPath } from '../scripts/products.mjs';
import { median } from './measure.mjs';

/** Node cannot ask for a child's peak memory, but GNU time can. */
function buildOnce(time, source, index) {
  const command = ['-f', '%U %S %M', cli, 'build', source, '-o', index];
  const start = performance.now();
  const { status, stderr } = spawnSync(time, command, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new ScriptError(`the build under ${time} failed:\n${stderr}`);
  const [user, system, kibibytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, peakBytes: kibibytes * 1024 };
}

export function measureBuild({ name, source }, count) {
  const time = which('gtime', 'time');
  if (!time) throw new ScriptError('--build needs GNU time: apt-get install time');
  const index = indexPath(`timed-${name}`);
  mkdirSync(dirname(index), { recursive: true });
  const runs = Array.from({ length: count }, () => buildOnce(time, source, index));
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
