// Rust to pkg/dist/wasm: wasm-pack, then wasm-opt, then the glue wrapped in a factory.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root, run, ScriptError, say } from './process.mjs';
import { withoutPanicMessages } from './snip.mjs';
import { step, targetFolder } from './stamp.mjs';
import { WASM_TARGET, wasmEnvironment } from './toolchain.mjs';

const SOURCES = [
  'src',
  'Cargo.toml',
  'Cargo.lock',
  '.cargo',
  'scripts/unicode-tables.rs',
  'pkg/wasm',
];

/** Added to those of .cargo/config.toml: panic messages would publish the builder's home folder. */
const RUSTFLAGS = [
  `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), '.cargo')}=cargo`,
];

/** For what readers download. Level z alone inlines nothing, and is four times as slow as 3. */
const SMALL = {
  cargo: ['--config', 'profile.release.opt-level="z"'],
  rustflags: ['-Cllvm-args=-inline-threshold=25'],
  // The lowest addresses are the far end of the stack. Functions in source order compress better.
  optimise: [
    '-Oz',
    '--low-memory-unused',
    '--zero-filled-memory',
    '--skip-pass=reorder-functions',
    '--one-caller-inline-max-function-size=0',
  ],
  // No reader's message uses `{:?}`, but the function table would keep the code.
  snip: [/ as core::fmt::Debug>::fmt/],
};

const MODULES = {
  query: SMALL,
  // The same with XQuery and ranked search. It runs under the other's glue.
  full: { ...SMALL, cargo: [...SMALL.cargo, '--features', 'full'], glueOf: 'query' },
  // A site's search alone.
  search: {
    ...SMALL,
    cargo: [...SMALL.cargo, '--features', 'search'],
    // Rebuilding the control flow saves some hundreds of bytes.
    optimise: [
      ...SMALL.optimise,
      '--flatten',
      '--rereloop',
      '-Oz',
      '-Oz',
      '--strip-target-features',
    ],
  },
  // The builder and the command line. Higher levels of wasm-opt take long, and LLVM has done the work.
  build: { cargo: ['--features', 'cli'], rustflags: [], optimise: ['-O1'] },
};

/**
 * A module is compiled on one core, so two lanes run side by side. Cargo locks its folder, so each
 * has its own. Neither is the native one: the wasm compiler may be another, and they share nothing.
 */
const LANES = { wasm: ['query', 'full'], 'wasm-2': ['build', 'search'] };

/** Builds all of `MODULES`. `names` keeps function names and panic messages. */
export async function buildWasm({ names = false } = {}) {
  // Whatever is missing is installed once, not by both lanes.
  wasmEnvironment();
  const lanes = Object.keys(LANES).map((lane) => {
    const args = [join(root, 'scripts/wasm-lane.mjs'), lane, ...(names ? ['--names'] : [])];
    return once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
  });
  if ((await Promise.all(lanes)).some(([status]) => status !== 0)) {
    throw new ScriptError('the wasm did not build');
  }
}

export function buildLane(lane, names) {
  for (const name of LANES[lane]) buildModule(name, join(targetFolder, lane), names);
}

function buildModule(name, work, names) {
  const { cargo, rustflags, optimise, snip, glueOf = name } = MODULES[name];
  const packed = join(work, name);
  const dist = join(root, 'pkg', 'dist', 'wasm');
  const [wasm, glue, types] = [`${glueOf}_bg.wasm`, `${glueOf}.js`, `${glueOf}.d.ts`];
  const inPacked = [wasm, glue, types].map((file) => join(packed, file));

  const overrides = Object.entries(process.env).filter(([key]) =>
    /^CARGO_PROFILE_|RUSTFLAGS$/.test(key),
  );
  const settings = [cargo, rustflags, overrides];
  step(`wasm-pack-${name}`, { inputs: SOURCES, outputs: inPacked, settings }, () => {
    const env = { ...wasmEnvironment(), CARGO_TARGET_DIR: work };
    const how = ['--release', '--target', 'web', '--mode', 'no-install', '--no-opt', '--no-pack'];
    const where = ['--out-dir', packed, '--out-name', glueOf];
    const flags = `target.${WASM_TARGET}.rustflags=${JSON.stringify([...RUSTFLAGS, ...rustflags])}`;
    const args = ['build', 'pkg/wasm', ...how, ...where, '--', ...cargo, '--config', flags];
    say(`compiling the ${name} wasm`);
    run('wasm-pack', ['--quiet', ...args], { env });
  });

  const inputs = [...inPacked, 'scripts/wasm.mjs', 'scripts/snip.mjs', 'package-lock.json'];
  const optimised = join(packed, 'optimised.wasm');
  step(`wasm-opt-${name}`, { inputs, outputs: [optimised], settings: [names] }, () => {
    const flags = [...optimise, '--strip-producers', names ? '--debuginfo' : '--strip-debug'];
    say(`optimising the ${name} wasm`);
    const [compiled, input] = [fs.readFileSync(inPacked[0]), join(packed, 'input.wasm')];
    fs.writeFileSync(input, snip && !names ? withoutPanicMessages(compiled, snip) : compiled);
    run(join(root, 'node_modules/.bin/wasm-opt'), [...flags, input, '-o', optimised]);
  });

  const generated = fs.readFileSync(join(packed, glue), 'utf8');
  const classes = [...generated.matchAll(/^export class (\w+)/gm)].map((match) => match[1]);
  const declared = fs.readFileSync(join(packed, types), 'utf8');
  if (generated !== fs.readFileSync(join(work, glueOf, glue), 'utf8')) {
    throw new ScriptError(`the ${name} wasm must have the same bindings as the ${glueOf} wasm`);
  }
  const bytes = fs.readFileSync(optimised);
  publish(join(dist, `${name}_bg.wasm`), bytes);
  publish(join(dist, glue), asFactory(generated, classes));
  publish(join(dist, types), factoryTypes(declared, classes));

  const kB = ({ length }) => `${(length / 1000).toFixed(1)} kB`;
  const note = names ? ', with function names' : '';
  say(`${name} wasm: ${kB(bytes)}, ${kB(gzipSync(bytes, { level: 9 }))} gzipped${note}`);
}

/**
 * wasm-bindgen's glue keeps its one instance in module variables. As the body of a function it
 * makes a new instance at each call, which is collected with the last object that refers to it.
 * The caller may give the clock that a running query reads.
 */
function asFactory(generated, classes) {
  // The glue is always given its module, so its ways of loading one, which come last, are cut off.
  const [kept, loading] = generated.split(/^async function __wbg_load\b/m);
  const body = kept.replace(/^export (?=class|function)/gm, '');
  const isWhole = ['get_imports()', 'finalize_init(instance, module)'].every((head) =>
    body.includes(`function __wbg_${head}`),
  );
  if (!loading || !isWhole || /^(import|export) |import\.meta/m.test(body)) {
    throw new ScriptError("wasm-bindgen's glue has changed shape: update scripts/wasm.mjs");
  }
  return `export async function instantiate(module, performance = globalThis.performance) {
// The instance is dropped whole, so its objects need no finalizers.
const FinalizationRegistry = undefined;
${body}
const instance = await WebAssembly.instantiate(module, __wbg_get_imports());
const { memory } = __wbg_finalize_init(instance, module);
return { memory, ${classes.join(', ')} };
}
`;
}

function factoryTypes(generated, classes) {
  const declarations = generated.slice(0, generated.indexOf('export type InitInput'));
  const members = classes.map((name) => `${name}: typeof ${name}`).join('; ');
  return `${declarations}export function instantiate(
  module: WebAssembly.Module,
  performance?: { now(): number },
): Promise<{ memory: WebAssembly.Memory; ${members} }>;
`;
}

/** Leaves an unchanged file alone, since a test or a server may be reading it. */
function publish(file, content) {
  if (fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(content))) return;
  fs.mkdirSync(dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}
