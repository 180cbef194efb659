#!/usr/bin/env node
// `npx xsift`: the native command's code, in the builder's wasm.

import { readFileSync } from 'node:fs';
import { instantiate } from '../dist/wasm/build.js';
import { Host } from './host.js';

const host = new Host();
const wasm = readFileSync(new URL('../dist/wasm/build_bg.wasm', import.meta.url));
const { Command } = await instantiate(await WebAssembly.compile(wasm));
try {
  process.exitCode = Command.run(['xsift', ...process.argv.slice(2)], host);
} catch (error) {
  host.report(
    `error: xsift stopped, for lack of memory or through a bug (${error}). ` +
      'WebAssembly has 4 GB; the native command has no such limit',
  );
  process.exitCode = 1;
}
