// fontoxpath's XPath on the browser's own DOM.

import { evaluateXPathToNumber } from '/fontoxpath.js';
import { parseSource } from './dom.mjs';

export async function open(namespaces) {
  const xml = await parseSource();
  const options = { namespaceResolver: (prefix) => namespaces[prefix] ?? null };
  return {
    count: (query) => evaluateXPathToNumber(`count(${query})`, xml, null, null, options),
    close() {},
  };
}
