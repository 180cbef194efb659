// The documents' paths with their counts. A level is asked for when it is first opened.

import type { NameCount, XsiftIndex } from '../../pkg/dist/index.js';
import { fetchBatches } from './batches.js';
import { button, element } from './dom.js';
import { whole } from './figures.js';

const BATCH = 50;
/** A path with no siblings opens by itself, down to this depth. */
const OPEN_DEPTH = 3;

export function showOutline(index: XsiftIndex, choose: (path: string) => void): HTMLElement {
  function level(parent: string, depth: number): HTMLElement {
    const list = element('ul', '');
    const box = element('div', 'level', list);
    const fetchBatch = async (number: number) => {
      const offset = number * BATCH;
      const [names, branches] = await Promise.all([
        index.names(`${parent}/* | ${parent}/@*`, { offset, limit: BATCH + 1 }),
        index.names(`${parent}/*[* or @*]`, { limit: offset + BATCH }),
      ]);
      const folds = new Set(branches.map(({ step }) => step));
      const children = names.slice(0, BATCH).map((name, at) => {
        const isOpen = offset + at === 0 && depth < OPEN_DEPTH && (depth === 0 || !names[1]);
        return entry(parent, name, depth, folds.has(name.step), isOpen);
      });
      return { children, isLast: names.length <= BATCH };
    };
    void fetchBatches(list, fetchBatch, box);
    return box;
  }

  function entry(
    parent: string,
    { step, count }: NameCount,
    depth: number,
    canFold: boolean,
    isOpen: boolean,
  ): HTMLElement {
    const path = `${parent}/${step}`;
    const label = element('code', step.startsWith('@') ? 'step of-attribute' : 'step', step);
    const choice = button('choice', '', () => choose(path));
    choice.append(label, ' ', element('span', 'count', whole(count)));
    choice.title = choice.value = path;
    const row = element('div', 'entry', choice);
    const item = element('li', '', row);
    if (!canFold) return item;

    let below: HTMLElement | undefined;
    const toggle = button('toggle', '', () => {
      if (below) below.hidden = !below.hidden;
      else below = item.appendChild(level(path, depth + 1));
      toggle.ariaExpanded = String(!below.hidden);
    });
    toggle.ariaLabel = `Inside ${step}`;
    toggle.ariaExpanded = 'false';
    row.prepend(toggle);
    if (isOpen) toggle.click();
    return item;
  }

  return level('', 0);
}
