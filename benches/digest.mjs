// Runs in the tab, after a timed run.

/** A hash of XML that ignores how it is escaped, and the last digits of computed fractions. */
export function digest(xml) {
  const parsed = new DOMParser().parseFromString(xml, 'application/xml');
  if (parsed.querySelector('parsererror')) throw new Error('the answer is not well-formed');
  // fontoxpath computes decimals as doubles.
  const text = new XMLSerializer()
    .serializeToString(parsed)
    .replace(/\d+\.\d+/g, (number) => Number(number).toPrecision(13));
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return hash >>> 0;
}
