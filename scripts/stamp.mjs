// Skips a build step whose inputs have not changed.

import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { root } from './process.mjs';

export const targetFolder = resolve(root, process.env.CARGO_TARGET_DIR ?? 'target');

function filesUnder(path) {
  if (!fs.statSync(path).isDirectory()) return [path];
  return fs
    .readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/** The same in every clone, so that clones which share a target folder share its work. */
function portable(file) {
  return relative(file.startsWith(targetFolder) ? targetFolder : root, file);
}

/**
 * Runs `action` unless it last succeeded on the same `inputs` (files and folders, compared by
 * content) and `settings`, and its `outputs` are still there.
 */
export function step(name, { inputs, outputs, settings = [] }, action) {
  const hash = createHash('sha1').update(JSON.stringify(settings));
  for (const file of inputs.flatMap((path) => filesUnder(resolve(root, path)))) {
    hash.update(`${portable(file)}\0`).update(fs.readFileSync(file));
  }
  const digest = hash.digest('hex');
  const stamp = join(targetFolder, 'stamps', name);
  const whole = [stamp, ...outputs].every((path) => fs.existsSync(resolve(root, path)));
  if (whole && fs.readFileSync(stamp, 'utf8') === digest) return;
  fs.rmSync(stamp, { force: true });
  action();
  fs.mkdirSync(dirname(stamp), { recursive: true });
  fs.writeFileSync(stamp, digest);
}
