// `npm run bench -- --native`: xsift beside pugixml and BaseX, with no browser.

import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, say } from '../../scripts/process.mjs';
import { buildIndex } from '../../scripts/products.mjs';
import { step, targetFolder } from '../../scripts/stamp.mjs';
import { ensureNativeCompilers, unpackedDebianPackage } from '../../scripts/toolchain.mjs';
import { measureBuild } from '../build.mjs';
import { Stopwatch } from '../measure.mjs';
import { startDriver } from './driver.mjs';

const XSIFT_DRIVER = join(targetFolder, 'release/examples/time_queries');
const PEERS_FOLDER = join(targetFolder, 'peers');
const BUILD_RUNS = 5;

function bindings({ namespaces = {} }) {
  return Object.entries(namespaces).map((binding) => binding.join('='));
}

function fileIn(folder, pattern) {
  const paths = readdirSync(folder, { recursive: true });
  return join(
    folder,
    paths.find((path) => pattern.test(path)),
  );
}

function pugixml({ source, namespaces = {} }) {
  const files = unpackedDebianPackage('libpugixml-dev');
  const inputs = ['benches/native/pugixml.cpp', fileIn(files, /libpugixml\.a$/)];
  const program = join(PEERS_FOLDER, 'pugixml');
  step('pugixml', { inputs, outputs: [program] }, () => {
    run('c++', ['-O2', '-I', join(files, 'usr/include'), ...inputs, '-o', program]);
  });
  // It knows no namespaces, and matches names as the file spells them.
  const unprefixed = (query, prefix) => query.replace(new RegExp(`\\b${prefix}:(?!:)`, 'g'), '');
  const spell = (query) => Object.keys(namespaces).reduce(unprefixed, query);
  return { command: [program, source], spell, repeatMs: 1000 };
}

function basex(workload) {
  const jar = fileIn(unpackedDebianPackage('basex'), /basex-[\d.]+\.jar$/);
  const driver = 'benches/native/BaseXDriver.java';
  const outputs = [join(PEERS_FOLDER, 'BaseXDriver.class')];
  step('basex', { inputs: [driver, jar], outputs }, () => {
    run('javac', ['-cp', jar, '-d', PEERS_FOLDER, driver]);
  });
  const home = join(PEERS_FOLDER, 'basex');
  rmSync(home, { recursive: true, force: true });
  const java = ['java', '-cp', [jar, PEERS_FOLDER].join(delimiter)];
  const folders = [`-Dorg.basex.path=${home}`, `-Dorg.basex.DBPATH=${home}`];
  const command = [...java, ...folders, 'BaseXDriver', workload.source, ...bindings(workload)];
  return { command, warmUpMs: 1000, repeatMs: 1000 };
}

/** Each gives its driver's command and its stopwatch's settings. */
export const NATIVE_PEERS = { pugixml, BaseX: basex };

/** Without `rebuild`, xsift's driver is compiled only if it is missing. */
export async function measureNative(workload, peers, { runs, rebuild }) {
  const { name, source, factor, queries } = workload;
  if (rebuild || !existsSync(XSIFT_DRIVER)) {
    run('cargo', ['build', '--release', '--example', 'time_queries']);
  }
  if (peers.length > 0) ensureNativeCompilers();
  mkdirSync(PEERS_FOLDER, { recursive: true });
  const index = buildIndex(name, source);
  const drivers = [
    ['xsift', { command: [XSIFT_DRIVER, index, ...bindings(workload)] }],
    ...peers.map((peer) => [peer, NATIVE_PEERS[peer](workload)]),
  ];

  const engines = {};
  for (const [label, { command, spell, ...settings }] of drivers) {
    say(`timing ${label} on ${name}`);
    const watch = new Stopwatch(() => startDriver({ command, spell }), { ...settings, runs });
    const timings = await watch.time(queries).finally(() => watch.close());
    engines[label] = { limitMs: watch.settings.limitMs, queries: timings };
  }
  const [sourceBytes, indexBytes] = [source, index].map((file) => statSync(file).size);
  const build = measureBuild(workload, Math.min(runs, BUILD_RUNS));
  return { name, factor, sourceBytes, indexBytes, queries, engines, build };
}
