// `xsift serve` and `xsift page` from the installed package, natively and under Node.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { launchChromium } from '../../scripts/browser.mjs';
import { cli } from '../../scripts/products.mjs';
import { Project, XML } from './project.mjs';

const MARKUP = '<img src=x onerror=alert(1)>';
const SCRIPT = `</script><!--<script>alert(1)</script>${MARKUP}`;

const project = new Project();
project.installPacked();
project.write({
  'docs/list.xml': XML,
  [`docs/${MARKUP}.xml`]: `<note><![CDATA[${SCRIPT}]]></note>`,
  'docs/page.html': '<!doctype html><p @click="go" id="p">Text</p>',
});
const env = { XSIFT_PACKAGE: project.path('node_modules/xsift') };
const programs = { native: cli, npx: project.path('node_modules/.bin/xsift') };
const browser = await launchChromium();
after(() => browser.close());

async function startServer(context, program) {
  const options = { cwd: project.folder, env: { ...process.env, ...env } };
  const server = spawn(program, ['serve', 'docs', '--port', '0'], options);
  context.after(() => server.kill());
  for await (const line of createInterface(server.stdout)) return line.match(/http:\S+/)[0];
  assert.fail(`the server stopped: ${await server.stderr.toArray()}`);
}

/** Runs `body` in a tab that must stay silent, and must never have markup from outside. */
async function inTab(url, body) {
  const page = await browser.newPage();
  page.setDefaultTimeout(15_000);
  const messages = [];
  for (const type of ['console', 'pageerror', 'dialog']) {
    page.on(type, (event) => messages.push(event.text?.() ?? `${type}: ${event}`));
  }
  await page.goto(url);
  await page.locator('.about').waitFor();
  await body(page);
  assert.equal(await page.locator('xsift-query :is(img, script)').count(), 0);
  assert.deepEqual(messages, []);
  await page.close();
}

async function shown(page, selector = '.xml') {
  await page.locator('.output[aria-busy="false"]').waitFor({ state: 'attached' });
  return page.locator(selector).allTextContents();
}

async function ask(page, query) {
  await page.getByRole('textbox').fill(query);
  return shown(page);
}

async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run({ preload: false }));
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
    [],
  );
}

async function assertAnswers(page) {
  assert.deepEqual(await ask(page, '//item[2]'), ['<item>Pepper</item>']);
  assert.equal(page.workers().length, 1);
  assert.deepEqual(await ask(page, '/note/text()'), [SCRIPT]);
  assert.deepEqual(await shown(page, '.document'), [`${MARKUP}.xml`]);
}

for (const [name, program] of Object.entries(programs)) {
  test(`${name} serve answers queries, and gives out only its own files`, async (context) => {
    const url = await startServer(context, program);
    await inTab(url, assertAnswers);
    const status = async (path, options) => {
      const [response] = await once(request(url, { path, ...options }).end(), 'response');
      return response.resume().statusCode;
    };
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    assert.equal(await status('/index.xsift?v=1', { headers: { host: 'localhost:1' } }), 200);
    for (const path of [
      '/list.xml',
      '/package.json',
      '/www/dist/../../package.json',
      '/pkg/dist/',
    ]) {
      assert.equal(await status(path), 404, path);
    }
    for (const host of ['other.test', 'localhost.other.test', '127.0.0.1.other.test']) {
      assert.equal(await status('/index.xsift', { headers: { host } }), 403, host);
    }
    assert.equal(await status('/', { method: 'POST' }), 405);
    const again = () =>
      project.run(program, ['serve', 'docs', '--port', new URL(url).port], { env });
    assert.throws(again, { status: 1, stderr: /cannot listen on port \d+: .*in use/ });
  });

  test(`${name} page writes one file that works from file://`, async () => {
    project.run(program, ['page', 'docs', '-o', `${name}.html`], { env });
    await inTab(pathToFileURL(project.path(`${name}.html`)).href, async (page) => {
      await assertAnswers(page);
      await assertAccessible(page);
    });
    const over = () =>
      project.run(program, ['page', 'docs/page.html', '-o', 'docs/page.html'], { env });
    assert.throws(over, { status: 2, stderr: /would replace its source/ });
  });
}

test('without the web files, the error says how to get them', () => {
  const run = () =>
    project.run(cli, ['page', 'docs', '-o', '-'], { env: { XSIFT_PACKAGE: 'docs' } });
  assert.throws(run, { status: 1, stderr: /not in:\n {2}docs\nRun `npm run build`/ });
});

test('the outline writes queries, and a link brings one back', async (context) => {
  const url = await startServer(context, cli);
  await inTab(url, async (page) => {
    await page.getByRole('button', { name: 'Inside list' }).press('Enter');
    await page.getByRole('button', { name: 'item 2' }).press('Enter');
    assert.deepEqual(await shown(page), ['<item>Salt</item>', '<item>Pepper</item>']);
    assert.equal(page.url(), `${url}#q=/list/item`);
    await page.getByRole('button', { name: 'Inside body' }).click();
    await page.getByRole('button', { name: '@click' }).click();
    assert.deepEqual(await shown(page), ['go']);

    const text = `${SCRIPT} + 100% & #`;
    await ask(page, `'${text}'`);
    await inTab(page.url(), async (other) => {
      await other.locator('.item').waitFor();
      assert.deepEqual(await shown(other), [text]);
    });
  });
});

test('axe-core finds nothing, in light and dark, wide and narrow', async (context) => {
  await inTab(await startServer(context, cli), async (page) => {
    await page.getByRole('button', { name: 'Plan' }).click();
    for (const [colorScheme, width] of [
      ['light', 1200],
      ['dark', 320],
    ]) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      await ask(page, "//*[contains(., 'e')]");
      await page.locator('.plan', { hasText: 'result: ' }).waitFor();
      await assertAccessible(page);
      await ask(page, '//');
      await page.getByRole('option').first().waitFor();
      await page.keyboard.press('ArrowDown');
      await assertAccessible(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }
  });
});

test('own files are indexed in the tab, and the index can be saved and opened', async (context) => {
  await inTab(await startServer(context, cli), async (page) => {
    const drop = async (name, content) => {
      const dataTransfer = await page.evaluateHandle(
        ([name, content]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([content], name));
          return transfer;
        },
        [name, content],
      );
      await page.locator('.frame').dispatchEvent('drop', { dataTransfer });
    };
    await drop(`${MARKUP}.xml`, '<a><b></a>');
    assert.equal((await page.getByRole('alert').textContent()).split(':')[0], `${MARKUP}.xml`);
    assert.deepEqual(await ask(page, 'count(//item)'), ['2']);

    await drop('own.xml', '<own><item/></own>');
    const saving = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Download the index' }).click();
    const saved = await saving;
    assert.deepEqual([await shown(page), saved.suggestedFilename()], [['1'], 'own.xsift']);
    assert.equal(project.run(cli, ['query', await saved.path(), '/*']), '<own><item/></own>\n');

    const picker = page.locator('input[type=file]');
    await picker.setInputFiles([project.path('docs/list.xml'), project.path('docs/page.html')]);
    await page.locator('.about', { hasText: '2 documents' }).waitFor();
    const buffer = readFileSync(await saved.path());
    await picker.setInputFiles({ name: 'own.xsift', mimeType: 'application/octet-stream', buffer });
    await page.getByRole('button', { name: 'own 1' }).waitFor();
  });
});
