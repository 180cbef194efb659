// <xsift-search>: a combobox over ranked search, inline or in a dialog. It imports no engine, so
// that a site's bundle can give it a smaller one than the package's.

import type { SearchResult, XsiftIndex } from '../../pkg/dist/index.js';
import { button, element } from './dom.js';
import { type Chosen, filterGroups, links, withAttributes } from './search-results.js';
import { countText, STRING_ATTRIBUTES, text } from './search-strings.js';
import { SEARCH_CSS } from './search-style.js';

type Searchable = Pick<XsiftIndex, 'search' | 'close'>;

/** Opens what the `src` attribute names. */
export type Opener = (src: string | null) => Promise<Searchable>;

const FIRST_RESULTS = 5;
const MORE_RESULTS = 10;
/** Keys that follow each other faster than this share one search. */
const PAUSE_MS = 40;
/** A faster answer comes with no "Searching…", which would only flicker. */
const SLOW_MS = 300;
/** Stopping a running search restarts its worker, so an outdated one may first finish by itself. */
const GRACE_MS = 500;

let openIndex: Opener;

export function defineSearch(opener: Opener): void {
  if (!globalThis.customElements || customElements.get('xsift-search')) return;
  openIndex = opener;
  customElements.define('xsift-search', XsiftSearch);
}

// Servers import this module too, and have no HTMLElement.
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

export class XsiftSearch extends Base {
  static observedAttributes: string[] = [
    'src',
    'dialog',
    'within',
    'language',
    ...STRING_ATTRIBUTES,
  ];

  readonly #root = this.attachShadow({ mode: 'open' });
  readonly #input = withAttributes(element('input', ''), {
    type: 'search',
    role: 'combobox',
    part: 'input',
    dir: 'auto',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: false,
    enterkeyhint: 'go',
    'aria-autocomplete': 'list',
    'aria-controls': 'list',
    'aria-expanded': false,
  });
  readonly #status = element('p', 'status');
  /** Outside the panel, because a live region that appears with its text is not announced. */
  readonly #live = withAttributes(element('div', 'live'), { role: 'status' });
  readonly #correction = element('p', 'correction');
  readonly #error = withAttributes(element('p', 'error'), { role: 'alert' });
  readonly #filters = element('div', 'filters');
  readonly #list = withAttributes(element('div', 'list'), {
    id: 'list',
    role: 'listbox',
    tabindex: -1,
  });
  readonly #panel = withAttributes(element('div', 'panel'), { part: 'panel' });
  readonly #chosen: Chosen = new Map();
  #dialog?: HTMLDialogElement;
  #index?: Promise<Searchable>;
  /** Belongs to the newest search. Only that one may change what is shown. */
  #newest?: AbortController;
  #settled?: Promise<void>;
  #connection?: AbortController;
  #active = -1;

  constructor() {
    super();
    // A content security policy allows a constructed sheet where it forbids inline styles.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(SEARCH_CSS);
    this.#root.adoptedStyleSheets = [sheet];
    this.#panel.append(this.#status, this.#correction, this.#error, this.#filters, this.#list);
    this.#input.oninput = () => this.#search();
    this.#input.onfocus = this.#input.onclick = () => this.#expand(true);
    this.#list.onmousedown = (event) => event.preventDefault();
    this.#list.onclick = (event) => this.#follow(event);
    for (const type of ['focusin', 'pointerenter']) this.addEventListener(type, () => this.#warm());
  }

  connectedCallback(): void {
    this.#connection = new AbortController();
    const options = { signal: this.#connection.signal, capture: true };
    const leave = (event: Event): void => {
      if (!event.composedPath().includes(this) && !this.#dialog) this.#expand(false);
    };
    for (const type of ['pointerdown', 'focusin']) addEventListener(type, leave, options);
    for (const type of ['scroll', 'resize']) addEventListener(type, () => this.#place(), options);
    addEventListener('keydown', (event) => this.#shortcut(event), { signal: options.signal });
    this.#layOut();
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    this.#connection = this.#newest = undefined;
    this.#release();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (!this.#connection || before === now) return;
    if (name === 'src' || name === 'language') this.#chosen.clear();
    if (name === 'src') this.#release();
    if (name === 'dialog' || name.startsWith('text-')) this.#layOut();
    else this.#search();
  }

  /** Opens the dialog, or puts the caret in the inline box. Words given are searched for. */
  show(words?: string): void {
    if (!this.#dialog?.open) this.#dialog?.showModal();
    this.#input.focus();
    if (words !== undefined) {
      this.#input.value = words;
      this.#search();
    }
    this.#input.select();
  }

  /** Closes the dialog, or the inline box's results. */
  hide(): void {
    if (this.#dialog) this.#dialog.close();
    else this.#expand(false);
  }

  #layOut(): void {
    const label = text(this, 'search');
    const named = { 'aria-label': label };
    withAttributes(this.#input, { ...named, placeholder: label });
    withAttributes(this.#list, named);
    const bar = element('div', 'bar', this.#input);
    const parts = [bar, this.#live, this.#panel];
    const frame = element('div', 'frame');
    frame.onkeydown = (event) => this.#key(event);
    this.#dialog = undefined;
    if (this.hasAttribute('dialog')) {
      const dialog = withAttributes(element('dialog', '', ...parts), { ...named, part: 'dialog' });
      // The dialog's children cover it, so only the backdrop has it as its target.
      dialog.onmousedown = (event) => {
        if (event.target === dialog) this.hide();
      };
      bar.append(button('', text(this, 'close'), () => this.hide()));
      const opener = withAttributes(
        button('opener', label, () => this.show()),
        {
          part: 'button',
          'aria-haspopup': 'dialog',
          'aria-keyshortcuts': 'Control+K Meta+K',
        },
      );
      const keys = /Mac|iP/.test(navigator.platform) ? '⌘K' : 'Ctrl K';
      opener.append(withAttributes(element('kbd', '', keys), { 'aria-hidden': true }));
      frame.append(opener, dialog);
      this.#dialog = dialog;
    } else frame.append(...parts);
    // In the top layer, no sidebar or header can clip the results.
    this.#panel.popover = this.#dialog ? null : 'manual';
    this.#panel.style.cssText = '';
    this.#root.replaceChildren(frame);
    this.#search();
  }

  #open(): Promise<Searchable> {
    this.#index ??= (async () => openIndex(this.getAttribute('src')))();
    return this.#index;
  }

  #release(): void {
    this.#index?.then((index) => index.close()).catch(() => {});
    this.#index = undefined;
  }

  #scope(): { within?: string; language?: string } {
    return {
      within: this.getAttribute('within') || undefined,
      language: this.getAttribute('language') || undefined,
    };
  }

  /** Loads what every search needs. A failure is left for a real search to meet and report. */
  #warm(): void {
    if (this.#index) return;
    const opening = this.#open();
    opening
      .then((index) => index.search('', { ...this.#scope(), limit: 0 }))
      .catch(() => {
        if (this.#index === opening && !this.#newest) this.#release();
      });
  }

  #search(limit = FIRST_RESULTS): void {
    const outdated = this.#newest;
    if (outdated) setTimeout(() => outdated.abort(), GRACE_MS);
    this.#newest = undefined;
    if (limit === FIRST_RESULTS) this.#activate(-1);
    if (this.#input.value.trim()) {
      this.#newest = new AbortController();
      this.#settled = this.#run(this.#newest, limit);
    } else this.#render();
  }

  async #run(search: AbortController, limit: number): Promise<void> {
    const isNewest = (): boolean => search === this.#newest;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    if (!isNewest()) return;
    const slow = setTimeout(() => {
      if (!isNewest()) return;
      this.#error.replaceChildren();
      this.#status.textContent = text(this, 'loading');
      this.#expand(!!this.#root.activeElement);
    }, SLOW_MS);
    try {
      const index = await this.#open();
      if (!isNewest()) return;
      const filters = Object.fromEntries(this.#chosen);
      const options = { ...this.#scope(), limit, filters, signal: search.signal };
      const answer = await index.search(this.#input.value, options);
      if (isNewest()) this.#render(answer);
    } catch (error) {
      if (isNewest()) this.#fail(error);
    } finally {
      clearTimeout(slow);
    }
  }

  #fail(error: unknown): void {
    // The next search starts afresh, whatever state the failure left behind.
    this.#release();
    this.#render();
    const retry = button('', text(this, 'retry'), () => {
      this.#input.focus();
      this.#search();
    });
    const reason = element('small', '', error instanceof Error ? error.message : `${error}`);
    this.#error.append(text(this, 'error'), ' ', reason, retry);
    this.#expand(!!this.#root.activeElement);
  }

  /** With no answer, empties the panel. */
  #render(answer?: SearchResult): void {
    const focused = this.#root.activeElement;
    const { count = 0, corrected, results = [] } = answer ?? {};
    this.#status.textContent = this.#live.textContent = answer ? countText(this, count) : '';
    const [before = '', after = ''] = text(this, 'corrected').split('{}');
    this.#correction.replaceChildren(
      ...(corrected ? [before, element('b', '', corrected), after] : []),
    );
    this.#error.replaceChildren();
    this.#filters.replaceChildren(
      ...(answer ? filterGroups(answer, this.#chosen, () => this.#search()) : []),
    );
    // A site's links come absolute. Those of a single index are relative to its file.
    const options = results.flatMap((hit) =>
      links(hit, new URL(this.getAttribute('src') ?? '', document.baseURI)),
    );
    if (results.length < count) {
      const more = element('div', 'more', text(this, 'more'));
      more.onclick = () => {
        this.#activate(options.length - 1);
        this.#search(results.length + MORE_RESULTS);
      };
      options.push(more);
    }
    this.#list.replaceChildren(
      ...options.map((option, at) =>
        withAttributes(option, { id: `option-${at}`, role: 'option', tabindex: -1 }),
      ),
    );
    this.#list.hidden = options.length === 0;
    this.#expand(!!focused || this.#panel.matches(':popover-open'));
    if (this.#active < 0) this.#list.scrollTop = 0;
    this.#activate(Math.min(this.#active, options.length - 1));
    if (focused && !focused.isConnected) {
      (this.#root.getElementById(focused.id) ?? this.#input).focus();
    }
  }

  #expand(wanted: boolean): void {
    const filled = this.#status.hasChildNodes() || this.#error.hasChildNodes();
    const open = filled && (wanted || !!this.#dialog);
    if (!this.#dialog) this.#panel.togglePopover(open);
    this.#input.ariaExpanded = `${open && !this.#list.hidden}`;
    if (!open) this.#activate(-1);
    this.#place();
  }

  /** Puts the inline box's panel below it, or above where room is short, and inside the window. */
  #place(): void {
    if (!this.#panel.matches(':popover-open')) return;
    const box = this.#input.getBoundingClientRect();
    const [gap, room] = [6, document.documentElement.clientWidth];
    const width = Math.min(Math.max(box.width, 480), room - 2 * gap);
    const left = Math.max(gap, Math.min(box.left, room - gap - width));
    const below = innerHeight - box.bottom;
    const [edge, offset] =
      below < 240 && box.top > below ? ['bottom', innerHeight - box.top] : ['top', box.bottom];
    const height = innerHeight - offset - 3 * gap;
    this.#panel.style.cssText = `${edge}:${offset + gap}px;left:${left}px;width:${width}px;max-height:${height}px`;
  }

  #activate(at: number): void {
    this.#list.children[this.#active]?.removeAttribute('aria-selected');
    this.#active = at;
    const option = this.#list.children[at];
    if (option) {
      option.ariaSelected = 'true';
      option.scrollIntoView({ block: 'nearest' });
      this.#input.setAttribute('aria-activedescendant', option.id);
    } else this.#input.removeAttribute('aria-activedescendant');
  }

  #shortcut(event: KeyboardEvent): void {
    const { ctrlKey, metaKey, altKey, shiftKey, key, code } = event;
    // On a layout without Latin letters, the key's place counts.
    const isK = /^[ -~]$/.test(key) ? /k/i.test(key) : code === 'KeyK';
    if (!isK || !(ctrlKey || metaKey) || altKey || shiftKey || event.defaultPrevented) return;
    if (!this.#dialog || this.getClientRects().length === 0) return;
    event.preventDefault();
    if (this.#dialog.open) this.hide();
    else this.show();
  }

  #key(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey } = event;
    const inBox = event.target === this.#input;
    // The page sees only our host, not a text field, and would take typing for its own shortcuts.
    if (inBox && !ctrlKey && !metaKey) event.stopPropagation();
    // Safari ends the composition before the key that confirms it, which then has only this code.
    if (event.isComposing || event.keyCode === 229) return;
    const step = Number(key === 'ArrowDown') - Number(key === 'ArrowUp');
    const count = this.#list.children.length;
    if (key === 'Escape' && (this.#dialog?.open || this.#panel.matches(':popover-open'))) {
      this.#input.focus();
      this.hide();
    } else if (inBox && step !== 0 && count > 0) {
      this.#expand(true);
      const from = this.#active < 0 && step < 0 ? 0 : this.#active;
      this.#activate((from + step + count) % count);
    } else if (inBox && key === 'Enter') void this.#enter(event);
    else return;
    event.preventDefault();
  }

  /** Follows the chosen option, or else the first result of the words as they stand. */
  async #enter({ ctrlKey, metaKey, shiftKey }: KeyboardEvent): Promise<void> {
    if (this.#active < 0) {
      const search = this.#newest;
      if (this.#error.hasChildNodes()) return this.#search();
      await this.#settled;
      if (search !== this.#newest || !this.#root.activeElement) return;
    }
    const click = { bubbles: true, cancelable: true, ctrlKey, metaKey, shiftKey };
    this.#list.children[Math.max(this.#active, 0)]?.dispatchEvent(new MouseEvent('click', click));
  }

  #follow(event: MouseEvent): void {
    const url = (event.target as Element).closest('a')?.href;
    if (!url || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const init = { detail: { url }, bubbles: true, composed: true, cancelable: true };
    if (!this.dispatchEvent(new CustomEvent('xsift-navigate', init))) event.preventDefault();
    // A link within this page loads nothing, and the results would stay over its target.
    this.hide();
  }
}
