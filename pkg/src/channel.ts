// Calls the methods of an object in a worker, one at a time.

import { unlessStalled } from './download.js';
import { asXsiftError, causedBy, closed, type Failure } from './error.js';
import type { WorkerOption } from './types.js';

type Request = [method: string, args: unknown[]];
type Reply = { value: unknown } | { failure: Failure };
type Message = Reply | { ahead: Uint8Array };

const LOST: Failure = { code: 'internal', message: 'the worker lost a message' };

/** The worker's side. A call goes to the first target that has the method. */
export function expose(...targets: object[]): void {
  self.onmessage = async ({ data: [method, args] }: MessageEvent<Request>) => {
    try {
      const target = targets.find((it) => method in it) ?? {};
      const value: unknown = await Reflect.apply(Reflect.get(target, method), target, args);
      const transfer = value instanceof Uint8Array ? [value.buffer] : [];
      self.postMessage({ value }, { transfer });
    } catch (thrown) {
      const { code, message, position } = asXsiftError(thrown);
      self.postMessage({ failure: { code, message, position } });
    }
  };
  // A module cannot cross to a worker in another process.
  self.onmessageerror = () => self.postMessage({ failure: LOST });
}

/** Gives bytes to the caller before the call has ended. A busy worker can send, if not receive. */
export function sendAhead(ahead: Uint8Array): void {
  self.postMessage({ ahead }, { transfer: [ahead.buffer] });
}

export class Channel {
  readonly #worker: Worker;
  #settle: ((reply: Reply) => void) | undefined;
  #onAhead: ((bytes: Uint8Array) => void) | undefined;
  #ended: Failure | undefined;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Message>) =>
      'ahead' in data ? this.#onAhead?.(data.ahead) : this.#settle?.(data);
    worker.onmessageerror = () => this.close(LOST);
    worker.onerror = (event) => {
      event.preventDefault();
      this.close({ code: 'internal', message: `the worker stopped: ${event.message}` });
    };
  }

  get hasEnded(): boolean {
    return this.#ended !== undefined;
  }

  send(
    method: string,
    args: unknown[],
    transfer: Transferable[] = [],
    onAhead?: (bytes: Uint8Array) => void,
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#onAhead = onAhead;
      this.#settle = (reply) => {
        this.#settle = this.#onAhead = undefined;
        if ('value' in reply) resolve(reply.value);
        else reject(asXsiftError(reply.failure));
      };
      if (this.#ended) return this.#settle({ failure: this.#ended });
      try {
        this.#worker.postMessage([method, args], transfer);
      } catch (error) {
        reject(causedBy('argument', 'a worker takes only plain data', error));
      }
    });
  }

  /** Stops the worker, whatever it is doing. */
  close(failure: Failure = closed()): void {
    this.#ended ??= failure;
    this.#worker.terminate();
    this.#settle?.({ failure });
  }
}

/**
 * A worker whose `start` has taken the module. There is none where it is not wanted, where the
 * platform or a policy has no workers, or where the worker's file is missing, stalls or is
 * on another origin.
 */
export async function startWorker(
  option: WorkerOption | undefined,
  usual: () => Worker | Promise<Worker>,
  module: Promise<WebAssembly.Module>,
  stallTimeout?: number,
  start = 'start',
): Promise<Channel | undefined> {
  if (!option) return undefined;
  let channel: Channel | undefined;
  try {
    channel = new Channel(typeof option === 'function' ? option() : await usual());
    await unlessStalled(channel.send(start, [await module]), stallTimeout);
    return channel;
  } catch {
    channel?.close();
    return undefined;
  }
}
