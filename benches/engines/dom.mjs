// The browser's own DOMParser and `document.evaluate`.

/** Parsing takes seconds. Keeping the document warm can only favour the DOM. */
export const reopen = false;

export async function parseSource() {
  const text = await (await fetch('/source.xml')).text();
  return new DOMParser().parseFromString(text, 'application/xml');
}

export async function open() {
  const xml = await parseSource();
  return {
    count: (query) =>
      xml.evaluate(`count(${query})`, xml, xml.documentElement, XPathResult.NUMBER_TYPE)
        .numberValue,
    close() {},
  };
}
