// One Chromium, one server and one scratch folder for a test file.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { cli } from '../../scripts/products.mjs';
import { PACKAGE_ROUTES, serve } from '../../scripts/server.mjs';

/** Served as /data/. */
export const scratch = mkdtempSync(join(tmpdir(), 'xsift-test-'));

/** Read at each request, so a test file may add to it. */
export const routes = { ...PACKAGE_ROUTES, '/data/': scratch };

let started;

after(async () => {
  for (const running of (await started) ?? []) await running.close();
  rmSync(scratch, { recursive: true });
});

/** Indexes files or folders as /data/NAME.xsift, and returns the index's path. */
export function indexSource(name, ...sources) {
  const index = join(scratch, `${name}.xsift`);
  execFileSync(cli, ['build', ...sources, '-o', index], { stdio: 'pipe' });
  return index;
}

/** The same for documents given as `{ name: content }`, in the order of their names. */
export function indexDocuments(name, documents) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, xml] of Object.entries(documents)) writeFileSync(join(folder, file), xml);
  const files = Object.keys(documents).sort();
  return indexSource(name, ...files.map((file) => join(folder, file)));
}

/**
 * A test in a new tab, which fails on any console message that does not match `noise`. On the blank
 * page, `xsift` is the package and `failureOf(promise)` is a rejection as plain data.
 */
export function browserTest(name, body, { path = 'blank.html', noise, skip } = {}) {
  test(name, { skip }, async () => {
    started ??= Promise.all([launchChromium(), serve(routes)]);
    const [browser, server] = await started;
    const page = await browser.newPage();
    const messages = [];
    page.on('console', (message) => messages.push(message.text()));
    page.on('pageerror', (error) => messages.push(String(error)));
    try {
      await page.goto(server.url + path);
      if (path === 'blank.html') await page.evaluate(prepareBlankPage);
      await body(page);
      const unexpected = messages.filter((message) => !noise?.test(message));
      assert.deepEqual(unexpected, [], 'the console must stay silent');
    } finally {
      await page.close();
    }
  });
}

async function prepareBlankPage() {
  globalThis.xsift = await import('/pkg/dist/index.js');
  globalThis.failureOf = (promise) =>
    promise.then(
      () => ({ code: 'did not fail' }),
      (error) => {
        if (!(error instanceof xsift.XsiftError)) throw error;
        return { code: error.code, message: error.message, position: error.position };
      },
    );
}
