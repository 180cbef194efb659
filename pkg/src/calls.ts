// The calls on an open index. `prepare` runs on the caller's side and `perform` where the engine is,
// so what passes between them, and the result, are plain data.

import {
  checkQuery,
  type SearchArguments,
  type Settled,
  searchArguments,
  settle,
} from './arguments.js';
import type { QueryOptions, SearchOptions, XsiftIndex } from './types.js';
import type { Engine } from './wasm/query.js';

export type CallName = Exclude<keyof XsiftIndex, 'close'>;

export const CALL_NAMES: CallName[] = ['count', 'explain', 'info', 'names', 'query', 'search'];

export type Call =
  | { name: 'info' }
  | { name: 'search'; asked: SearchArguments; rules: (string | undefined)[] }
  | { name: Exclude<CallName, 'info' | 'search'>; query: string; options: Settled | undefined };

const RULES = ['root', 'within', 'sections', 'titles', 'language'] as const;

export function prepare(
  name: CallName,
  text: unknown,
  options: (QueryOptions & SearchOptions) | undefined,
): Call {
  if (name === 'info') return { name };
  if (name !== 'search') {
    return { name, query: checkQuery(text), options: options ? settle(options) : undefined };
  }
  const rules = RULES.map((rule) =>
    options?.[rule] ? checkQuery(options[rule], rule) : undefined,
  );
  return { name, asked: searchArguments(text, options), rules };
}

export function perform(engine: Engine, call: Call): unknown {
  if (call.name === 'info') return engine.info();
  if (call.name === 'search') {
    const [root, within, sections, titles, language] = call.rules;
    return JSON.parse(engine.search(...call.asked, root, within, sections, titles, language));
  }
  const { name, query, options } = call;
  if (name === 'count') return engine.count(query, options);
  if (name === 'explain') return engine.explain(query, options);
  const { prefix, offset, limit, maxBytes } = options ?? settle({});
  if (name === 'names') return engine.names(query, options, prefix, offset, limit);
  return engine.query(query, options, offset, limit, maxBytes);
}
