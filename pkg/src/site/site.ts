// An open site: chooses between its two layouts, and follows it when it is deployed again.

import { checkSignal, searchArguments } from '../arguments.js';
import { distrust, type Watch } from '../download.js';
import { asXsiftError, closed, throwIfAborted, unlessAborted } from '../error.js';
import type { SearchOptions, SearchResult, XsiftIndex } from '../types.js';
import { type Get, readFile } from './files.js';
import { chooseLanguage, type Manifest, parseManifest } from './manifest.js';
import { type SearchEngine, Searcher } from './searcher.js';

export interface Platform extends SearchEngine {
  get: Get;
  /** The shards as one index, which gets each by its name when it is first needed. */
  shards(manifest: Manifest, get: GetShard, watch: Watch): Promise<XsiftIndex>;
}

export type GetShard = (name: string) => Promise<Response>;

/** How a file that belongs to an earlier deployment shows. */
const STALE = ['io', 'not-an-index', 'truncated', 'damaged', 'version'];

export class Site {
  readonly #url: URL;
  readonly #platform: Platform;
  readonly #searcher: Searcher;
  readonly #closing = new AbortController();
  readonly #watch: Watch;
  #text = '';
  #manifest!: Manifest;
  #loading: Promise<void> | undefined;
  #shards: Promise<XsiftIndex> | undefined;
  /** After a failure, the cache may hold a host's error page under a good name. */
  #fresh = false;

  constructor(url: URL, platform: Platform) {
    this.#url = url;
    this.#platform = platform;
    this.#watch = { signal: this.#closing.signal, stallTimeout: platform.stallTimeout };
    this.#searcher = new Searcher(platform, (name) =>
      readFile(platform.get, new URL(name, url), this.#fresh, this.#watch),
    );
  }

  /** Reads the manifest, which the caller may have requested already. */
  async open(first: Get = this.#platform.get): Promise<void> {
    await this.#load(first).catch((error: unknown) => {
      distrust(this.#url);
      throw error;
    });
  }

  /** Calls that overlap share one request. */
  #load(get: Get): Promise<void> {
    this.#loading ??= readFile(get, this.#url, this.#fresh, this.#watch)
      .then((bytes) => {
        const text = new TextDecoder().decode(bytes);
        const manifest = parseManifest(text, this.#url);
        if (text === this.#text) return;
        [this.#text, this.#manifest] = [text, manifest];
        this.#dropShards();
      })
      .finally(() => {
        this.#loading = undefined;
      });
    return this.#loading;
  }

  async search(words: string, given?: SearchOptions): Promise<SearchResult> {
    const options = { ...given };
    const asked = searchArguments(words, options);
    const found = await this.#following(options.signal, async (check) => {
      const language = chooseLanguage(this.#manifest, options.language);
      if (options.root || options.within || options.sections || options.titles) {
        const root = options.root || this.#manifest.root;
        return (await this.#openShards()).search(words, { ...options, root, language });
      }
      const catalog = String(this.#manifest.languages[language]?.catalog);
      return this.#searcher.search(catalog, asked, check);
    });
    const root = new URL('..', this.#url);
    for (const result of found.results) {
      for (const link of [result, ...result.sections]) link.url = root + link.url;
    }
    return found;
  }

  onShards<T>(
    signal: AbortSignal | undefined,
    call: (shards: XsiftIndex) => Promise<T>,
  ): Promise<T> {
    return this.#following(signal, async () => call(await this.#openShards()));
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#searcher.close();
    this.#dropShards();
  }

  /** If a file is missing or wrong, the work is done once more, on the manifest as it is now. */
  async #following<T>(
    signal: AbortSignal | undefined,
    work: (check: () => void) => Promise<T>,
  ): Promise<T> {
    const closing = this.#closing.signal;
    checkSignal(signal);
    const check = (): void => [signal, closing].forEach(throwIfAborted);
    const whileWanted = <U>(promise: Promise<U>) =>
      unlessAborted(unlessAborted(promise, signal), closing);
    try {
      for (let hasReloaded = false; ; ) {
        check();
        const manifest = this.#manifest;
        try {
          return await whileWanted(work(check));
        } catch (thrown) {
          // Another call may have met the new deployment first.
          if (manifest !== this.#manifest) continue;
          if (hasReloaded || !STALE.includes(asXsiftError(thrown).code)) throw thrown;
          hasReloaded = this.#fresh = true;
          await whileWanted(this.#load(this.#platform.get));
        }
      }
    } catch (thrown) {
      throw closing.aborted ? closed() : asXsiftError(thrown);
    }
  }

  #openShards(): Promise<XsiftIndex> {
    const get: GetShard = (name) =>
      this.#platform.get(new URL(name, this.#url), this.#fresh, this.#watch);
    this.#shards ??= this.#platform
      .shards(this.#manifest, get, this.#watch)
      .catch((error: unknown) => {
        this.#shards = undefined;
        throw error;
      });
    return this.#shards;
  }

  #dropShards(): void {
    this.#shards?.then((shards) => shards.close()).catch(() => {});
    this.#shards = undefined;
  }
}
