// Makes one answer of several shards' answers.

import type { IndexInfo, NameCount, SearchResult } from '../types.js';

export function total<T>(parts: T[], amount: (part: T) => number): number {
  return parts.reduce((sum, part) => sum + amount(part), 0);
}

function tally(counts: [string, number][]): [string, number][] {
  const sums = new Map<string, number>();
  for (const [key, count] of counts) sums.set(key, (sums.get(key) ?? 0) + count);
  return [...sums];
}

/** In the engine's order: elements, then attributes, each by its local part. */
export function mergeNames(parts: NameCount[][]): NameCount[] {
  const key = ({ step }: NameCount) =>
    `${Number(step[0] === '@')}${step.replace(/^.*[@:']\b/, '')}`;
  return tally(parts.flat().map(({ step, count }) => [step, count]))
    .map(([step, count]) => ({ step, count }))
    .sort((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
}

/** Each shard has its own names and path classes, and these are counted once for each. */
export function mergeInfo(parts: IndexInfo[]): IndexInfo {
  const sections = parts.flatMap((part) => part.sections);
  return {
    ...(parts[0] as IndexInfo),
    bytes: total(parts, (part) => part.bytes),
    documents: parts.flatMap((part) => part.documents),
    elements: total(parts, (part) => part.elements),
    attributes: total(parts, (part) => part.attributes),
    comments: total(parts, (part) => part.comments),
    instructions: total(parts, (part) => part.instructions),
    names: total(parts, (part) => part.names),
    pathClasses: total(parts, (part) => part.pathClasses),
    sections: tally(sections.map(({ name, bytes }) => [name, bytes])).map(([name, bytes]) => ({
      name,
      bytes,
    })),
  };
}

/**
 * Each shard corrects words that it lacks by itself. Corrections count only if no shard has the
 * words as typed, and then all are searched for the one with the most pages.
 */
export async function mergeSearches(
  first: SearchResult[],
  start: number,
  end: number,
  searchFor: (corrected: string) => Promise<SearchResult[]>,
): Promise<SearchResult> {
  const guesses = first.some((part) => part.count > 0 && !part.corrected) ? [] : first;
  const corrected = guesses
    .filter((it) => it.corrected)
    .sort((a, b) => b.count - a.count)[0]?.corrected;
  const parts = (corrected ? await searchFor(corrected) : first).filter((part) => !part.corrected);
  const filters = parts.flatMap((part) => Object.entries(part.filters));
  const counts = (name: string) =>
    tally(filters.flatMap(([own, values]) => (own === name ? Object.entries(values) : [])));
  return {
    count: total(parts, (part) => part.count),
    ...(corrected && { corrected }),
    results: parts
      .flatMap((part) => part.results)
      .sort((a, b) => b.score - a.score)
      .slice(start, end),
    filters: Object.fromEntries(filters.map(([name]) => [name, Object.fromEntries(counts(name))])),
  };
}
