// Headless Chromium, for the browser tests and the benchmarks.

import { ensureChromium, ensureNodeModules } from './toolchain.mjs';

export async function launchChromium() {
  ensureNodeModules();
  // Imported only now, since a fresh clone has no node_modules when the scripts start.
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: ensureChromium(), args: ['--js-flags=--expose-gc'] });
}
