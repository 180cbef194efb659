// Finds an item's matches, which are ranges of its text, in its XML.

import { type Child, element } from './dom.js';
import { type Range, tokens } from './markup.js';

export type Matches = readonly (readonly [number, number])[];

/** XML or plain text, with the sorted ranges of it to mark. */
export interface Marked {
  source: string;
  marks: Range[];
}

export function markText(source: string, matches: Matches): Marked {
  return { source, marks: matches.map(([start, end]) => ({ start, end })) };
}

/** A mark may take in tags; only its text is shown marked. */
export function markXml(source: string, matches: Matches): Marked {
  const edges = matches.flat();
  const places: number[] = [];
  let [depth, offset] = [0, 0];
  for (const { kind, start, end } of tokens(source, { start: 0, end: source.length })) {
    if (places.length === edges.length) break;
    depth += Number(kind === 'start') - Number(kind === 'end');
    if (kind !== 'text' || depth === 0) continue;
    for (let at = start; at < end; offset++) {
      // A start lies before its character and an end after the one before it.
      if (places.length % 2 === 0 && edges[places.length] === offset) places.push(at);
      at = source[at] === '&' ? source.indexOf(';', at) + 1 || end : at + 1;
      if (places.length % 2 === 1 && edges[places.length] === offset + 1) places.push(at);
    }
  }
  const marks = matches.map((_, at) => ({
    start: places[2 * at] ?? 0,
    end: places[2 * at + 1] ?? 0,
  }));
  return { source, marks: marks.filter(({ start, end }) => start < end) };
}

/** The marks that reach into `range`, cut to it. */
export function* marksIn({ marks }: Marked, range: Range): Generator<Range> {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((marks[middle]?.end ?? 0) <= range.start) low = middle + 1;
    else high = middle;
  }
  for (let mark = marks[low]; mark && mark.start < range.end; mark = marks[++low]) {
    yield { start: Math.max(mark.start, range.start), end: Math.min(mark.end, range.end) };
  }
}

/** Text in short pieces, so that a reader can stop anywhere. They are cut between code points. */
export function* pieces(marked: Marked, range: Range): Generator<Child> {
  function* cut(start: number, end: number, size: RegExp): Generator<string> {
    for (const [piece] of marked.source.slice(start, end).matchAll(size)) yield piece;
  }
  let at = range.start;
  for (const { start, end } of marksIn(marked, range)) {
    yield* cut(at, start, /.{1,40}/gsu);
    for (const piece of cut(start, end, /.{1,400}/gsu)) yield element('mark', '', piece);
    at = end;
  }
  yield* cut(at, range.end, /.{1,40}/gsu);
}
