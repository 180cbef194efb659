// www/dist/offline.html: the page with all its files inside, into which `xsift page` puts an index.
// A page from `file://` can import no module, so the code is bundled.

import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bundle } from './bundle.mjs';
import { root, ScriptError } from './process.mjs';
import { step } from './stamp.mjs';

const OUTPUT = 'www/dist/offline.html';
const ENGINE = 'pkg/dist/wasm/full_bg.wasm';
const PAGE = ['www/index.html', 'www/page.css', 'www/icon.svg'];

const read = (name) => readFileSync(join(root, name));

export function buildOfflinePage() {
  const inputs = [...PAGE, ENGINE, 'www/src', 'pkg/src', 'scripts/offline.mjs'];
  step('offline', { inputs, outputs: [OUTPUT] }, () => writeFileSync(join(root, OUTPUT), page()));
}

function page() {
  const [html, style, icon] = PAGE.map((name) => read(name).toString().replaceAll('\r\n', '\n'));
  const code = bundle('www/dist/offline.js');
  if (/<!--|<\/?script/i.test(code)) throw new ScriptError('the code cannot stand in an HTML page');
  const policy = [
    "default-src 'none'",
    `script-src ${hash(code)} 'wasm-unsafe-eval'`,
    `style-src ${hash(style)}`,
    'img-src data:',
    'worker-src blob:',
  ].join('; ');
  const scripts = [
    embed('worker', bundle('pkg/dist/worker.js')),
    embed('engine', read(ENGINE)),
    '<!--index-->',
    `<script>${code}</script>`,
  ];
  const changes = [
    [/<title>/g, `<meta http-equiv="Content-Security-Policy" content="${policy}">\n<title>`],
    [/icon\.svg/g, `data:image/svg+xml;base64,${btoa(icon)}`],
    [/<link rel="stylesheet"[^>]*>/g, `<style>${style}</style>`],
    [/<script [^>]*><\/script>/g, ''],
    [/<xsift-query [^>]*>/g, '<xsift-query query="/*" link>'],
    [/<\/body>/g, `${scripts.join('\n')}\n</body>`],
  ];
  return changes.reduce((text, [place, content]) => {
    if (!place.test(text)) throw new ScriptError(`www/index.html no longer has ${place}`);
    return text.replace(place, () => content);
  }, html);
}

function embed(name, content) {
  const packed = gzipSync(content, { level: 9 }).toString('base64');
  return `<script type="application/gzip" class="${name}">${packed}</script>`;
}

function hash(text) {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
