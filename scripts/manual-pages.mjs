// Renders README.md, ARCHITECTURE.md and docs/ as a site whose links all work, under any path.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Marked, Renderer } from 'marked';
import { root, ScriptError } from './process.mjs';

const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const read = (source) => readFileSync(join(root, source), 'utf8');
const pageName = (source) =>
  source === 'README.md' ? 'index.html' : source.replace(/\.md$/, '.html');
const relative = (from, to) => posix.relative(posix.dirname(from), to);

/** In the order in which the README links to them, and the others after. */
function sources() {
  const docs = readdirSync(join(root, 'docs')).map((name) => `docs/${name}`);
  const all = [...docs.filter((name) => name.endsWith('.md')), 'ARCHITECTURE.md'];
  const listed = Array.from(read('README.md').matchAll(/^\| *\[.*?\]\((.*?)\)/gm), ([, to]) => to);
  return [...new Set(['README.md', ...listed.filter((name) => all.includes(name)), ...all])];
}

/** Ids as GitHub makes them, so that one link works in both places. */
function headingIds() {
  const seen = new Map();
  return (heading) => {
    const id = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    const earlier = seen.get(id) ?? 0;
    seen.set(id, earlier + 1);
    return earlier > 0 ? `${id}-${earlier}` : id;
  };
}

/** A page's HTML. The other files that it links to are copied into `folder`. */
function content(source, pages, folder) {
  const idOf = headingIds();
  const walkTokens = (token) => {
    if (!['link', 'image'].includes(token.type) || /^(#|\w+:)/.test(token.href)) return;
    const [path, anchor] = token.href.split('#');
    const target = posix.join(posix.dirname(source), path);
    const name = pages.includes(target) ? pageName(target) : target;
    try {
      if (name === target) cpSync(join(root, target), join(folder, target));
    } catch (error) {
      throw new ScriptError(`${source} links to ${token.href}: ${error.message}`);
    }
    token.href = relative(source, name) + (anchor ? `#${anchor}` : '');
  };
  const renderer = {
    heading({ tokens, depth }) {
      const id = idOf(this.parser.parseInline(tokens, this.parser.textRenderer));
      return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    // What scrolls sideways must be reachable by keyboard.
    table(token) {
      return `<div class="table" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>\n`;
    },
    code: ({ text }) => `<pre tabindex="0"><code>${escaped(text)}</code></pre>\n`,
  };
  return new Marked({ walkTokens, renderer }).parse(read(source));
}

function page(source, titles, body) {
  const to = (name) => relative(source, name);
  const entries = Array.from(titles, ([other, title]) => {
    const current = other === source ? ' aria-current="page"' : '';
    return `<a href="${to(pageName(other))}"${current}>${title}</a>`;
  });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${titles.get(source)}</title>
<link rel="icon" href="${to('icon.svg')}">
<link rel="stylesheet" href="${to('manual.css')}">
<script src="${to('xsift/search.js')}" defer></script>
<header>
<a href="${to('index.html')}"><img src="${to('icon.svg')}" alt="" width="28" height="28">xsift</a>
<xsift-search dialog></xsift-search>
</header>
<nav aria-label="Manual">
${entries.join('\n')}
</nav>
<main>
${body}</main>
</html>
`;
}

/** Replaces `folder` with the manual, and returns its pages' names. */
export function renderManual(folder) {
  const pages = sources();
  const title = (source) => /^# (.*)/m.exec(read(source))?.[1].replaceAll('`', '') ?? source;
  const titles = new Map(pages.map((source) => [source, escaped(title(source))]));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'docs'), { recursive: true });
  for (const name of ['icon.svg', 'manual.css'])
    cpSync(join(root, 'www', name), join(folder, name));
  for (const source of pages) {
    const html = page(source, titles, content(source, pages, folder));
    writeFileSync(join(folder, pageName(source)), html);
  }
  return pages.map(pageName);
}
