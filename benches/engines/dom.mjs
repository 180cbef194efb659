// The browser's own DOMParser, `document.evaluate` and XMLSerializer.

export async function parseSource() {
  const text = await (await fetch('/source.xml')).text();
  return new DOMParser().parseFromString(text, 'application/xml');
}

export async function open(namespaces) {
  const xml = await parseSource();
  const resolve = (prefix) => namespaces[prefix] ?? xml.lookupNamespaceURI(prefix);
  return {
    count: (query) =>
      xml.evaluate(`count(${query})`, xml, resolve, XPathResult.NUMBER_TYPE).numberValue,
    hits(query, limit = Infinity) {
      const nodes = xml.evaluate(query, xml, resolve, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
      const serializer = new XMLSerializer();
      const length = Math.min(nodes.snapshotLength, limit);
      return Array.from({ length }, (_, at) =>
        serializer.serializeToString(nodes.snapshotItem(at)),
      );
    },
    close() {},
  };
}
