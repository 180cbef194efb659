// Changes an index and repairs its checksums, so that the engine meets the damage in its structures.

const [HEADER, ENTRY] = [32, 48];
const [P1, P2, P3, P4, P5] = [
  0x9e3779b185ebca87n,
  0xc2b2ae3d27d4eb4fn,
  0x165667b19e3779f9n,
  0x85ebca77c2b2ae63n,
  0x27d4eb2f165667c5n,
];
const wrap = (value) => BigInt.asUintN(64, value);
const rotate = (value, by) => wrap((wrap(value) << by) | (wrap(value) >> (64n - by)));
const round = (sum, word) => wrap(rotate(sum + word * P2, 31n) * P1);

/** For lengths that are multiples of 8, as all of the format's are. */
function xxh64(bytes, seed) {
  const words = Array.from({ length: bytes.length / 8 }, (_, at) => bytes.readBigUInt64LE(8 * at));
  const striped = words.length & ~3;
  let hash = seed + P5;
  if (striped > 0) {
    const lanes = [seed + P1 + P2, seed + P2, seed, seed - P1];
    for (let at = 0; at < striped; at++) lanes[at % 4] = round(lanes[at % 4], words[at]);
    hash = [1n, 7n, 12n, 18n].reduce((sum, by, at) => sum + rotate(lanes[at], by), 0n);
    for (const lane of lanes) hash = (wrap(hash) ^ round(0n, lane)) * P1 + P4;
  }
  hash = wrap(hash + BigInt(bytes.length));
  for (const word of words.slice(striped)) {
    hash = wrap(rotate(hash ^ round(0n, word), 27n) * P1 + P4);
  }
  hash = wrap((hash ^ (hash >> 33n)) * P2);
  hash = wrap((hash ^ (hash >> 29n)) * P3);
  return hash ^ (hash >> 32n);
}

/** `change` gets each section's name and bytes. */
export function malformed(sound, change) {
  const file = Buffer.from(sound);
  const tableEnd = HEADER + ENTRY * file.readUInt32LE(12);
  for (let entry = HEADER, start = tableEnd; entry < tableEnd; entry += ENTRY) {
    const section = file.subarray(start, start + file.readUInt32LE(entry + 32));
    change(file.toString('latin1', entry, entry + 24).trim(), section);
    file.writeBigUInt64LE(xxh64(section, 0n), entry + 40);
    start += section.length;
  }
  const seed = xxh64(file.subarray(0, 24), 0n);
  file.writeBigUInt64LE(xxh64(file.subarray(HEADER, tableEnd), seed), 24);
  return file;
}
