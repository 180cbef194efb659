// What differs between the two products: how each is built, and its ready-made search box.

import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { output, root, ScriptError, say } from '../../scripts/process.mjs';
import { cli } from '../../scripts/products.mjs';
import { median } from '../measure.mjs';

/** As many as `<xsift-search>` shows at first. */
export const RESULTS = 5;

/** `name` is also the folder that it writes, and its module in engines/. */
export function xsiftSide(site) {
  return {
    name: 'xsift',
    native: [cli, 'site', site],
    npx: [process.execPath, join(root, 'pkg/bin/xsift.js'), 'site', site],
    box: '<script src="/xsift/search.js" defer></script><xsift-search></xsift-search>',
    result: '[role=option]',
  };
}

/** Of Pagefind's two complete search boxes, this is the smaller. */
export async function pagefindSide(site, selector) {
  const resolver = join(root, 'node_modules/pagefind/lib/resolveBinary.js');
  const { resolveBinaryPath } = await import(resolver);
  const options = ['--site', site, ...(selector ? ['--root-selector', selector] : [])];
  return {
    name: 'pagefind',
    native: [resolveBinaryPath(['pagefind_extended', 'pagefind']), ...options],
    npx: [process.execPath, join(root, 'node_modules/.bin/pagefind'), ...options],
    box: `<link rel="stylesheet" href="/pagefind/pagefind-ui.css"><div id="search"></div>
<script src="/pagefind/pagefind-ui.js"></script>
<script>new PagefindUI({ element: '#search', pageSize: ${RESULTS}, showImages: false });</script>`,
    result: '.pagefind-ui__result-link',
  };
}

/** The median seconds of a build from nothing. `how` is `native` or `npx`. */
export function timeBuild(side, how, site, runs) {
  say(`building with ${side.name}, ${how}`);
  const [command, ...args] = side[how];
  const once = () => {
    rmSync(join(site, side.name), { recursive: true, force: true });
    const start = performance.now();
    if (output(command, args) === undefined)
      throw new ScriptError(`\`${side[how].join(' ')}\` failed`);
    return (performance.now() - start) / 1000;
  };
  return median(Array.from({ length: runs }, once));
}

export function writtenFiles({ name }, site) {
  const names = readdirSync(join(site, name), { recursive: true });
  const files = names
    .map((file) => statSync(join(site, name, file)))
    .filter((file) => file.isFile());
  return { count: files.length, bytes: files.reduce((sum, { size }) => sum + size, 0) };
}

/** Writes a page for each search box, and `api.html`, which is empty. */
export function writeTestPages(sides, folder) {
  const head =
    '<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">';
  mkdirSync(folder);
  for (const { name, box } of [{ name: 'api', box: '' }, ...sides]) {
    writeFileSync(join(folder, `${name}.html`), `${head}<body>${box}`);
  }
}
