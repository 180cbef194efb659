import { open, type XsiftIndex } from '../../pkg/dist/index.js';
import { button, element } from './dom.js';
import { loadExamples } from './examples.js';
import {
  describeIndex,
  describeResults,
  PAGE_SIZE,
  showError,
  showItems,
  showPager,
} from './results.js';
import { styleSheet } from './style.js';

// Server rendering imports this module where there is no HTMLElement.
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** `<xsift-query src examples query>`: an XPath box and its results. */
export class XsiftQuery extends Base {
  static readonly observedAttributes: string[] = ['src', 'examples', 'query'];

  readonly #box = element('textarea', 'query');
  readonly #examples = element('div', 'examples');
  readonly #status = element('span', 'status');
  readonly #about = element('span', 'about');
  readonly #output = element('div', 'output');
  #index: XsiftIndex | undefined;
  /** Exists while the element is in a document, and ends the downloads when it leaves. */
  #connection: AbortController | undefined;
  #latest: AbortController | undefined;

  constructor() {
    super();
    const box = this.#box;
    box.rows = 1;
    box.ariaLabel = 'XPath query';
    box.placeholder = 'XPath, such as //*[@id]';
    box.spellcheck = false;
    box.autocapitalize = 'off';
    box.enterKeyHint = 'search';
    box.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      this.#submit();
    });
    this.#status.role = 'status';

    const shadow = this.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [styleSheet()];
    const run = button('run', 'Run', () => this.#submit());
    const summary = element('div', 'summary', this.#status, this.#about);
    shadow.append(element('div', 'bar', box, run), this.#examples, summary, this.#output);
  }

  connectedCallback(): void {
    this.#connection = new AbortController();
    void this.#load(this.#connection.signal);
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    this.#latest?.abort();
    void this.#index?.close();
    this.#connection = undefined;
    this.#index = undefined;
  }

  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === 'query') {
      this.#submit(value ?? '');
    } else if (this.#connection && old !== value) {
      this.disconnectedCallback();
      this.connectedCallback();
    }
  }

  async #load(signal: AbortSignal): Promise<void> {
    const src = this.getAttribute('src');
    this.#about.textContent = '';
    this.#show(src ? 'Loading the index…' : 'No index: set the src attribute');
    if (!src) return;
    const offering = this.#offerExamples(signal);
    try {
      const index = await open(src, { signal });
      const [info] = await Promise.all([index.info(), offering]);
      if (signal.aborted) return await index.close();
      this.#index = index;
      this.#about.textContent = describeIndex(info);
      this.#submit();
    } catch (error) {
      if (!signal.aborted) this.#show('', showError(error));
    }
  }

  async #offerExamples(signal: AbortSignal): Promise<void> {
    const url = this.getAttribute('examples');
    this.#examples.replaceChildren();
    if (!url) return;
    try {
      const examples = await loadExamples(url, signal);
      for (const { label, query } of examples) {
        const choice = button('example', label, () => this.#submit(query));
        choice.value = query;
        this.#examples.append(choice);
      }
      this.#box.value ||= examples[0]?.query ?? '';
    } catch (error) {
      if (!signal.aborted) this.#examples.append(showError(error));
    }
  }

  #submit(query: string = this.#box.value): void {
    if (query !== this.#box.value) this.#box.value = query;
    for (const choice of this.#examples.querySelectorAll('button')) {
      choice.ariaCurrent = String(choice.value === query);
    }
    void this.#run(query, 0);
  }

  /** Before the index is open this does nothing: loading ends by running what is in the box. */
  async #run(query: string, offset: number): Promise<void> {
    if (!this.#index) return;
    this.#latest?.abort();
    if (query.trim() === '') return this.#show('Type a query and press Enter');
    this.#latest = new AbortController();
    const { signal } = this.#latest;
    try {
      const start = performance.now();
      const page = { offset, limit: PAGE_SIZE, signal };
      const { count, items, hint } = await this.#index.query(query, page);
      const status = describeResults(count, performance.now() - start);
      if (signal.aborted) return;
      const output = items.length > 0 ? [showItems(items, offset)] : [];
      if (hint) output.push(element('p', 'hint', hint));
      if (count > PAGE_SIZE) {
        output.push(showPager(offset, count, (to) => void this.#turnTo(query, to)));
      }
      this.#show(status, ...output);
    } catch (error) {
      if (!signal.aborted) this.#show('', showError(error, query));
    }
  }

  /** The pressed button is replaced, so the focus and the view move to the new page's top. */
  async #turnTo(query: string, offset: number): Promise<void> {
    await this.#run(query, offset);
    this.#status.tabIndex = -1;
    this.#status.focus({ preventScroll: true });
    this.#status.scrollIntoView({ block: 'nearest' });
  }

  #show(status: string, ...output: HTMLElement[]): void {
    this.#status.textContent = status;
    this.#output.replaceChildren(...output);
  }
}
