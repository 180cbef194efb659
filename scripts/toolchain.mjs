// Finds or installs the tools that builds and tests need. What is compiled here goes in the user's
// cache folder, so that every clone shares it.

import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { isExecutable, output, root, run, ScriptError, say, which } from './process.mjs';

export const WASM_TARGET = 'wasm32-unknown-unknown';
const WASM_PACK_VERSION = '0.15.1';
const DEBIAN_RUSTC = '/usr/bin/rustc';
const DEBIAN_CARGO = '/usr/bin/cargo';

export const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'xsift');

function installSystemPackages(packages, purpose) {
  const names = packages.join(' ');
  if (!which('apt-get')) {
    throw new ScriptError(
      `${purpose}: install the equivalent of Debian's ${names}, then try again`,
    );
  }
  const steps = [
    ['apt-get', 'update'],
    ['apt-get', 'install', '-y', '--no-install-recommends', ...packages],
  ];
  if (process.getuid() !== 0) {
    const command = steps.map((step) => `sudo ${step.join(' ')}`).join(' && ');
    throw new ScriptError(
      `${purpose}, and installing needs root. Run this, then try again:\n\n  ${command}\n`,
    );
  }
  say(`${purpose}: installing ${names} with apt-get`);
  for (const [command, ...args] of steps) {
    run(command, args, { env: { DEBIAN_FRONTEND: 'noninteractive' } });
  }
}

export function ensureCargo() {
  if (!output('cargo', ['--version'])) {
    throw new ScriptError('Rust is not installed: get it from https://rustup.rs, then try again');
  }
}

export function ensureNodeModules() {
  const lock = fs.readFileSync(join(root, 'package-lock.json'));
  const hash = createHash('sha256').update(lock).digest('hex');
  const stamp = join(root, 'node_modules', `.xsift-lock-${hash}`);
  if (fs.existsSync(stamp)) return;
  say('installing the npm development dependencies into node_modules');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
  fs.writeFileSync(stamp, '');
}

/** The path of Chromium or Chrome; XSIFT_CHROMIUM overrides the search. */
export function ensureChromium() {
  const find = () =>
    process.env.XSIFT_CHROMIUM ||
    which('chromium', 'chromium-browser', 'google-chrome') ||
    ['Chromium', 'Google Chrome']
      .map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`)
      .find(isExecutable);
  if (!find()) installSystemPackages(['chromium'], 'The browser tests need Chromium');
  return find();
}

export function ensureFirefox() {
  const find = () =>
    which('firefox-esr', 'firefox') ||
    ['/Applications/Firefox.app/Contents/MacOS/firefox'].find(isExecutable);
  if (!find()) installSystemPackages(['firefox-esr'], 'The browser tests need Firefox');
  return find();
}

export function ensureXmllint() {
  if (!which('xmllint')) installSystemPackages(['libxml2-utils'], 'The Rust tests need xmllint');
}

export function ensureNativeCompilers() {
  if (!which('c++')) installSystemPackages(['g++'], 'The driver of pugixml needs a C++ compiler');
  if (!which('javac')) installSystemPackages(['default-jdk-headless'], 'BaseX needs Java');
}

/** The path of GNU time. Node cannot ask for a child's peak memory. */
export function ensureGnuTime() {
  const find = () => which('gtime', 'time');
  if (!find()) installSystemPackages(['time'], 'Measuring memory needs GNU time');
  return find();
}

/** The folder in the cache that holds a Debian package's files. It needs no root. */
export function unpackedDebianPackage(name) {
  const home = join(cache, 'debian', name);
  const unpacked = join(home, 'unpacked');
  if (fs.existsSync(unpacked)) return unpacked;
  if (!which('apt-get')) throw new ScriptError(`fetching Debian's ${name} needs apt-get`);
  fs.rmSync(home, { recursive: true, force: true });
  fs.mkdirSync(home, { recursive: true });
  run('apt-get', ['download', name], { cwd: home });
  run('dpkg-deb', ['-x', fs.readdirSync(home)[0], 'partial'], { cwd: home });
  fs.renameSync(join(home, 'partial'), unpacked);
  return unpacked;
}

/** The environment in which `wasm-pack` runs: a compiler for wasm32 and its tools come first. */
export function wasmEnvironment() {
  ensureCargo();
  ensureNodeModules();
  const folders = [
    wasmCompiler(),
    cargoTool('wasm-pack', 'wasm-pack', WASM_PACK_VERSION, ['--locked']),
    // Not `--locked`: that pins a release of webpki-roots which some registries do not serve.
    cargoTool('wasm-bindgen-cli', 'wasm-bindgen', lockedVersion('wasm-bindgen'), []),
    join(root, 'node_modules', '.bin'),
    process.env.PATH,
  ];
  return { PATH: folders.filter(Boolean).join(delimiter) };
}

function lockedVersion(crate) {
  const lock = fs.readFileSync(join(root, 'Cargo.lock'), 'utf8');
  return lock.match(new RegExp(`name = "${crate}"\\r?\\nversion = "(.+)"`))[1];
}

/** The folder to put on PATH for exactly this version of a tool, unless PATH has it already. */
function cargoTool(crate, program, version, flags) {
  if (output(program, ['--version'])?.split(' ')[1] === version) return undefined;
  const home = join(cache, `${program}-${version}`);
  if (!isExecutable(join(home, 'bin', program))) {
    say(`compiling ${program} ${version} into ${home} (once, about two minutes)`);
    // `--debug`: optimising the tool would take far longer than all its runs.
    const args = ['install', '--debug', '--root', home, '--bin', program, ...flags];
    run('cargo', [...args, `${crate}@${version}`], { env: { CARGO_PROFILE_DEV_DEBUG: 'false' } });
  }
  return join(home, 'bin');
}

/** The folder of a `rustc` that targets wasm32, unless the usual one does. */
export function wasmCompiler() {
  const library = output('rustc', ['--print', 'target-libdir', '--target', WASM_TARGET]);
  if (library && fs.existsSync(library)) return undefined;
  if (!fs.existsSync(join(debianSysroot(), 'bin', 'rustc'))) {
    say(`adding the ${WASM_TARGET} target with rustup`);
    if (output('rustup', ['target', 'add', WASM_TARGET]) !== undefined) return undefined;
    if (!which('apt-get')) {
      throw new ScriptError(`\`rustup target add ${WASM_TARGET}\` failed: run it to see why`);
    }
    say("rustup could not add it; using Debian's Rust for the wasm build");
    buildDebianSysroot();
  }
  return join(debianSysroot(), 'bin');
}

/** A standard library fits only the compiler that built it, so the version is in the name. */
function debianSysroot() {
  return join(cache, `rust-wasm32-${output(DEBIAN_RUSTC, ['--version'])?.split(' ')[1]}`);
}

/** Builds the wasm32 standard library from Debian's sources, and a `rustc` wrapper that uses it. */
function buildDebianSysroot() {
  if (!isExecutable(DEBIAN_CARGO) || !fs.existsSync('/usr/lib/rustlib/src/rust/library')) {
    const packages = ['rustc-web', 'cargo-web', 'rust-web-src'];
    installSystemPackages(packages, 'The wasm build needs a compiler with its library sources');
  }
  const host = output(DEBIAN_RUSTC, ['--print', 'host-tuple']);
  const linker = wasmLinker(host);
  const sysroot = debianSysroot();
  say(`compiling the wasm32 standard library into ${sysroot} (once, about a minute)`);

  const library = join(sysroot, 'lib', 'rustlib', WASM_TARGET, 'lib');
  const hostTools = join(sysroot, 'lib', 'rustlib', host);
  fs.rmSync(sysroot, { recursive: true, force: true });
  for (const folder of [library, join(hostTools, 'bin'), join(sysroot, 'bin')]) {
    fs.mkdirSync(folder, { recursive: true });
  }
  compileStandardLibrary(library);
  fs.symlinkSync(`/usr/lib/rustlib/${host}/lib`, join(hostTools, 'lib'));
  fs.symlinkSync(linker, join(hostTools, 'bin', 'rust-lld'));
  fs.symlinkSync(DEBIAN_CARGO, join(sysroot, 'bin', 'cargo'));
  // Written last: its presence says that the sysroot is whole.
  const wrapper = `#!/bin/sh\nexec ${DEBIAN_RUSTC} --sysroot "$(dirname "$(dirname "$0")")" "$@"\n`;
  fs.writeFileSync(join(sysroot, 'bin', 'rustc'), wrapper, { mode: 0o755 });
}

/** Debian's Rust has no linker for wasm. rustup's has one, and so has LLVM. */
function wasmLinker(host) {
  const sysroot = output('rustc', ['--print', 'sysroot']);
  const bundled = join(sysroot, 'lib', 'rustlib', host, 'bin', 'rust-lld');
  if (isExecutable(bundled)) return bundled;
  if (!which('lld')) installSystemPackages(['lld'], 'The wasm build needs a linker');
  return which('lld');
}

/** Cargo compiles the library only as a dependency, so an empty crate asks for it. */
function compileStandardLibrary(destination) {
  const work = fs.mkdtempSync(join(tmpdir(), 'xsift-std-'));
  try {
    const manifest = '[package]\nname = "seed"\nedition = "2021"\n[lib]\npath = "seed.rs"\n';
    fs.writeFileSync(join(work, 'Cargo.toml'), manifest);
    fs.writeFileSync(join(work, 'seed.rs'), '');
    const env = {
      RUSTC: DEBIAN_RUSTC,
      RUSTC_BOOTSTRAP: '1',
      CARGO_TARGET_DIR: 'target',
      RUSTFLAGS: '-Cembed-bitcode=yes -Zforce-unstable-if-unmarked',
    };
    const args = ['build', '--release', '--target', WASM_TARGET, '-Zbuild-std=std,panic_abort'];
    run(DEBIAN_CARGO, args, { cwd: work, env });
    const built = join(work, 'target', WASM_TARGET);
    for (const path of fs.readdirSync(built, { recursive: true })) {
      const name = path.split('/').at(-1);
      if (/\.(rlib|rmeta)$/.test(name) && !name.startsWith('libseed')) {
        fs.copyFileSync(join(built, path), join(destination, name));
      }
    }
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}
