// Turns a search's answer into the options of a list box, and into filter buttons.

import type { SearchHit, SearchResult } from '../../pkg/dist/index.js';
import { button, type Child, element } from './dom.js';

/** For each filter's name, the chosen values. */
export type Chosen = Map<string, string[]>;

const SECTIONS_SHOWN = 3;

export function withAttributes<Made extends Element>(
  made: Made,
  attributes: Record<string, string | number | boolean>,
): Made {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  return made;
}

function marked({ text, matches }: SearchHit['excerpt']): Child[] {
  let at = 0;
  const pieces = matches.flatMap(([start, end]) => {
    const before = text.slice(at, start);
    at = end;
    return [before, element('mark', '', text.slice(start, end))];
  });
  return [...pieces, text.slice(at)];
}

/** A link to the page's best section, with the excerpt, and then links to its next best. */
export function links(hit: SearchHit, base: URL): HTMLElement[] {
  const link = (url: string, className: string, ...children: Child[]) =>
    withAttributes(element('a', className, ...children), {
      href: new URL(url, base).href,
      dir: 'auto',
      part: className,
    });
  const [best = hit, ...others] = hit.sections;
  const page = link(best.url, 'result', element('span', 'title', hit.title || hit.document));
  if (!hit.title.startsWith(best.title)) page.append(element('span', 'heading', best.title));
  page.append(element('span', 'excerpt', ...marked(hit.excerpt)));
  const further = others.filter(({ url }) => url !== best.url).slice(0, SECTIONS_SHOWN - 1);
  return [page, ...further.map(({ url, title }) => link(url, 'section', title))];
}

/** A group of toggles for each name. A chosen value stays even with no pages, so it can be undone. */
export function filterGroups(
  answer: SearchResult,
  chosen: Chosen,
  changed: () => void,
): HTMLElement[] {
  return Object.entries(answer.filters).flatMap(([name, counts]) => {
    const values = chosen.get(name) ?? [];
    const toggles = Object.entries(counts).flatMap(([value, count]) => {
      const pressed = values.includes(value);
      if (count === 0 && !pressed) return [];
      const toggle = button('', `${value} (${count})`, () => {
        const rest = (chosen.get(name) ?? []).filter((other) => other !== value);
        if (!pressed) rest.push(value);
        if (rest.length > 0) chosen.set(name, rest);
        else chosen.delete(name);
        changed();
      });
      const id = encodeURIComponent(JSON.stringify([name, value]));
      return withAttributes(toggle, { id, 'aria-pressed': pressed, part: 'filter' });
    });
    const group = element('div', '', name, ...toggles);
    return toggles.length > 0 ? withAttributes(group, { role: 'group', 'aria-label': name }) : [];
  });
}
