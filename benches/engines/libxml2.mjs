// libxml2, compiled to WebAssembly.

import { ParseOption, XmlDocument } from '/libxml2-wasm/index.mjs';

const { XML_PARSE_COMPACT, XML_PARSE_HUGE, XML_PARSE_NOCDATA, XML_PARSE_NOENT } = ParseOption;

export async function open(namespaces) {
  const bytes = new Uint8Array(await (await fetch('/source.xml')).arrayBuffer());
  const option = XML_PARSE_COMPACT | XML_PARSE_HUGE | XML_PARSE_NOCDATA | XML_PARSE_NOENT;
  const xml = XmlDocument.fromBuffer(bytes, { option });
  return { count: (query) => xml.eval(`count(${query})`, namespaces), close: () => xml.dispose() };
}
