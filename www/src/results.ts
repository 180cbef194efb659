// What stands under the query box: a page of results, or an error.

import { type IndexInfo, type Item, XsiftError } from '../../pkg/dist/index.js';
import { button, element } from './dom.js';
import { showText, showXml } from './subtree.js';

export const PAGE_SIZE = 10;

const whole = (number: number): string => number.toLocaleString('en');

function counted(number: number, noun: string): string {
  return `${whole(number)} ${noun}${number === 1 ? '' : 's'}`;
}

export function describeResults(count: number, milliseconds: number): string {
  const time = milliseconds < 0.1 ? 'under 0.1' : milliseconds.toFixed(milliseconds < 10 ? 1 : 0);
  return `${count === 0 ? 'No results' : counted(count, 'result')} in ${time} ms`;
}

export function describeIndex({ documents, elements, bytes }: IndexInfo): string {
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  return [counted(documents.length, 'document'), counted(elements, 'element'), size].join(' · ');
}

export function showItems(items: Item[], offset: number): HTMLElement {
  return element('ol', 'items', ...items.map((item, at) => showItem(item, offset + at + 1)));
}

function showItem(item: Item, rank: number): HTMLElement {
  const place = element('div', 'place', element('span', 'rank', whole(rank)));
  if (item.document !== undefined) place.append(element('span', 'document', item.document));
  if (item.path !== undefined) place.append(element('code', 'path', item.path));
  if (item.type !== 'element') place.append(element('span', 'type', item.type));
  const { type, xml, text, matches = [] } = item;
  const isAside = (type === 'comment' || type === 'processing-instruction') && matches.length === 0;
  const isMarkup = type === 'document' || type === 'element' || isAside;
  const body = isMarkup && xml !== undefined ? showXml(xml, matches) : showText(text, matches);
  return element('li', 'item', place, element('div', 'xml', body));
}

export function showPager(
  offset: number,
  count: number,
  go: (offset: number) => void,
): HTMLElement {
  const end = Math.min(offset + PAGE_SIZE, count);
  const previous = button('previous', 'Previous', () => go(offset - PAGE_SIZE));
  const next = button('next', 'Next', () => go(end));
  previous.disabled = offset === 0;
  next.disabled = end === count;
  const range = element('span', 'range', `${whole(offset + 1)}–${whole(end)} of ${whole(count)}`);
  const pager = element('nav', 'pager', previous, range, next);
  pager.ariaLabel = 'Pages of results';
  return pager;
}

export function showError(error: unknown, query = ''): HTMLElement {
  const message = error instanceof Error ? error.message : String(error);
  const box = element('div', 'error', element('p', '', message));
  box.role = 'alert';
  if (error instanceof XsiftError && error.position !== undefined) {
    // The caret hangs from its place in the text, so wrapping and wide characters cannot shift it.
    const [before, after] = [query.slice(0, error.position), query.slice(error.position)];
    box.append(element('pre', '', before, element('span', 'caret'), after));
  }
  return box;
}
