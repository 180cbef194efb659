// The cost of one run of the native command line.

import { spawnSync } from 'node:child_process';
import { cli } from '../scripts/products.mjs';
import { ensureGnuTime } from '../scripts/toolchain.mjs';

/**
 * `{ seconds, cpuSeconds, peakBytes, output, error? }`. The command is stopped after `cpuLimit`
 * seconds of processor time. With `discard`, what it prints goes nowhere.
 */
export function timeCommand(args, { cpuLimit = 'unlimited', discard = false } = {}) {
  const timed = [ensureGnuTime(), '-f', '%U %S %M', cli, ...args];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    'sh',
    ['-c', `ulimit -t ${cpuLimit} && exec "$@"`, 'sh', ...timed],
    { encoding: 'utf8', stdio: ['ignore', discard ? 'ignore' : 'pipe', 'pipe'] },
  );
  const seconds = (performance.now() - start) / 1000;
  const lines = stderr.trim().split('\n');
  const [user, system, kibibytes] = lines.pop().split(' ').map(Number);
  const cost = { seconds, cpuSeconds: user + system, peakBytes: kibibytes * 1024 };
  return { ...cost, output: stdout?.trim(), error: status === 0 ? undefined : lines.join(' ') };
}
