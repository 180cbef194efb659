import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { root } from '../../scripts/process.mjs';
import { cli } from '../../scripts/products.mjs';
import { Project, XML } from './project.mjs';

const project = new Project();
const tarball = project.installPacked();
const xsift = project.path('node_modules/.bin/xsift');

function outcome(program, args, input) {
  const options = { cwd: project.folder, encoding: 'utf8', input };
  const { status, stdout, stderr } = spawnSync(program, args, options);
  return { status, stdout, stderr };
}

test('npx xsift builds and queries', () => project.assertCommandWorks('npx', '--no', 'xsift'));

test('Node imports every entry and runs a query, with nothing on standard error', () => {
  const program = `
    import { writeFileSync } from 'node:fs';
    import { gzipSync } from 'node:zlib';
    import { open } from 'xsift';
    import { build } from 'xsift/build';
    import 'xsift/ui';
    const bytes = await build([{ name: 'a.xml', content: '${XML}' }], { worker: true });
    writeFileSync('node.xsift.gz', gzipSync(bytes));
    const index = await open('node.xsift.gz', { worker: true });
    console.log(await index.count('//item'), await index.count('1 to 3'));`;
  const printed = outcome(process.execPath, ['--input-type=module'], program);
  assert.deepEqual(printed, { status: 0, stdout: '2 3\n', stderr: '' });
});

test('npx xsift site writes what the native command does, and Node searches it by its path', () => {
  const page = (text) => `<!doctype html><html lang="en"><h1>Spices</h1><p>${text}`;
  project.write({ 'public/a b.html': page('Saffron'), 'native/a b.html': page('Pepper') });
  project.run('npx', ['--no', 'xsift', 'site', 'public']);
  project.write({ 'public/a b.html': page('Pepper') });
  project.run(xsift, ['site', 'public']);
  project.run(cli, ['site', 'native']);
  const [wasm, native] = ['public', 'native'].map((site) =>
    fs.readdirSync(project.path(`${site}/xsift`)).sort(),
  );
  assert.deepEqual(wasm, native);
  const program = `
    import { open } from 'xsift';
    const site = await open('public/xsift/manifest.json');
    console.log((await site.search('peper')).results[0].url, await site.count('//p'));`;
  const stdout = `${pathToFileURL(project.path('public/a b.html'))} 1\n`;
  const printed = outcome(process.execPath, ['--input-type=module'], program);
  assert.deepEqual(printed, { status: 0, stdout, stderr: '' });
});

test('the command in wasm answers as the native one does', () => {
  project.write({
    'docs/é b.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>',
    'docs/a.dtd': '<!ENTITY e "outside">',
    'docs/deep/c.html': '<p>one<p>two',
    'docs/d.xml.gz': gzipSync(XML),
    'bad.xml': '<a><b></a>',
  });
  for (const [args, status, input] of [
    [['build', 'docs', '-o', 'docs.xsift'], 0],
    [['query', 'docs.xsift', '//p | /a', '--json'], 0],
    [['info', 'docs.xsift'], 0],
    [['query', '-', '//item', '--count'], 0, XML],
    [['query', 'list.xml', '//item['], 1],
    [['query', 'missing.xsift', '/'], 1],
    [['build', 'bad.xml', '-o', 'docs.xsift'], 1],
    [['build', 'list.xml', '-o', 'no/folder.xsift'], 1],
    [['query'], 2],
  ]) {
    const [native, wasm] = [cli, xsift].map((program) => ({
      ...outcome(program, args, input),
      index: fs.readFileSync(project.path('docs.xsift')),
    }));
    assert.deepEqual(wasm, native, args.join(' '));
    assert.equal(wasm.status, status, args.join(' '));
  }
});

test('a closed pipe ends the command quietly', () => {
  project.write({ 'long.xml': `<r>${'<a>text</a>'.repeat(50_000)}</r>` });
  const line = 'set -o pipefail; "$0" query long.xml //a | head -1';
  const expected = { status: 0, stdout: '<a>text</a>\n', stderr: '' };
  assert.deepEqual(outcome('bash', ['-c', line, xsift]), expected);
});

test('publint and arethetypeswrong pass', () => {
  const tool = (name) => join(root, 'node_modules/.bin', name);
  project.run(tool('publint'), ['run', tarball, '--strict']);
  const noModules = [
    '--exclude-entrypoints',
    'query.wasm',
    'full.wasm',
    'search.wasm',
    'build.wasm',
  ];
  project.run(tool('attw'), [tarball, '--profile', 'esm-only', ...noModules]);
});

for (const [name, kB] of Object.entries({ query: 180, search: 40 })) {
  test(`the ${name} wasm is at most ${kB} kB gzipped`, () => {
    const wasm = fs.readFileSync(project.path(`node_modules/xsift/pkg/dist/wasm/${name}_bg.wasm`));
    const { length } = gzipSync(wasm, { level: 9 });
    assert.ok(length <= kB * 1000, `${length} bytes`);
  });
}
