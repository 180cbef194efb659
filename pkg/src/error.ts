export type ErrorCode =
  | 'input'
  | 'io'
  | 'not-an-index'
  | 'version'
  | 'truncated'
  | 'damaged'
  | 'syntax'
  | 'unknown-name'
  | 'type'
  | 'unsupported'
  | 'limit'
  | 'argument'
  | 'aborted'
  | 'closed'
  | 'wasm'
  | 'internal';

/** An error as plain data, the form in which the engine throws it. */
export interface Failure {
  code: ErrorCode;
  message: string;
  position?: number;
}

export class XsiftError extends Error {
  override readonly name = 'XsiftError';
  readonly code: ErrorCode;
  /** Where in the query the fault is, in UTF-16 units from 0. */
  declare readonly position?: number;

  constructor(
    code: ErrorCode,
    message: string,
    details: ErrorOptions & { position?: number } = {},
  ) {
    super(message, details);
    this.code = code;
    if (details.position !== undefined) this.position = details.position;
  }
}

/** Whether the engine returned this in good order, as opposed to being stopped midway. */
export function isFailure(thrown: unknown): thrown is Failure {
  return thrown instanceof Object && !(thrown instanceof Error) && 'code' in thrown;
}

function fromFailure({ code, message, position }: Failure): XsiftError {
  return new XsiftError(code, message, { position });
}

/** Wraps an error of the platform's, whose message follows `context`. */
export function causedBy(code: ErrorCode, context: string, cause: unknown): XsiftError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new XsiftError(code, `${context}: ${reason}`, { cause });
}

export function asXsiftError(thrown: unknown): XsiftError {
  if (thrown instanceof XsiftError) return thrown;
  if (isFailure(thrown)) return fromFailure(thrown);
  // Stacks differ by browser and thread, so the engine's own bound on nesting may come too late.
  if (thrown instanceof Error && /call stack size|too much recursion/.test(thrown.message)) {
    return causedBy('limit', 'calls nest too deeply for this thread', thrown);
  }
  return causedBy('internal', 'the engine stopped, for lack of memory or through a bug', thrown);
}

export function closed(): XsiftError {
  return new XsiftError('closed', 'the index is closed');
}

function aborted(signal: AbortSignal): XsiftError {
  return new XsiftError('aborted', 'the call was aborted', { cause: signal.reason });
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw aborted(signal);
}

/** Rejects as soon as the signal fires, without waiting for the work. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(aborted(signal));
    work.finally(() => signal.removeEventListener('abort', abort)).then(resolve, reject);
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort);
  });
}
