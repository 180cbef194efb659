// Shows one item. Of a large one the engine sends only the top, and the rest is fetched by further
// queries as the reader unfolds it.

import type { Item, XsiftIndex } from '../../pkg/dist/index.js';
import { type Batch, fetchBatches } from './batches.js';
import { button, element } from './dom.js';
import { highlightToken } from './highlight.js';
import { withoutUnusedPrefixes } from './markup.js';
import { showText, showXml } from './subtree.js';

/** The largest hit that comes whole, and the largest child of one that does not. */
export const HIT_BYTES = 100_000;
const CHILD_BYTES = 2000;
const CHILD_BATCH = 40;
const TEXT_BATCH = 4000;

/** Where a hit stands among a query's items. A value or a constructed node has no other address. */
export interface Origin {
  query: string;
  offset: number;
}

export function showHit(index: XsiftIndex, item: Item, origin: Origin, isTop = true): HTMLElement {
  const { type, xml, text, matches = [], path, document = '' } = item;
  const isBranch = type === 'document' || type === 'element';
  if (!item.truncated) {
    const isAside = (type === 'comment' || type === 'processing-instruction') && !matches[0];
    if (xml === undefined || !(isBranch || isAside)) return showText(text, matches);
    return isTop ? showXml(xml, matches) : showXml(xml, matches, 0);
  }

  if (path === undefined) return showPathless(index, origin, isBranch);

  const self = `doc($document)${path === '/' ? '' : path}`;
  const variables = { document };
  const body = element('div', isBranch ? 'rows' : 'flow');
  const fetchText = async (number: number) => {
    const piece = `substring(${self}, ${number * TEXT_BATCH + 1}, ${TEXT_BATCH + 1})`;
    return textBatch((await index.query(piece, { variables })).items[0], 0);
  };
  const fetchChildren = async (number: number) => {
    const offset = number * CHILD_BATCH;
    const page = { variables, offset, limit: CHILD_BATCH, maxBytes: CHILD_BYTES };
    const { count, items } = await index.query(`${self}/node()`, page);
    const shown = items.filter(
      (child) => child.type !== 'text' || child.truncated || /[^ \t\r\n]/.test(child.text),
    );
    const children = shown.map((child) => showHit(index, child, origin, false));
    return { children, isLast: offset + CHILD_BATCH >= count };
  };
  const fill = (): void => void fetchBatches(body, isBranch ? fetchChildren : fetchText);
  if (type === 'element') return fold(item, body, fill, isTop);
  fill();
  return body;
}

function textBatch(item: Item | undefined, start: number): Batch {
  const characters = [...(item?.text ?? '')].slice(start);
  const children = [characters.slice(0, TEXT_BATCH).join('')];
  return { children, isLast: characters.length <= TEXT_BATCH };
}

/** The query is run again as it is: one with a prolog cannot stand inside another. */
function showPathless(
  index: XsiftIndex,
  { query, offset }: Origin,
  isBranch: boolean,
): HTMLElement {
  const again = async (maxBytes: number) =>
    (await index.query(query, { offset, limit: 1, maxBytes })).items[0];
  const body = element('div', isBranch ? 'rows' : 'flow');
  if (isBranch) {
    const fetchWhole = async () => {
      const xml = (await again(Infinity))?.xml ?? '';
      return { children: [showXml(xml, [])], isLast: true };
    };
    const show = button('more', 'Show this large node', () => {
      show.remove();
      void fetchBatches(body, fetchWhole);
    });
    body.append(show);
  } else {
    void fetchBatches(body, async (number) => {
      const start = number * TEXT_BATCH;
      // A character has at most four bytes, and one more character shows that the text goes on.
      return textBatch(await again(4 * (start + TEXT_BATCH + 1)), start);
    });
  }
  return body;
}

function fold(
  { xml, name }: Item,
  body: HTMLElement,
  fill: () => void,
  open: boolean,
): HTMLElement {
  const start = xml ? `${withoutUnusedPrefixes(xml).slice(0, -2)}>` : `<${name} …>`;
  const end = () => highlightToken(`</${name}>`, 'end');
  const folded = element('span', 'folded', '…', end());
  const details = element(
    'details',
    '',
    element('summary', '', highlightToken(start, 'start'), folded),
  );
  details.append(element('div', 'content', body), element('div', 'flow', end()));
  details.addEventListener('toggle', fill, { once: true });
  details.open = open;
  return details;
}
