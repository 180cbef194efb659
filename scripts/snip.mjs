// Makes a wasm module's panics plain traps, which stable Rust has no switch for. Every check stays;
// wasm-opt then finds the code that formats the messages unused.

import { ScriptError } from './process.mjs';

const [CODE_SECTION, DATA_SECTION] = [10, 11];
const FUNCTION_NAMES = 1;
/** A body of three bytes: no locals, `unreachable`, `end`. */
const TRAP = Buffer.from([3, 0, 0x00, 0x0b]);

/** Functions of the standard library that never return. */
const PANICS = [
  /^(core|std)::panicking::(panic|assert_failed|begin_panic)/,
  /^core::(option|result)::(unwrap|expect)_failed/,
  /^core::(slice|str)::.*_fail(_rt)?(::|$)/,
  /^core::cell::panic_already/,
  /^alloc::(raw_vec::(capacity_overflow|handle_error)|alloc::handle_alloc_error)/,
];

class Reader {
  at = 0;
  constructor(bytes) {
    this.bytes = bytes;
  }
  number() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }
  /** Bytes that follow their length. */
  sized() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
  *sections() {
    while (this.at < this.bytes.length) yield [this.number(), this.sized()];
  }
}

const leb = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)]);
const sized = (bytes) => Buffer.concat([Buffer.from(leb(bytes.length)), bytes]);

/** The numbers of the panicking functions among those that the module defines. */
function panicking(wasm, more) {
  const module = new WebAssembly.Module(wasm);
  const imported = WebAssembly.Module.imports(module).filter(({ kind }) => kind === 'function');
  const [section] = WebAssembly.Module.customSections(module, 'name');
  const names = new Reader(
    new Map(new Reader(Buffer.from(section)).sections()).get(FUNCTION_NAMES),
  );
  const found = new Set();
  for (let left = names.number(); left > 0; left--) {
    const number = names.number() - imported.length;
    const name = String(names.sized()).replace(/\[[0-9a-f]+\]/g, '');
    if ([...PANICS, ...more].some((pattern) => pattern.test(name))) found.add(number);
  }
  if (found.size === 0) throw new ScriptError('the panics have new names: update scripts/snip.mjs');
  return found;
}

/** `more` matches functions that, in this module, only panics call. */
export function withoutPanicMessages(wasm, more) {
  const snipped = panicking(wasm, more);
  const parts = [wasm.subarray(0, 8)];
  for (const [id, content] of new Reader(Buffer.from(wasm.subarray(8))).sections()) {
    if (id === DATA_SECTION) blankLocations(content);
    parts.push(Buffer.from([id]), sized(id === CODE_SECTION ? snip(content, snipped) : content));
  }
  return Buffer.concat(parts);
}

function snip(code, snipped) {
  const reader = new Reader(code);
  const bodies = Array.from({ length: reader.number() }, () => sized(reader.sized()));
  const kept = bodies.map((body, number) => (snipped.has(number) ? TRAP : body));
  return Buffer.concat([Buffer.from(leb(kept.length)), ...kept]);
}

/**
 * Zeroes what only panics read: the names of source files, and each `Location`, which is four
 * words: such a name's address and length, a line and a column. They are all in the first segment.
 */
function blankLocations(section) {
  const reader = new Reader(section);
  // The count, then the segment: its kind, `i32.const`, its address, `end`, its bytes.
  const [, , , base] = Array.from({ length: 5 }, () => reader.number());
  const data = reader.sized();
  const names = [];
  for (let at = 0; at + 16 <= data.length; at += 4) {
    const [start, length] = [data.readUInt32LE(at) - base, data.readUInt32LE(at + 4)];
    if (start < 0 || length > 300) continue;
    if (!/^[\w./+-]+\.rs\0$/.test(data.toString('latin1', start, start + length + 1))) continue;
    names.push(data.subarray(start, start + length));
    data.fill(0, at, at + 16);
  }
  for (const name of names) name.fill(0);
}
