// A bar of the index's size by section, with its key.

import type { IndexInfo } from '../../pkg/dist/index.js';
import { element } from './dom.js';
import { size } from './figures.js';

/** The sections that get a colour of their own. */
const SHOWN = 6;

export function showSizes({ sections, bytes }: IndexInfo): HTMLElement {
  const largest = sections.toSorted((a, b) => b.bytes - a.bytes).slice(0, SHOWN);
  const rest = largest.reduce((left, section) => left - section.bytes, bytes);
  const [bar, key] = [element('div', 'sizes-bar'), element('ul', 'sizes-key')];
  bar.ariaHidden = 'true';
  for (const [at, section] of [...largest, { name: 'the rest', bytes: rest }].entries()) {
    const [stripe, amount] = [element('span', `hue-${at}`), size(section.bytes)];
    stripe.style.flexGrow = String(section.bytes);
    stripe.title = `${section.name}: ${amount}`;
    bar.append(stripe);
    key.append(element('li', `hue-${at}`, section.name, ' ', element('span', 'count', amount)));
  }
  return element('div', 'sizes', bar, key);
}
