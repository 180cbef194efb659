// Tells the platform's objects apart. `instanceof` fails on those from a frame or a test sandbox.

interface Kinds {
  ArrayBuffer: ArrayBuffer;
  Blob: Blob;
  File: File;
  Object: object;
  Response: Response;
  SharedArrayBuffer: SharedArrayBuffer;
  URL: URL;
}

export function is<Kind extends keyof Kinds>(value: unknown, kind: Kind): value is Kinds[Kind] {
  return Object.prototype.toString.call(value) === `[object ${kind}]`;
}

export function isAddress(value: unknown): value is string | URL {
  return typeof value === 'string' || is(value, 'URL');
}

export function isBlob(value: unknown): value is Blob {
  return is(value, 'Blob') || is(value, 'File');
}

export function isBytes(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  return ArrayBuffer.isView(value) || is(value, 'ArrayBuffer') || is(value, 'SharedArrayBuffer');
}
