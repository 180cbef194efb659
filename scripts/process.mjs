// Running other programs from the project's scripts.

import { spawnSync } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** A failure whose message says all that the user needs, so no stack trace is shown. */
export class ScriptError extends Error {}

export function say(message) {
  console.error(`xsift: ${message}`);
}

function spawn(command, args, { cwd = root, env, stdio }) {
  return spawnSync(command, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio,
    encoding: 'utf8',
  });
}

/** Runs a program with its output shown, and throws if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawn(command, args, { ...options, stdio: 'inherit' });
  if (status !== 0) {
    throw new ScriptError(`\`${[command, ...args].join(' ')}\` failed${error ? `: ${error}` : ''}`);
  }
}

/** What a program prints, or `undefined` if it is missing or fails. */
export function output(command, args, options = {}) {
  const { status, stdout } = spawn(command, args, { ...options, stdio: 'pipe' });
  return status === 0 ? stdout.trim() : undefined;
}

/** The full path of the first of these programs that is on PATH. */
export function which(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Runs a script's body, turning a `ScriptError` or a bad option into a message and status 1. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof ScriptError || error.code?.startsWith?.('ERR_PARSE_ARGS'))) throw error;
    say(error.message);
    process.exit(1);
  }
}
