// Runs in the tab, after a timed run.

/** FNV-1a of the texts, end to end. */
export function hash(texts) {
  let state = 0x811c9dc5;
  for (const text of texts) {
    for (let at = 0; at < text.length; at++) {
      state = Math.imul(state ^ text.charCodeAt(at), 0x1000193);
    }
  }
  return state >>> 0;
}

/** A hash of XML that ignores how it is escaped, and the last digits of computed fractions. */
export function digest(xml) {
  const parsed = new DOMParser().parseFromString(xml, 'application/xml');
  if (parsed.querySelector('parsererror')) throw new Error('the answer is not well-formed');
  // fontoxpath computes decimals as doubles.
  const text = new XMLSerializer()
    .serializeToString(parsed)
    .replace(/\d+\.\d+/g, (number) => Number(number).toPrecision(13));
  return hash([text]);
}
