import {
  type OpenOptions,
  open,
  type Progress,
  type Source,
  type XsiftIndex,
} from '../../pkg/dist/index.js';
import { withBudget } from './budget.js';
import { complete } from './completion.js';
import { button, element } from './dom.js';
import { loadExamples } from './examples.js';
import { showError } from './failure.js';
import { counted, size, whole } from './figures.js';
import { acceptDrops, filePicker, indexFiles, isIndex } from './files.js';
import { copyButton, linkedQuery, putInAddress } from './link.js';
import { showOutline } from './outline.js';
import { QueryBox } from './query-box.js';
import { Results } from './results.js';
import { showSizes } from './sizes.js';
import { styleSheet } from './style.js';

// Server rendering imports this module where there is no HTMLElement.
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** A pause in typing this long runs the query. */
const PAUSE_MS = 60;
const LOADING = 'Loading the index…';

/** `<xsift-query src examples query files link timeout max-memory>`: the playground. */
export class XsiftQuery extends Base {
  static readonly observedAttributes: string[] = ['src', 'examples', 'query', 'files', 'link'];

  readonly #box = new QueryBox({
    edit: () => this.#edited(),
    submit: () => this.#submit(),
    complete: async (...place) => this.#index && complete(this.#index, ...place),
  });
  readonly #results = new Results();
  readonly #examples = element('div', 'examples');
  /** How loading goes, or why it failed. */
  readonly #notice = element('div', 'notice');
  readonly #picker = filePicker((files) => void this.#openFiles(files));
  readonly #copy = copyButton(() => this.#box.value);
  readonly #overview = element('div', 'overview');
  #index: XsiftIndex | undefined;
  /** Exists while the element is in a document, and ends its listeners when it leaves. */
  #connection: AbortController | undefined;
  #loading: AbortController | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    super();
    const run = button('run', 'Run', () => this.#submit());
    const bar = element('div', 'bar', this.#box.root, run);
    const side = element('div', 'side', this.#picker, this.#overview);
    const work = element('div', 'work', this.#notice, this.#results.root);
    const frame = element('div', 'frame', bar, this.#examples, element('div', 'panes', work, side));
    const take = (files: File[]): void => void this.#openFiles(files);
    acceptDrops(frame, () => this.hasAttribute('files'), take);
    this.#results.tools.append(this.#copy);
    this.#picker.hidden = this.#copy.hidden = true;
    const shadow = this.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [styleSheet()];
    shadow.append(frame);
  }

  connectedCallback(): void {
    this.#connection = new AbortController();
    const follow = (): void => {
      const query = this.hasAttribute('link') ? linkedQuery() : null;
      if (query !== null) this.#submit(query);
    };
    addEventListener('hashchange', follow, { signal: this.#connection.signal });
    follow();
    const src = this.getAttribute('src');
    const offering = this.#offerExamples(this.#connection.signal);
    if (src) void this.#load(LOADING, (signal) => this.#open(src, { signal }, offering), true);
    else if (!this.#loading) this.#results.say('No index is open');
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    this.#loading?.abort();
    this.#results.say('');
    clearTimeout(this.#pause);
    for (const part of [this.#overview, this.#notice]) part.replaceChildren();
    void this.#index?.close();
    this.#connection = this.#loading = this.#index = undefined;
  }

  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === 'query') this.#submit(value ?? '');
    else if (name === 'files') this.#picker.hidden = value === null;
    else if (name === 'link') this.#copy.hidden = value === null;
    else if (this.#connection && old !== value) {
      this.disconnectedCallback();
      this.connectedCallback();
    }
  }

  /** Shows an index that has no URL, or needs options. A failure is shown, and not thrown. */
  open(source: Source, options?: Omit<OpenOptions, 'signal' | 'onProgress'>): Promise<void> {
    const isAddress = typeof source === 'string' || source instanceof URL;
    return this.#load(LOADING, (signal) => this.#open(source, { ...options, signal }), isAddress);
  }

  #openFiles(files: File[]): Promise<void> {
    return this.#load(`Reading ${counted(files.length, 'file')}…`, async (signal) => {
      const ready = files.find(isIndex);
      if (ready && files.length > 1) throw new Error(`${ready.name} is an index: open it alone`);
      const { index, offers } = ready
        ? { index: ready, offers: [] }
        : await indexFiles(files, signal, this.#progress(whole));
      await this.#open(index, { signal });
      this.#overview.append(...offers);
      // An example is about other documents, but a query of the reader's own may be for these.
      const isExample = this.#examples.querySelector('[aria-current="true"]');
      this.#examples.replaceChildren();
      if (isExample || this.#box.value === '') this.#submit('/*');
    });
  }

  /**
   * The newest load wins. Until it succeeds, the index that is open stays in use. A failure that
   * `mayPass`, as a download's does, comes with a button to try again.
   */
  async #load(
    label: string,
    work: (signal: AbortSignal) => Promise<void>,
    mayPass = false,
  ): Promise<void> {
    this.#loading?.abort();
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const progress = element(
      'label',
      'loading',
      label,
      element('progress', ''),
      element('span', 'count'),
    );
    this.#notice.replaceChildren(progress);
    if (!this.#index) this.#results.say('');
    try {
      await work(signal);
      progress.remove();
    } catch (error) {
      if (signal.aborted) return;
      const failure = showError(error);
      if (mayPass)
        failure.append(button('retry', 'Try again', () => void this.#load(label, work, true)));
      this.#notice.replaceChildren(failure);
    }
  }

  #progress(format: (amount: number) => string): (progress: Progress) => void {
    const [bar, amount] = this.#notice.querySelectorAll('progress, .count');
    return ({ loaded, total }) => {
      if (bar && total) Object.assign(bar, { max: total, value: loaded });
      amount?.replaceChildren(format(loaded) + (total ? ` of ${format(total)}` : ''));
    };
  }

  async #open(source: Source, options: OpenOptions, examples?: Promise<void>): Promise<void> {
    const index = await open(source, {
      worker: true,
      ...options,
      onProgress: this.#progress(size),
    });
    try {
      const [info] = await Promise.all([index.info(), examples]);
      options.signal?.throwIfAborted();
      const counts = [
        counted(info.documents.length, 'document'),
        counted(info.elements, 'element'),
      ];
      const about = element('p', 'about', [...counts, size(info.bytes)].join(' · '));
      const outline = showOutline(index, (path) => {
        this.#submit(path);
        this.#box.root.scrollIntoView({ block: 'nearest' });
      });
      this.#overview.replaceChildren(
        panel('Outline', outline),
        panel('Index', about, showSizes(info)),
      );
    } catch (error) {
      await index.close();
      throw error;
    }
    void this.#index?.close();
    this.#index = withBudget(index, this);
    this.#submit();
  }

  async #offerExamples(signal: AbortSignal): Promise<void> {
    const urls = this.getAttribute('examples')?.match(/\S+/g);
    this.#examples.replaceChildren();
    if (!urls) return;
    try {
      const examples = (await Promise.all(urls.map((url) => loadExamples(url, signal)))).flat();
      for (const { label, query } of examples) {
        const choice = button('example', label, () => this.#submit(query));
        choice.value = query;
        this.#examples.append(choice);
      }
      if (this.#box.value === '') this.#box.value = examples[0]?.query ?? '';
    } catch (error) {
      if (!signal.aborted) this.#examples.append(showError(error));
    }
  }

  #edited(): void {
    if (this.#index) this.#results.expectAnother();
    clearTimeout(this.#pause);
    const query = this.#box.value;
    this.#pause = setTimeout(() => this.#run(query, true), PAUSE_MS);
  }

  #submit(query?: string): void {
    if (query !== undefined) this.#box.value = query;
    this.#run(this.#box.value, false);
  }

  /** Before an index is open nothing runs: loading ends by running what is in the box. */
  #run(query: string, isTyping: boolean): void {
    clearTimeout(this.#pause);
    for (const choice of this.#examples.querySelectorAll('button')) {
      choice.ariaCurrent = String(choice.value === query);
    }
    if (!this.#index) return;
    if (this.hasAttribute('link')) putInAddress(query);
    void this.#results.run(this.#index, query, isTyping);
  }
}

function panel(title: string, ...content: HTMLElement[]): HTMLElement {
  const body = element('div', title.toLowerCase(), ...content);
  const details = element('details', 'panel', element('summary', '', title), body);
  details.open = true;
  return details;
}
