import { open as openIndex } from '../../pkg/dist/index.js';

let bytes;

/** Fetched once, since only the opening that is timed needs the network. */
export async function indexBytes() {
  bytes ??= await (await fetch('/index.xsift')).arrayBuffer();
  return bytes;
}

export async function open(namespaces, source = '/index.xsift') {
  const index = await openIndex(source);
  return {
    count: (query) => index.count(query, { namespaces }),
    async hits(query, limit) {
      const { items } = await index.query(query, { namespaces, limit });
      return items.map(({ xml, text }) => xml ?? text);
    },
    close: index.close,
  };
}

/** So that no run gains from anything that an earlier one left in the index's memory. */
export async function reopen(namespaces) {
  return open(namespaces, await indexBytes());
}
