// What an index's first bytes say of it. `docs/file-format.md` gives their layout.

export const HEADER_LEN = 32;

/** The length of the whole file, if this is the start of an index. */
export function statedLength(start: Uint8Array): number | undefined {
  if (start.length < HEADER_LEN) return undefined;
  if (String.fromCharCode(...start.subarray(0, 6)) !== '\x89XSIFT') return undefined;
  return new DataView(start.buffer, start.byteOffset).getUint32(16, true);
}

/** The checksum that tells this index from any other, in hex. A site's shard is named by it. */
export function fingerprint(header: Uint8Array): string {
  return Array.from(header.subarray(24), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
