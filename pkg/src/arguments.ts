// Checks what callers pass, before it reaches an engine.

import { XsiftError } from './error.js';
import type { SearchOptions } from './types.js';

export function checkQuery(query: unknown, name = 'the query'): string {
  if (typeof query === 'string') return query;
  throw new XsiftError('argument', `${name} must be a string`);
}

export function checkBound(name: string, value: number): number {
  if (value === Infinity || (Number.isInteger(value) && value >= 0)) return value;
  throw new XsiftError('argument', `${name} must be a whole number, 0 or more`);
}

/** As `src/wasm/ranked.rs` reads them: each name and value of a filter ends in a NUL. */
export type SearchArguments = [words: string, filters: string, offset: number, limit: number];

export function searchArguments(words: string, options?: SearchOptions): SearchArguments {
  const filters = Object.entries(options?.filters ?? {})
    .flatMap(([name, values]) => [values ?? []].flat().flatMap((value) => [name, value]))
    .map((text) => `${checkQuery(text, "a filter's value").replaceAll('\0', '\uFFFD')}\0`);
  return [
    checkQuery(words, 'the words'),
    filters.join(''),
    checkBound('offset', options?.offset ?? 0),
    checkBound('limit', options?.limit ?? 10),
  ];
}
