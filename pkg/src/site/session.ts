// The search wasm, on this thread. It fetches nothing: it names the files that it lacks.

import type { SearchArguments } from '../arguments.js';
import { asXsiftError } from '../error.js';
import type { SearchResult } from '../types.js';
import { type Catalog, instantiate } from '../wasm/search.js';

export type Answer = SearchResult | string[];
export type Question = [catalog: string, files: [string, Uint8Array][], asked: SearchArguments];

/** Used in this order: `startSearch`, then `answer`, one at a time. */
export class SearchSession {
  #module!: WebAssembly.Module;
  #Catalog: typeof Catalog | undefined;
  readonly #catalogs = new Map<string, Catalog>();

  startSearch(module: WebAssembly.Module): void {
    this.#module = module;
  }

  /** Takes the files, then gives what was found, or else the names of more files to bring. */
  async answer(...[name, files, asked]: Question): Promise<Answer> {
    try {
      this.#Catalog ??= (await instantiate(this.#module)).Catalog;
      let catalog = this.#catalogs.get(name);
      if (!catalog) {
        const bytes = new Map(files).get(name);
        if (!bytes) return [name];
        catalog = new this.#Catalog(name, bytes);
        this.#catalogs.set(name, catalog);
      }
      for (const file of files) if (file[0] !== name) catalog.supply(...file);
      return JSON.parse(catalog.search(...asked)) as Answer;
    } catch (thrown) {
      if (typeof thrown === 'string') throw asXsiftError(JSON.parse(thrown));
      // An instance that was stopped midway is of no more use. The next one asks for its files.
      this.#Catalog = undefined;
      this.#catalogs.clear();
      throw asXsiftError(thrown);
    }
  }
}
