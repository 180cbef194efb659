// One build in a wasm instance of its own, on this thread.

import { type BuildDocument, Collection, type Given, isPart, load } from './collection.js';
import { asXsiftError, type Failure, isFailure, XsiftError } from './error.js';
import type { BuildWarning } from './types.js';
import { type Builder, instantiate } from './wasm/build.js';

export type Settings = [
  text: string,
  sampleRate: number | undefined,
  plainCopy: boolean,
  strict: boolean,
  encoding: string | undefined,
];

/** The methods are used in their order here. Bad documents are reported together, at the end. */
export class BuildSession {
  readonly #collection = new Collection();
  readonly #indexed: Given[] = [];
  readonly #failures: Failure[] = [];
  #Builder!: typeof Builder;
  #builder!: Builder;

  async start(module: WebAssembly.Module): Promise<void> {
    this.#Builder = (await instantiate(module)).Builder;
  }

  configure(settings: Settings): void {
    try {
      this.#builder = new this.#Builder(this.#collection, ...settings);
    } catch (thrown) {
      throw isFailure(thrown) ? new XsiftError('argument', thrown.message) : thrown;
    }
  }

  /** Returns how many documents there are to `add` so far. */
  async give(document: BuildDocument): Promise<number> {
    try {
      const given = await load(document);
      this.#collection.add(given);
      if (!isPart(document)) this.#indexed.push(given);
    } catch (error) {
      this.#failures.push(asXsiftError(error));
    }
    return this.#indexed.length;
  }

  add(at: number): BuildWarning[] {
    const given = this.#indexed[at] as Given;
    try {
      return this.#builder.add(given) as BuildWarning[];
    } catch (thrown) {
      // After a trap the instance cannot go on.
      if (!isFailure(thrown)) {
        const { code, message, cause } = asXsiftError(thrown);
        throw new XsiftError(code, `${given.name}: ${message}`, { cause });
      }
      this.#failures.push(thrown);
      return [];
    }
  }

  finish(): Uint8Array<ArrayBuffer> {
    const [first] = this.#failures;
    const lines = this.#failures.map(({ message }) => message);
    if (first) throw new XsiftError(first.code, lines.join('\n'));
    return this.#builder.finish() as Uint8Array<ArrayBuffer>;
  }
}
