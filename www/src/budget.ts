// The bounds on what a reader's query may cost, and the index that applies them.

import type { CountOptions, XsiftIndex } from '../../pkg/dist/index.js';

const TIMEOUT_MS = 5000;
const MAX_MEMORY = 256 * 2 ** 20;

/** The attributes are read at each call. One that is no positive number counts as absent. */
export function withBudget(index: XsiftIndex, owner: Element): XsiftIndex {
  const bound = (name: string, usual: number): number => {
    const given = Math.ceil(Number(owner.getAttribute(name)));
    return given > 0 ? given : usual;
  };
  const budget = (): CountOptions => ({
    timeout: bound('timeout', TIMEOUT_MS),
    maxMemory: bound('max-memory', MAX_MEMORY),
  });
  return {
    ...index,
    count: (query, options) => index.count(query, { ...budget(), ...options }),
    query: (query, options) => index.query(query, { ...budget(), ...options }),
    names: (query, options) => index.names(query, { ...budget(), ...options }),
    explain: (query, options) => index.explain(query, { ...budget(), ...options }),
  };
}
