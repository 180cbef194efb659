// `npm run lint`: rustfmt, clippy on each set of features that ships, Biome and tsc.

import { join } from 'node:path';
import { main, root, run } from './process.mjs';
import { buildPackage } from './products.mjs';
import { ensureCargo, ensureNodeModules } from './toolchain.mjs';

await main(async () => {
  ensureCargo();
  ensureNodeModules();
  run('cargo', ['fmt', '--all', '--check']);
  // Clippy sees the fuzzers' checks as a module of the tests, so it need not compile libFuzzer.
  run('cargo', ['fmt', '--check', '--manifest-path', 'fuzz/Cargo.toml']);
  run(join(root, 'node_modules/.bin/biome'), ['ci', '--error-on-warnings']);
  const everything = ['--all-features', '--all-targets'];
  const only = (feature) => ['--no-default-features', '--features', feature];
  for (const flags of [everything, ...['wasm', 'wasm-full', 'wasm-search'].map(only)]) {
    run('cargo', ['clippy', ...flags, '--', '-D', 'warnings']);
  }
  // tsc needs the types that the wasm build generates, and checks as it compiles.
  await buildPackage();
});
