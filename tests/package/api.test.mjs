// The package's and the command line's public surface, one fact to a line, against a snapshot.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/process.mjs';
import { cli } from '../../scripts/products.mjs';

const SNAPSHOT = 'tests/golden/api.txt';

/** The declarations that the entries export, by file. */
const DECLARATIONS = {
  'pkg/dist/index': /open/,
  'pkg/dist/types': /./,
  'pkg/dist/error': /^(ErrorCode|XsiftError)$/,
  'pkg/dist/build': /./,
  'pkg/dist/collection': /^BuildDocument$/,
  'www/dist/query-element': /^Xsift/,
  'www/dist/search-element': /^Xsift/,
};

const read = (file) => readFileSync(join(root, file), 'utf8');
const oneLine = (text) => text.replace(/\s+/g, ' ').replace(/;$/, '');

/** A line for each member, and for each string of a union, so that an addition changes no line. */
function declarations([file, wanted]) {
  const text = read(`${file}.d.ts`).replace(/^ *\/\*\*.*?\*\/\n/gms, '');
  return text.split(/^(?=\S)(?!})/m).flatMap((block) => {
    const [head, ...members] = block.replace(/( {)?\n}\n$/, '').split(/(?: {)?\n {4}(?![ }])/);
    const name = head.match(/^export (?:declare )?(?:type|interface|class|function) (\w+)/)?.[1];
    if (!name || !wanted.test(name)) return [];
    if (head.includes(" = '")) return head.match(/'.*?'/g).map((one) => `${name}: ${one}`);
    const owned = members.filter((member) => member !== '#private;');
    const first = oneLine(head.trim().replace(/^export (declare )?/, ''));
    return [first, ...owned.map((member) => `${name}.${oneLine(member)}`)];
  });
}

async function entries() {
  const { exports, bin } = JSON.parse(read('package.json'));
  const lines = Object.entries(exports).map(([name, to]) => `entry ${name}: ${to.default ?? to}`);
  for (const entry of ['xsift', 'xsift/build', 'xsift/ui']) {
    for (const [name, value] of Object.entries(await import(entry))) {
      const attributes = value.observedAttributes ?? [];
      lines.push(`${entry} exports ${name}`, ...attributes.map((it) => `${name} observes ${it}`));
    }
  }
  return [...lines, ...Object.keys(bin).map((name) => `bin ${name}`)];
}

function commands() {
  const help = (...words) => execFileSync(cli, [...words, '--help'], { encoding: 'utf8' });
  const names = help()
    .match(/(?<=^ {2})[a-z]+/gm)
    .filter((name) => name !== 'help');
  return names.flatMap((name) => {
    const text = help(name);
    const options = text.match(/(?<=^ {2,6})(-\w, )?--[\w-]+( <.*?>)?/gm);
    return [text.match(/(?<=^Usage: ).*/m)[0], ...options.map((it) => `xsift ${name} ${it}`)];
  });
}

test('the public API is the snapshot', async () => {
  const types = Object.entries(DECLARATIONS).flatMap(declarations);
  const now = [...(await entries()), ...types, ...commands()];
  const kept = read(SNAPSHOT).trimEnd().split('\n');
  const lacking = (lines, others) => lines.filter((line) => !others.includes(line)).join('\n');
  assert.equal(lacking(kept, now), '', 'a released program may rely on these');
  assert.equal(lacking(now, kept), '', `these are new: add them to ${SNAPSHOT}`);
});
