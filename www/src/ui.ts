// Importing this module defines the custom elements. Where there is no DOM it does nothing.

import { XsiftQuery } from './query-element.js';

export { XsiftQuery };

declare global {
  interface HTMLElementTagNameMap {
    'xsift-query': XsiftQuery;
  }
}

if (globalThis.customElements && !customElements.get('xsift-query')) {
  customElements.define('xsift-query', XsiftQuery);
}
