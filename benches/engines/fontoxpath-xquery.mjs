// fontoxpath's XQuery on the browser's own DOM.

import { evaluateXPath, evaluateXPathToFirstNode } from '/fontoxpath.js';
import { parseSource } from './dom.mjs';

export { digest } from '../digest.mjs';

export async function open() {
  const xml = await parseSource();
  const options = { language: evaluateXPath.XQUERY_3_1_LANGUAGE };
  const answer = (query) => evaluateXPathToFirstNode(query, xml, null, null, options);
  return { count: (query) => new XMLSerializer().serializeToString(answer(query)), close() {} };
}
