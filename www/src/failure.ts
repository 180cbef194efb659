// Shows an error, and for a query's error the place.

import { XsiftError } from '../../pkg/dist/index.js';
import { element } from './dom.js';

/** One that is not `urgent` does not interrupt a screen reader, as befits a half-typed query. */
export function showError(error: unknown, query?: string, urgent = true): HTMLElement {
  const message = error instanceof Error ? error.message : String(error);
  const box = element('div', 'error', element('p', '', message));
  if (urgent) box.role = 'alert';
  if (query !== undefined && error instanceof XsiftError && error.position !== undefined) {
    // The caret hangs from its place in the text, so wrapping and wide characters cannot shift it.
    const [before, after] = [query.slice(0, error.position), query.slice(error.position)];
    box.prepend(element('pre', '', before, element('span', 'caret'), after));
  }
  return box;
}
