// A write that fails or is killed leaves the earlier index or site whole, natively and in wasm.

import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/process.mjs';
import { cli } from '../../scripts/products.mjs';
import { Project } from './project.mjs';

const project = new Project();
const COMMANDS = { native: [cli], wasm: [process.execPath, join(root, 'pkg/bin/xsift.js')] };
const env = { ...process.env, XSIFT_PACKAGE: root };

const words = (stem, count) => Array.from({ length: count }, (_, n) => `${stem}${n * 7919}`);

function writePages(folder, stem, count) {
  const page = `<!doctype html><html lang="en"><h1>${stem}</h1><p>${words(stem, count).join(' ')}`;
  project.write({ [`${folder}/a.html`]: page });
}

function contents(folder) {
  const names = fs.readdirSync(project.path(folder)).sort();
  return names.map((name) => [name, fs.readFileSync(project.path(`${folder}/${name}`))]);
}

const answer = (...args) => execFileSync(cli, args, { cwd: project.folder, encoding: 'utf8' });

for (const [kind, [program, ...first]] of Object.entries(COMMANDS)) {
  const options = { cwd: project.folder, encoding: 'utf8', env };
  /** Runs the command after a line of shell. */
  const runAfter = (line, args) =>
    spawnSync('bash', ['-c', `${line}; exec "$@"`, '-', program, ...first, ...args], options);

  for (const [what, out, source, args] of [
    ['index', 'out', 'out/a.xsift', (at) => ['build', `${at}/a.html`, '-o', `${at}/out/a.xsift`]],
    ['site', 'xsift', 'xsift/manifest.json', (at) => ['site', at]],
  ]) {
    /** Writes the earlier output, and then pages that would give a much larger one. */
    const prepare = (name) => {
      const at = `${kind}-${what}-${name}`;
      writePages(at, 'earlier', 10);
      fs.mkdirSync(project.path(`${at}/${out}`));
      assert.equal(runAfter(':', args(at)).status, 0);
      writePages(at, 'later', 60_000);
      const title = () => {
        answer('info', `${at}/${source}`, '--verify');
        return answer('query', `${at}/${source}`, 'string(//h1)').trim();
      };
      return { at, title, before: contents(`${at}/${out}`) };
    };

    // A bound on a file's size fails a write partway, as a full disk does.
    test(`a full disk leaves the earlier ${what} and no draft (${kind})`, () => {
      const { at, before } = prepare('full');
      const { status, stderr } = runAfter('trap "" XFSZ; ulimit -f 64', args(at));
      assert.deepEqual([status, /^error: .*too large/m.test(stderr)], [1, true], stderr);
      assert.deepEqual(contents(`${at}/${out}`), before);
    });

    test(`a kill in mid-write leaves a whole ${what}, and the next run works (${kind})`, async () => {
      const { at, title } = prepare('kill');
      const child = spawn(program, [...first, ...args(at)], { ...options, stdio: 'ignore' });
      const watcher = fs.watch(project.path(`${at}/${out}`), () => child.kill('SIGKILL'));
      await once(child, 'exit');
      watcher.close();
      assert.match(title(), /^(earlier|later)$/);
      assert.equal(runAfter(':', args(at)).status, 0);
      assert.equal(title(), 'later');
    });

    // Root may write anywhere, unless it gives up that right.
    const isRoot = process.getuid() === 0;
    const unprivileged = 'set -- setpriv --bounding-set=-dac_override "$@"';
    const skip = isRoot && runAfter(unprivileged, ['--version']).status !== 0 && 'needs setpriv';
    test(`an unwritable folder leaves the earlier ${what} (${kind})`, { skip }, () => {
      const { at, before } = prepare('locked');
      fs.chmodSync(project.path(`${at}/${out}`), 0o555);
      const { status, stderr } = runAfter(isRoot ? unprivileged : ':', args(at));
      fs.chmodSync(project.path(`${at}/${out}`), 0o755);
      assert.deepEqual([status, /^error: .*permission denied/im.test(stderr)], [1, true], stderr);
      assert.deepEqual(contents(`${at}/${out}`), before);
    });
  }
}
