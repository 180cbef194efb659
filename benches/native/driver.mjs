// An engine in a process of its own, as a runner for a `Stopwatch`. The program, a driver, loads its
// document and prints `ready`. It then answers each line, a query, with the milliseconds that it
// took, a space, and the count or an error.

import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { ScriptError } from '../../scripts/process.mjs';

/** `spell` rewrites a query for this engine. */
export async function startDriver({ command: [program, ...args], spell = (query) => query }) {
  const child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const closed = new Promise((resolve) => child.on('close', resolve));
  let cause = 'it ended';
  for (const emitter of [child, child.stdin]) {
    emitter.on('error', (error) => {
      cause = error.message;
    });
  }
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const nextLine = async () => {
    const { value, done } = await lines.next();
    if (done) throw new ScriptError(`${program} gave no answer: ${cause}`);
    return value;
  };

  await nextLine();
  return {
    prepare() {},
    async run({ query }) {
      child.stdin.write(`${spell(query)}\n`);
      const [, time, answer] = (await nextLine()).match(/^(\S+) (.*)/);
      const ms = Number(time);
      return /^\d+$/.test(answer) ? { ms, count: Number(answer) } : { ms, error: answer };
    },
    close() {
      child.kill('SIGKILL');
      return closed;
    },
  };
}
