// Content that is fetched from the index a batch at a time.

import { button, type Child } from './dom.js';
import { showError } from './failure.js';

export interface Batch {
  children: Child[];
  isLast: boolean;
}

/** Adds batch 0 to `parent`, and a button that adds the next, or tries a failed one again. */
export async function fetchBatches(
  parent: HTMLElement,
  fetchBatch: (number: number) => Promise<Batch>,
  after: HTMLElement = parent,
): Promise<void> {
  let [number, isBusy] = [0, false];
  let failure: HTMLElement | undefined;
  const more = button('more', 'Show more', () => void next());
  more.hidden = true;
  after.append(more);
  async function next(): Promise<void> {
    if (isBusy) return;
    isBusy = true;
    failure?.remove();
    try {
      const { children, isLast } = await fetchBatch(number);
      number++;
      if (after === parent) more.before(...children);
      else parent.append(...children);
      if (isLast) more.remove();
    } catch (error) {
      failure = showError(error);
      more.before(failure);
    }
    more.hidden = isBusy = false;
  }
  await next();
}
