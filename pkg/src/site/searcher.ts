// Runs searches on the search wasm, wherever that is, and brings it the files that it asks for.

import type { SearchArguments } from '../arguments.js';
import { type Channel, startWorker } from '../channel.js';
import type { Bytes } from '../download.js';
import type { SearchResult } from '../types.js';
import { type Answer, type Question, SearchSession } from './session.js';

export interface SearchEngine {
  compile(): Promise<WebAssembly.Module>;
  /** Without one, or if it fails, searches run on the calling thread. */
  spawn?: () => Worker | Promise<Worker>;
  stallTimeout?: number;
}

/** The files of one catalog that the engine has not been given yet. */
class Inbox {
  readonly coming = new Map<string, Promise<unknown>>();
  readonly arrived: [string, Bytes][] = [];
}

export class Searcher {
  readonly #engine: SearchEngine;
  readonly #read: (name: string) => Promise<Bytes>;
  readonly #inboxes = new Map<string, Inbox>();
  #running: Promise<Channel | SearchSession> | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(engine: SearchEngine, read: (name: string) => Promise<Bytes>) {
    this.#engine = engine;
    this.#read = read;
  }

  /** `check` throws once the search is no longer wanted. */
  async search(catalog: string, asked: SearchArguments, check: () => void): Promise<SearchResult> {
    const known = this.#inboxes.get(catalog);
    const inbox = known ?? new Inbox();
    this.#inboxes.set(catalog, inbox);
    // The catalog comes while the engine starts.
    if (!known) await Promise.all([this.#bring(inbox, catalog), this.#start()]);
    for (;;) {
      // Downloads start within a turn, so that no file is asked for twice, but hold up no other.
      const turn = this.#last.then(async () => {
        check();
        const runner = await this.#living();
        check();
        const files = inbox.arrived.splice(0);
        for (const [name] of files) inbox.coming.delete(name);
        const answer = await ask(runner, [catalog, files, asked]);
        check();
        return Array.isArray(answer) ? answer.map((name) => this.#bring(inbox, name)) : answer;
      });
      this.#last = turn.catch(() => {});
      const outcome = await turn;
      if (!Array.isArray(outcome)) return outcome;
      await Promise.all(outcome);
    }
  }

  close(): void {
    this.#running?.then((runner) => 'close' in runner && runner.close()).catch(() => {});
    this.#running = undefined;
    this.#inboxes.clear();
  }

  /** What an aborted search has asked for still arrives, since the next one mostly needs it too. */
  #bring({ coming, arrived }: Inbox, name: string): Promise<unknown> {
    let file = coming.get(name);
    if (!file) {
      file = this.#read(name).then((bytes) => arrived.push([name, bytes]));
      file.catch(() => coming.delete(name));
      coming.set(name, file);
    }
    return file;
  }

  /** A worker that has crashed is replaced. The new one asks for the files again. */
  async #living(): Promise<Channel | SearchSession> {
    const runner = await this.#start();
    if (!this.#running || !('hasEnded' in runner && runner.hasEnded)) return runner;
    this.#running = undefined;
    return this.#start();
  }

  #start(): Promise<Channel | SearchSession> {
    this.#running ??= start(this.#engine).catch((error: unknown) => {
      this.#running = undefined;
      throw error;
    });
    return this.#running;
  }
}

async function start(engine: SearchEngine): Promise<Channel | SearchSession> {
  const { compile, spawn, stallTimeout } = engine;
  const module = compile();
  module.catch(() => {});
  const channel = spawn && (await startWorker(true, spawn, module, stallTimeout, 'startSearch'));
  if (channel) return channel;
  const session = new SearchSession();
  session.startSearch(await module);
  return session;
}

function ask(runner: Channel | SearchSession, question: Question): Promise<Answer> {
  if ('answer' in runner) return runner.answer(...question);
  return runner.send('answer', question) as Promise<Answer>;
}
