// Files and the terminal for `src/wasm/command.rs`. Wasm cannot wait, so every call is synchronous.

import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { isatty } from 'node:tty';
import { fileURLToPath } from 'node:url';
import { Site } from './server.js';

const [STDOUT, STDERR] = [1, 2];
/** Shorter work shows no status. In milliseconds. */
const PATIENCE = 300;

export class Host {
  readonly #watched = isatty(STDERR);
  #statusLength = 0;

  isFolder(path: string): boolean {
    return fs.statSync(path).isDirectory();
  }

  fileLength(path: string): number | undefined {
    const stats = statsOf(path);
    return stats?.isFile() ? stats.size : undefined;
  }

  list(folder: string): string[] {
    return fs.readdirSync(folder);
  }

  /** Rust's paths in wasm know only `/`. */
  realPath(path: string): string {
    return fs.realpathSync.native(path).replaceAll(sep, '/');
  }

  open(path: string): number {
    return fs.openSync(path, 'r');
  }

  read(file: number, buffer: Uint8Array): number {
    return whenReady(() => fs.readSync(file, buffer));
  }

  close(file: number): void {
    fs.closeSync(file);
  }

  replace(path: string, bytes: Uint8Array, flush: boolean): void {
    const existing = statsOf(path);
    // A rename would put a file in the place of a device or a pipe.
    if (existing && !existing.isFile()) {
      fs.writeFileSync(path, bytes);
      return;
    }
    const target = existing ? fs.realpathSync(path) : path;
    const draft = join(dirname(target), `.xsift-${randomUUID()}`);
    try {
      fs.writeFileSync(draft, bytes, { flag: 'wx', flush });
      if (existing) fs.chmodSync(draft, existing.mode);
      fs.renameSync(draft, target);
    } catch (error) {
      if (statsOf(draft)) fs.rmSync(draft);
      throw error;
    }
  }

  remove(path: string): void {
    fs.unlinkSync(path);
  }

  makeFolder(path: string): void {
    fs.mkdirSync(path);
  }

  print(bytes: Uint8Array): void {
    writeAll(STDOUT, bytes);
  }

  packageFolder(): string {
    return this.realPath(fileURLToPath(new URL('../..', import.meta.url)));
  }

  newSite(): Site {
    return new Site();
  }

  report(line: string): void {
    this.status('');
    tell(`${line}\n`);
  }

  status(line: string): void {
    if (!this.#watched || performance.now() < PATIENCE) return;
    // Spaces wipe the line before on any terminal, also one without escape codes.
    tell(`\r${line.padEnd(this.#statusLength)}\r`);
    this.#statusLength = line.length;
  }
}

function statsOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}

function tell(text: string): void {
  try {
    writeAll(STDERR, Buffer.from(text));
  } catch {
    // There is nowhere left to report a failure of standard error.
  }
}

function writeAll(file: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += whenReady(() => fs.writeSync(file, bytes, at));
}

/** A parent process, such as npm, may have made a shared pipe or terminal non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // How Windows ends a pipe.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
