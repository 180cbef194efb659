// Importing this module defines the custom elements. Where there is no DOM it does nothing.

import { open } from '../../pkg/dist/index.js';
import { XsiftQuery } from './query-element.js';
import { defineSearch, XsiftSearch } from './search-element.js';

export { XsiftQuery, XsiftSearch };

declare global {
  interface HTMLElementTagNameMap {
    'xsift-query': XsiftQuery;
    'xsift-search': XsiftSearch;
  }
}

if (globalThis.customElements && !customElements.get('xsift-query')) {
  customElements.define('xsift-query', XsiftQuery);
}

defineSearch((src) => open(src ?? '/xsift/manifest.json', { worker: true, full: true }));
