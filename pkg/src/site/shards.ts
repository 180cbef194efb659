// A site's self-indexes, answering as one index.

import { checkQuery, settle } from '../arguments.js';
import { asXsiftError, closed, unlessAborted, XsiftError } from '../error.js';
import type {
  CountOptions,
  IndexInfo,
  NameCount,
  NamesOptions,
  QueryOptions,
  QueryResult,
  SearchOptions,
  SearchResult,
  XsiftIndex,
} from '../types.js';
import { joiningOf, refusal } from './joining.js';
import type { Manifest } from './manifest.js';
import { mergeInfo, mergeNames, mergeSearches, total } from './merging.js';

export class Shards implements XsiftIndex {
  readonly #manifest: Manifest;
  readonly #open: (name: string, toSearch: boolean) => Promise<XsiftIndex>;
  readonly #opened = new Map<string, Promise<XsiftIndex>>();
  #isClosed = false;

  constructor(manifest: Manifest, open: (name: string, toSearch: boolean) => Promise<XsiftIndex>) {
    this.#manifest = manifest;
    this.#open = open;
  }

  async count(query: string, options?: CountOptions): Promise<number> {
    return (await this.query(query, { ...options, limit: 0, offset: 0 })).count;
  }

  async query(query: string, options?: QueryOptions): Promise<QueryResult> {
    let { offset, limit } = settle(options);
    const shards = await this.#reaching(query, options);
    if (shards.length === 1 && shards[0]) return shards[0].query(query, options);
    if (joiningOf(query) === 'sum') {
      const each = { ...options, offset: 0, limit: 1 };
      const parts = await Promise.all(shards.map((shard) => shard.query(query, each)));
      const sum = total(parts, ({ items }) => Number(items[0]?.value));
      // The engine writes the number, so that it is spelt as XPath spells it.
      const spelt = await shards[0]?.query('$sum', { ...options, variables: { sum } });
      return { count: 1, items: spelt?.items ?? [], ...commonHint(parts) };
    }
    const parts: QueryResult[] = [];
    for (const shard of shards) {
      const part = await shard.query(query, { ...options, offset, limit });
      if (part.count === 1) await refuseValue(shard, query, options);
      offset = Math.max(0, offset - part.count);
      limit -= part.items.length;
      parts.push(part);
    }
    const items = parts.flatMap((part) => part.items);
    return { count: total(parts, (part) => part.count), items, ...commonHint(parts) };
  }

  async names(query: string, options?: NamesOptions): Promise<NameCount[]> {
    const { offset, limit } = settle(options);
    const shards = await this.#reaching(query, options);
    if (shards.length === 1 && shards[0]) return shards[0].names(query, options);
    const all = { ...options, offset: 0, limit: Infinity };
    const parts = await Promise.all(shards.map((shard) => shard.names(query, all)));
    return mergeNames(parts).slice(offset, offset + limit);
  }

  async explain(query: string, options?: CountOptions): Promise<string> {
    const shards = await this.#reaching(query, options);
    const plans = await Promise.all(shards.map((shard) => shard.explain(query, options)));
    return plans.map((plan, at) => (plans.length > 1 ? `shard ${at + 1}:\n` : '') + plan).join('');
  }

  async info(): Promise<IndexInfo> {
    return mergeInfo(await Promise.all((await this.#all()).map((shard) => shard.info())));
  }

  async search(words: string, options?: SearchOptions): Promise<SearchResult> {
    const shards = await unlessAborted(this.#all(true, options?.language), options?.signal);
    if (shards.length === 1 && shards[0]) return shards[0].search(words, options);
    for (const rule of [options?.root, options?.within, options?.sections, options?.titles]) {
      if (rule && joiningOf(checkQuery(rule)) === 'document') throw refusal('doc() in a search');
    }
    const offset = options?.offset ?? 0;
    const each = { ...options, offset: 0, limit: offset + (options?.limit ?? 10) };
    const parts = await Promise.all(shards.map((shard) => shard.search(words, each)));
    return mergeSearches(parts, offset, each.limit, (corrected) =>
      Promise.all(shards.map((shard) => shard.search(corrected, each))),
    );
  }

  async close(): Promise<void> {
    for (const shard of this.#opened.values()) shard.then((it) => it.close()).catch(() => {});
    this.#opened.clear();
    this.#isClosed = true;
  }

  /** In order. One that fails to open is tried again by the next call. */
  #all(toSearch = false, language?: string): Promise<XsiftIndex[]> {
    if (this.#isClosed) throw closed();
    const wanted = this.#manifest.shards.filter(
      (it) => !language || it.languages.includes(language),
    );
    const opening = wanted.map(({ file }) => {
      const shard = this.#opened.get(file) ?? this.#open(file, toSearch);
      if (!this.#opened.has(file)) shard.catch(() => this.#opened.delete(file));
      this.#opened.set(file, shard);
      return shard;
    });
    return Promise.all(opening);
  }

  /** The shards that a query must run on. What cannot be joined is refused before any is fetched. */
  async #reaching(query: string, options?: CountOptions): Promise<XsiftIndex[]> {
    const joining = this.#manifest.shards.length > 1 && joiningOf(checkQuery(query));
    const shards = await unlessAborted(this.#all(), options?.signal);
    if (joining !== 'document') return shards;
    let lacking: XsiftError | undefined;
    for (const shard of shards) {
      try {
        await shard.count(query, options);
        return [shard];
      } catch (thrown) {
        lacking = asXsiftError(thrown);
        if (lacking.code !== 'unknown-name') break;
      }
    }
    throw lacking ?? new XsiftError('damaged', 'the manifest lists no shard');
  }
}

async function refuseValue(shard: XsiftIndex, query: string, options?: CountOptions) {
  const { items } = await shard.query(query, { ...options, offset: 0, limit: 1, maxBytes: 0 });
  if (items[0]?.document === undefined) throw refusal(`this ${items[0]?.type}`);
}

/** A name that only some shards lack is no reason for an empty result. */
function commonHint([first, ...rest]: QueryResult[]): { hint?: string } {
  return first?.hint && rest.every(({ hint }) => hint) ? { hint: first.hint } : {};
}
