// The sites that are searched, each copied to a folder that the builders may write in, and their queries.

import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { inflateSync } from 'node:zlib';
import { output, ScriptError, which } from '../../scripts/process.mjs';
import { seeded } from '../../scripts/random.mjs';
import { unpackedDebianPackage } from '../../scripts/toolchain.mjs';

const SEED = 20_240_607;
const RANKED_NAMES = 150;
const RUST_PAGES = 10_000;
const WORDS = 'string file error thread memory iterator socket format buffer path'.split(' ');
const PYTHON_LISTINGS = /^(genindex.*|py-modindex|contents|search)\.html$/;

function pagesOf(folder) {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new ScriptError(`${folder} is not a folder`);
  }
  const isPage = (name) => name.endsWith('.html') && fs.statSync(join(folder, name)).isFile();
  const pages = fs.readdirSync(folder, { recursive: true }).filter(isPage).sort();
  if (pages.length === 0) throw new ScriptError(`${folder} has no .html files`);
  return pages;
}

function sample(items, count, random) {
  const rest = [...items];
  const draw = () => rest.splice(Math.floor(random() * rest.length), 1)[0];
  return Array.from({ length: Math.min(count, rest.length) }, draw);
}

function dropLetter(name, random) {
  const [letter] = sample(name.matchAll(/\p{L}/gu), 1, random);
  return letter ? name.slice(0, letter.index) + name.slice(letter.index + letter[0].length) : name;
}

/** The Python objects of a Sphinx inventory: four lines of text, then zlib. */
function inventory(file) {
  if (!fs.existsSync(file)) throw new ScriptError(`${file} is missing`);
  const bytes = fs.readFileSync(file);
  let start = 0;
  for (let line = 0; line < 4; line++) start = bytes.indexOf('\n', start) + 1;
  const text = inflateSync(bytes.subarray(start)).toString();
  const entries = text.matchAll(/^(\S+) py:\S+ -?\d+ ([^#\s]+)/gm);
  return new Map(Array.from(entries, ([, name, page]) => [name, page]));
}

function downloadPythonManual() {
  if (!which('apt-get')) throw new ScriptError('without apt-get, --site needs --python FOLDER');
  return join(unpackedDebianPackage('python3.11-doc'), 'usr/share/doc/python3.11/html');
}

function pythonManual(source = downloadPythonManual()) {
  const pages = pagesOf(source).filter((page) => !PYTHON_LISTINGS.test(page));
  const random = seeded(SEED);
  const objects = sample(inventory(join(source, 'objects.inv')), RANKED_NAMES, random);
  const ranked = objects.map(([name, page]) => ({
    name,
    mistyped: dropLetter(name, random),
    page,
  }));
  const names = ranked.slice(0, WORDS.length).map(({ name }) => name);
  return { title: 'The Python manual', source, pages, selector: 'div[role=main]', ranked, names };
}

/** With no inventory, file names stand in for names: `struct.Vec.html` gives `Vec`. */
function namedByFiles(title, source, pages) {
  const names = new Set(pages.map((page) => basename(page, '.html').split('.').at(-1)));
  return { title, source, pages, names: sample(names, WORDS.length, seeded(SEED)) };
}

/** Taken in the order of their paths' hashes, so a new release changes few of the pages. */
function rustDocs() {
  const start = output('rustup', ['doc', '--path']);
  if (!start) throw new ScriptError('--rust-docs needs `rustup component add rust-docs`');
  const source = dirname(start);
  const hashed = (page) => createHash('sha1').update(page).digest('hex') + page;
  const pages = [];
  for (const key of pagesOf(source).map(hashed).sort()) {
    const page = key.slice(40);
    if (!fs.readFileSync(join(source, page)).includes('http-equiv="refresh"')) pages.push(page);
    if (pages.length === RUST_PAGES) break;
  }
  return { ...namedByFiles('The Rust docs', source, pages), selector: 'main' };
}

/** `{ title, pages, words, names, selector?, ranked? }`, with the pages copied into `folder`. */
export function prepareCorpus(options, folder) {
  const { python, 'rust-docs': rust, folder: own } = options;
  if ([python, rust, own].filter(Boolean).length > 1) {
    throw new ScriptError('give only one of --python, --rust-docs and --folder');
  }
  let corpus;
  if (rust) corpus = rustDocs();
  else if (own) corpus = namedByFiles(basename(resolve(own)), own, pagesOf(own));
  else corpus = pythonManual(python);
  for (const page of corpus.pages) {
    fs.mkdirSync(dirname(join(folder, page)), { recursive: true });
    fs.copyFileSync(join(corpus.source, page), join(folder, page));
  }
  const selector = options['root-selector'] ?? corpus.selector;
  return { ...corpus, selector, words: options.words?.split(',') ?? WORDS };
}
