// One program, as a plain module and through each bundler. It must get its workers and both
// engines everywhere.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { promisify } from 'node:util';
import * as vite from 'vite';
import webpack from 'webpack';
import { launchChromium } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/server.mjs';
import { Project, XML } from './project.mjs';

const project = new Project();
project.installPacked();
const browser = await launchChromium();
after(() => browser.close());

const program = (index, builder, ui) => `
  import { open } from '${index}';
  import { build } from '${builder}';
  import '${ui}';
  build([{ name: 'a.xml', content: '${XML}' }], { worker: true })
    .then((bytes) => open(bytes, { worker: true }))
    .then((index) => index.query('let $all := //item return $all[2]'))
    .then(({ items }) => items[0].text, String)
    .then((text) => { document.title = text; });`;
const html = (script) =>
  `<!doctype html><link rel="icon" href="icon.svg"><script type="module" src="${script}"></script>`;
const ICON = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const unbundled = ['pkg/dist/index.js', 'pkg/dist/build.js', 'www/dist/ui.js'];

project.write({
  'index.html': html('./main.js'),
  'main.js': program('xsift', 'xsift/build', 'xsift/ui'),
  'plain.html': html('./plain.js'),
  'plain.js': program(...unbundled.map((file) => `./node_modules/xsift/${file}`)),
  'icon.svg': ICON,
});

async function assertRuns(url) {
  const page = await browser.newPage();
  const messages = [];
  let workers = 0;
  page.on('console', (message) => messages.push(message.text()));
  page.on('pageerror', (error) => messages.push(String(error)));
  page.on('worker', () => workers++);
  await page.goto(url);
  await page.waitForFunction(() => document.title !== '').catch((error) => messages.push(error));
  const seen = {
    title: await page.title(),
    workers,
    // A worker that failed would have been terminated.
    running: page.workers().some((worker) => !worker.url().includes('build-')),
    element: await page.evaluate(() => Boolean(customElements.get('xsift-query'))),
    messages: messages.filter((message) => !/^\[vite\] connect/.test(message)),
  };
  await page.close();
  assert.deepEqual(seen, {
    title: 'Pepper',
    workers: 2,
    running: true,
    element: true,
    messages: [],
  });
}

/** Under a sub-path, with the server's strict policy. */
async function assertHosted(folder, page) {
  const server = await serve({ '/deep/er/': project.path(folder) });
  await assertRuns(`${server.url}deep/er/${page}`).finally(server.close);
}

test('a plain module script', () => assertHosted('.', 'plain.html'));

test('Vite, in development', async () => {
  const settings = { root: project.folder, logLevel: 'warn', server: { host: '127.0.0.1' } };
  const server = await (await vite.createServer(settings)).listen();
  await assertRuns(server.resolvedUrls.local[0]).finally(() => server.close());
});

test('Vite, built', async () => {
  const warnings = [];
  const customLogger = { ...vite.createLogger('warn'), warn: (line) => warnings.push(line) };
  const build = {
    outDir: 'vite',
    assetsInlineLimit: (file) => (/svg$/.test(file) ? false : undefined),
  };
  await vite.build({ root: project.folder, base: './', logLevel: 'warn', customLogger, build });
  assert.deepEqual(warnings, []);
  await assertHosted('vite', 'index.html');
});

test('webpack', async () => {
  const stats = await promisify(webpack)({
    mode: 'production',
    context: project.folder,
    entry: './main.js',
    // Its hint that any asset over 244 KiB is large.
    performance: false,
    output: { path: project.path('webpack') },
  });
  const { errors, warnings } = stats.toJson();
  assert.deepEqual([...errors, ...warnings], []);
  const page = html('main.js').replace('type="module"', 'defer');
  project.write({ 'webpack/index.html': page, 'webpack/icon.svg': ICON });
  await assertHosted('webpack', 'index.html');
});
