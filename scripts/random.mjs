// Random numbers that are the same on every run, for generated documents.

/** A linear congruential generator, giving numbers from 0 up to 1. */
export function seeded(state) {
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
