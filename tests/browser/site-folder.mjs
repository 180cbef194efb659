// Small sites for the tests, under /data/.

import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cli } from '../../scripts/products.mjs';
import { scratch } from './harness.mjs';

export function html(title, body, { language = 'en' } = {}) {
  const head = `<meta charset="utf-8"><title>${title}</title><link rel="icon" href="/icon.svg">`;
  return `<!doctype html><html lang="${language}">${head}<main><h1>${title}</h1>${body}</main>`;
}

/** Writes `{ name: content }`, runs `xsift site`, and returns the folder. */
export function writeSite(name, pages, ...flags) {
  const folder = join(scratch, name);
  for (const [file, content] of Object.entries(pages)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
  execFileSync(cli, ['site', folder, ...flags], { stdio: 'pipe' });
  return folder;
}

/** The names of the files that the page and its workers ask for from now on. */
export function watch(page) {
  const names = [];
  page.on('request', (request) => names.push(request.url().replace(/.*\//, '')));
  return names;
}
