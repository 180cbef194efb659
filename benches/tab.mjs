// An engine in a tab of its own, as a runner for a `Stopwatch`. timer.mjs is the other end.

import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root, ScriptError, say } from '../scripts/process.mjs';
import { buildIndex } from '../scripts/products.mjs';
import { PACKAGE_ROUTES, serve } from '../scripts/server.mjs';
import { step, targetFolder } from '../scripts/stamp.mjs';
import { Stopwatch } from './measure.mjs';

/** Its module imports others by name, which a browser cannot follow. */
function bundleFontoxpath() {
  const outfile = join(targetFolder, 'peers/fontoxpath.js');
  const stdin = { contents: "export * from 'fontoxpath'", resolveDir: root };
  step('fontoxpath', { inputs: ['package-lock.json'], outputs: [outfile] }, () => {
    const { buildSync } = createRequire(import.meta.url)('esbuild');
    buildSync({ stdin, bundle: true, format: 'esm', outfile });
  });
  return outfile;
}

async function startTab(browser, url, engine, namespaces) {
  const page = await browser.newPage();
  await page.goto(`${url}blank.html`);
  if (!(await page.evaluate(() => crossOriginIsolated))) {
    throw new ScriptError('the page is not cross-origin isolated, so its timer is too coarse');
  }
  const inPage = async ([name, args]) => (await import('/benches/timer.mjs'))[name](...args);
  const call = (name, ...args) => page.evaluate(inPage, [name, args]);
  await call('use', engine, namespaces);
  return {
    call,
    prepare: () => call('prepare'),
    run: (entry) => call('run', entry),
    close: () => page.close(),
  };
}

/**
 * Times a workload's opening and queries in each of `engines`, which maps a name in the results to
 * `{ module, more?, ...settings }`: a module in engines/, a function of the stopwatch that measures
 * more, and the stopwatch's settings.
 */
export async function measureInTabs(browser, workload, engines) {
  const { name, source, options, queries, namespaces = {} } = workload;
  const index = workload.index ?? buildIndex(name, source, options);
  const server = await serve({
    ...PACKAGE_ROUTES,
    '/benches/': 'benches',
    '/fontoxpath.js': bundleFontoxpath(),
    '/libxml2-wasm/': 'node_modules/libxml2-wasm/lib',
    '/source.xml': source,
    '/index.xsift': index,
  });
  const [sourceBytes, indexBytes] = [source, index].map((file) => statSync(file).size);
  const result = { name, sourceBytes, indexBytes, queries, engines: {} };
  try {
    for (const [label, { module, more, ...settings }] of Object.entries(engines)) {
      say(`timing ${label} on ${name}`);
      const watch = new Stopwatch(
        () => startTab(browser, server.url, module, namespaces),
        settings,
      );
      const open = await watch.repeat((tab) => tab.call('open'));
      const measured = {
        limitMs: watch.settings.limitMs,
        open,
        queries: await watch.time(queries),
      };
      result.engines[label] = { ...measured, ...(await more?.(watch)) };
      await watch.close();
    }
    return result;
  } finally {
    server.close();
  }
}
