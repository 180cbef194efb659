// Checks what callers pass, and copies it as plain data: a call may wait for its turn while the
// caller changes the object, and a worker takes no proxy.

import { XsiftError } from './error.js';
import { is } from './kinds.js';
import type { NamesOptions, OpenOptions, QueryOptions, SearchOptions } from './types.js';

function wrong(name: string, wanted: string): XsiftError {
  return new XsiftError('argument', `${name} must be ${wanted}`);
}

export function checkQuery(query: unknown, name = 'the query'): string {
  if (typeof query === 'string') return query;
  throw wrong(name, 'a string');
}

function checkBound(name: string, value: number): number {
  if (value === Infinity || (Number.isInteger(value) && value >= 0)) return value;
  throw wrong(name, 'a whole number, 0 or more');
}

function checkTime(name: string, value: number): number {
  if (typeof value === 'number' && value > 0) return value;
  throw wrong(name, 'a number of milliseconds, more than 0');
}

/** A `Map` has no keys of its own, and would pass for an empty object. */
function checkRecord<T>(name: string, record: Record<string, T>): Record<string, T> {
  if (is(record, 'Object')) return { ...record };
  throw wrong(name, 'a plain object');
}

export function checkSignal(signal: AbortSignal | undefined): AbortSignal | undefined {
  if (!signal || typeof signal.addEventListener === 'function') return signal;
  throw wrong('signal', 'an AbortSignal');
}

export function checkOpening(options: Pick<OpenOptions, 'signal' | 'stallTimeout'>): void {
  checkSignal(options.signal);
  checkTime('stallTimeout', options.stallTimeout ?? Infinity);
}

/** The engine reads the first five. */
export interface Settled {
  variables: QueryOptions['variables'];
  namespaces: QueryOptions['namespaces'];
  strict: boolean;
  timeout: number;
  maxMemory: number;
  offset: number;
  limit: number;
  maxBytes: number;
  prefix: string;
}

export function settle(options: (QueryOptions & NamesOptions) | undefined): Settled {
  const { variables, namespaces, strict, timeout, maxMemory, offset, limit, maxBytes, prefix } =
    options ?? {};
  return {
    variables: variables ? checkRecord('variables', variables) : undefined,
    namespaces: namespaces ? checkRecord('namespaces', namespaces) : undefined,
    strict: Boolean(strict),
    timeout: checkTime('timeout', timeout ?? Infinity),
    maxMemory: checkBound('maxMemory', maxMemory ?? Infinity),
    offset: checkBound('offset', offset ?? 0),
    limit: checkBound('limit', limit ?? Infinity),
    maxBytes: checkBound('maxBytes', maxBytes ?? Infinity),
    prefix: String(prefix ?? ''),
  };
}

/** As `src/wasm/ranked.rs` reads them: each name and value of a filter ends in a NUL. */
export type SearchArguments = [words: string, filters: string, offset: number, limit: number];

export function searchArguments(words: unknown, options?: SearchOptions): SearchArguments {
  const filters = Object.entries(checkRecord('filters', options?.filters ?? {}))
    .flatMap(([name, values]) => [values ?? []].flat().flatMap((value) => [name, value]))
    .map((text) => `${checkQuery(text, "a filter's value").replaceAll('\0', '\uFFFD')}\0`);
  return [
    checkQuery(words, 'the words'),
    filters.join(''),
    checkBound('offset', options?.offset ?? 0),
    checkBound('limit', options?.limit ?? 10),
  ];
}
