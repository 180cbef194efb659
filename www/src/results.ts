// What stands under the query box: the count, the plan, and a page of results or an error.

import type { Item, XsiftIndex } from '../../pkg/dist/index.js';
import { button, element } from './dom.js';
import { showError } from './failure.js';
import { counted, whole } from './figures.js';
import { HIT_BYTES, showHit } from './hit.js';

const PAGE_SIZE = 10;
/** A query that takes longer says that it is running. */
const PATIENCE_MS = 300;

export class Results {
  readonly #status = element('span', 'status');
  readonly #plan = element('pre', 'plan');
  readonly #planButton = button('tool', 'Plan', () => this.#togglePlan());
  readonly #output = element('div', 'output');
  readonly tools: HTMLElement = element('div', 'tools', this.#planButton);
  readonly root: HTMLElement = element('div', 'results');
  #latest: AbortController | undefined;
  /** Asks for the plan of the results in view. */
  #explain: (() => Promise<string>) | undefined;

  constructor() {
    this.#status.role = 'status';
    this.#plan.hidden = true;
    this.#planButton.ariaExpanded = 'false';
    this.root.append(element('div', 'summary', this.#status, this.tools), this.#plan, this.#output);
  }

  /** Drops the query in progress, whose results are no longer wanted. */
  expectAnother(): void {
    this.#latest?.abort();
    this.#output.ariaBusy = 'true';
  }

  say(status: string): void {
    this.#latest?.abort();
    this.#show(status, []);
  }

  async run(index: XsiftIndex, query: string, isTyping: boolean, offset = 0): Promise<void> {
    if (query.trim() === '') return this.say('Type a query, or choose a path in the outline');
    this.expectAnother();
    this.#latest = new AbortController();
    const { signal } = this.#latest;
    const slow = setTimeout(() => {
      if (!signal.aborted) this.#status.textContent = 'Running…';
    }, PATIENCE_MS);
    try {
      const start = performance.now();
      const page = { offset, limit: PAGE_SIZE, maxBytes: HIT_BYTES, signal };
      const { count, items, hint } = await index.query(query, page);
      if (signal.aborted) return;
      const status = describeResults(count, performance.now() - start);
      const hits = items.map((item, at) =>
        showItem(item, offset + at, showHit(index, item, { query, offset: offset + at })),
      );
      const output: HTMLElement[] = hits.length > 0 ? [element('ol', 'items', ...hits)] : [];
      if (hint) output.push(element('p', 'hint', hint));
      if (count > PAGE_SIZE) {
        output.push(showPager(offset, count, (to) => void this.#turnTo(index, query, to)));
      }
      this.#show(status, output, () => index.explain(query, { signal }));
    } catch (error) {
      if (!signal.aborted) this.#show('Error in the query', [showError(error, query, !isTyping)]);
    } finally {
      clearTimeout(slow);
    }
  }

  /** The pressed button is replaced, so the focus and the view move to the new page's top. */
  async #turnTo(index: XsiftIndex, query: string, offset: number): Promise<void> {
    this.#status.tabIndex = -1;
    this.#status.focus({ preventScroll: true });
    await this.run(index, query, false, offset);
    this.#status.scrollIntoView({ block: 'nearest' });
  }

  #show(status: string, output: HTMLElement[], explain?: () => Promise<string>): void {
    this.#status.textContent = status;
    this.#output.replaceChildren(...output);
    this.#output.ariaBusy = 'false';
    this.#explain = explain;
    void this.#showPlan();
  }

  #togglePlan(): void {
    this.#plan.hidden = !this.#plan.hidden;
    this.#planButton.ariaExpanded = String(!this.#plan.hidden);
    void this.#showPlan();
  }

  /** Explaining runs the query again, so it waits until the plan is in view. */
  async #showPlan(): Promise<void> {
    const explain = this.#explain;
    if (this.#plan.hidden || !explain) return this.#plan.replaceChildren();
    const plan = await explain().catch((error: Error) => error.message);
    if (explain === this.#explain && !this.#latest?.signal.aborted) this.#plan.textContent = plan;
  }
}

function describeResults(count: number, milliseconds: number): string {
  const time = milliseconds < 0.1 ? 'under 0.1' : milliseconds.toFixed(milliseconds < 10 ? 1 : 0);
  return `${count === 0 ? 'No results' : counted(count, 'result')} in ${time} ms`;
}

function showItem(item: Item, before: number, body: HTMLElement): HTMLElement {
  const place = element('div', 'place', element('span', 'rank', whole(before + 1)));
  if (item.document !== undefined) place.append(element('span', 'document', item.document));
  if (item.path !== undefined) place.append(element('code', 'path', item.path));
  if (item.type !== 'element') place.append(element('span', 'type', item.type));
  if (item.score !== undefined) {
    place.append(element('span', 'score', `score ${Number(item.score.toPrecision(2))}`));
  }
  return element('li', 'item', place, element('div', 'xml', body));
}

function showPager(offset: number, count: number, go: (offset: number) => void): HTMLElement {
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
