// The calls on an open index. Each runs where the engine is, so its arguments and its result are
// plain data. A `signal` in the last argument is heeded by the caller's side.

import { checkBound, checkQuery, searchArguments } from './arguments.js';
import type { IndexInfo, NameCount, QueryResult, SearchResult, XsiftIndex } from './types.js';
import type { Engine } from './wasm/query.js';

export type CallName = Exclude<keyof XsiftIndex, 'close'>;

type Calls = {
  [Name in CallName]: (
    engine: Engine,
    ...args: Parameters<XsiftIndex[Name]>
  ) => Awaited<ReturnType<XsiftIndex[Name]>>;
};

const RULES = ['root', 'within', 'sections', 'titles', 'language'] as const;

export const calls: Calls = {
  count: (engine, query, options) => engine.count(checkQuery(query), options),
  explain: (engine, query, options) => engine.explain(checkQuery(query), options),
  info: (engine) => engine.info() as IndexInfo,
  names(engine, query, options) {
    const offset = checkBound('offset', options?.offset ?? 0);
    const limit = checkBound('limit', options?.limit ?? Infinity);
    const prefix = String(options?.prefix ?? '');
    return engine.names(checkQuery(query), options, prefix, offset, limit) as NameCount[];
  },
  query(engine, query, options) {
    const offset = checkBound('offset', options?.offset ?? 0);
    const limit = checkBound('limit', options?.limit ?? Infinity);
    const maxBytes = checkBound('maxBytes', options?.maxBytes ?? Infinity);
    return engine.query(checkQuery(query), options, offset, limit, maxBytes) as QueryResult;
  },
  search(engine, words, options) {
    const [root, within, sections, titles, language] = RULES.map((name) =>
      options?.[name] ? checkQuery(options[name], name) : undefined,
    );
    const asked = searchArguments(words, options);
    return JSON.parse(
      engine.search(...asked, root, within, sections, titles, language),
    ) as SearchResult;
  },
};
