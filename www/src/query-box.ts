// The query's text box, with a list of names to complete it. A textarea cannot take the role of a
// combobox, so a wrapper has it, and the focus stays in the textarea.

import type { Completion } from './completion.js';
import { element } from './dom.js';
import { whole } from './figures.js';

export interface BoxActions {
  /** The user has changed the text, and is not in the middle of composing a character. */
  edit(): void;
  submit(): void;
  complete(query: string, caret: number, signal: AbortSignal): Promise<Completion | undefined>;
}

export class QueryBox {
  readonly #text = element('textarea', 'query');
  readonly #list = element('div', 'names');
  readonly root: HTMLElement = element('div', 'box', this.#text, this.#list);
  readonly #actions: BoxActions;
  #completion: Completion | undefined;
  #active = -1;
  #request: AbortController | undefined;

  constructor(actions: BoxActions) {
    this.#actions = actions;
    const [text, list] = [this.#text, this.#list];
    Object.assign(text, { rows: 1, spellcheck: false, autocapitalize: 'off' });
    text.placeholder = 'XPath, such as //*[@id]';
    text.enterKeyHint = 'search';
    text.setAttribute('autocorrect', 'off');
    text.ariaAutoComplete = 'list';
    Object.assign(list, { id: 'names', role: 'listbox', ariaLabel: 'Names in the index' });
    this.root.role = 'combobox';
    for (const part of [this.root, text]) {
      part.ariaLabel = 'XPath query';
      part.setAttribute('aria-controls', list.id);
    }
    text.addEventListener('input', (event) => {
      if (!(event as InputEvent).isComposing) this.#edited();
    });
    text.addEventListener('compositionend', () => this.#edited());
    for (const type of ['compositionstart', 'blur', 'pointerdown']) {
      text.addEventListener(type, () => this.#close());
    }
    text.addEventListener('keydown', (event) => {
      // Safari sends the Enter that ends a composition after its end, marked only by this code.
      if (event.isComposing || event.keyCode === 229) return;
      if (this.#press(event)) event.preventDefault();
    });
    list.addEventListener('mousedown', (event) => event.preventDefault());
    this.#close();
  }

  get value(): string {
    return this.#text.value;
  }

  set value(query: string) {
    this.#close();
    if (query !== this.#text.value) this.#text.value = query;
  }

  #edited(): void {
    this.#actions.edit();
    void this.#offer();
  }

  /** Returns whether the key was ours. */
  #press({ key, shiftKey, ctrlKey }: KeyboardEvent): boolean {
    const count = this.#completion?.names.length ?? 0;
    if (count > 0 && (key === 'ArrowDown' || key === 'ArrowUp')) {
      const next = key === 'ArrowDown' ? this.#active + 1 : Math.max(this.#active, 0) - 1;
      this.#activate((next + count) % count);
    } else if (this.#active >= 0 && !shiftKey && (key === 'Enter' || key === 'Tab')) {
      this.#accept(this.#active);
    } else if (key === 'Enter' && !shiftKey) {
      this.#close();
      this.#actions.submit();
    } else if (key === ' ' && ctrlKey) {
      void this.#offer();
    } else {
      if (/^(Escape|Arrow.*|Home|End)$/.test(key)) this.#close();
      return key === 'Escape' && count > 0;
    }
    return true;
  }

  async #offer(): Promise<void> {
    this.#request?.abort();
    this.#request = new AbortController();
    const { signal } = this.#request;
    // The list stays in view so as not to flicker, but its range is no longer true.
    this.#completion = undefined;
    this.#activate(-1);
    // A query that is wrong has its own error shown, and just gets no names.
    const asked = this.#actions.complete(this.value, this.#text.selectionEnd, signal);
    const completion = await asked.catch(() => undefined);
    if (!signal.aborted) this.#show(completion);
  }

  #close(): void {
    this.#request?.abort();
    this.#show(undefined);
  }

  #show(completion: Completion | undefined): void {
    this.#completion = completion;
    const options = (completion?.names ?? []).map(({ step, count }, at) => {
      const option = element('div', '', element('code', '', step), ' ');
      option.append(element('span', 'count', whole(count)));
      option.addEventListener('click', () => this.#accept(at));
      return Object.assign(option, { id: `name-${at}`, role: 'option' });
    });
    this.#list.replaceChildren(...options);
    this.#list.hidden = !completion;
    this.#list.scrollTop = 0;
    this.root.ariaExpanded = String(Boolean(completion));
    this.#activate(-1);
  }

  #activate(at: number): void {
    this.#active = at;
    for (const [other, option] of [...this.#list.children].entries()) {
      option.ariaSelected = String(other === at);
    }
    const option = this.#list.children[at];
    option?.scrollIntoView({ block: 'nearest' });
    if (option) this.#text.setAttribute('aria-activedescendant', option.id);
    else this.#text.removeAttribute('aria-activedescendant');
  }

  #accept(at: number): void {
    const name = this.#completion?.names[at];
    if (!this.#completion || !name) return;
    this.#text.setRangeText(name.step, this.#completion.start, this.#completion.end, 'end');
    this.#close();
    this.#actions.submit();
  }
}
