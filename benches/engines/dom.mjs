// The browser's own DOMParser and `document.evaluate`.

/** Parsing takes seconds. Keeping the document warm can only favour the DOM. */
export const reopen = false;

export async function open() {
  const text = await (await fetch('/source.xml')).text();
  const xml = new DOMParser().parseFromString(text, 'application/xml');
  return {
    count: (query) =>
      xml.evaluate(`count(${query})`, xml, xml.documentElement, XPathResult.NUMBER_TYPE)
        .numberValue,
    close() {},
  };
}
