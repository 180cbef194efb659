// The query in the page's address, after the `#`, which a browser sends to no server.

import { button } from './dom.js';

const parameters = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));

export function linkedQuery(): string | null {
  return parameters().get('q');
}

function linkTo(query: string): string {
  const [url, all] = [new URL(location.href), parameters()];
  if (query) all.set('q', query);
  else all.delete('q');
  url.hash = String(all).replaceAll('%2F', '/');
  return url.href;
}

export function putInAddress(query: string): void {
  try {
    history.replaceState(history.state, '', linkTo(query));
  } catch {
    // Safari refuses too many changes in a row. The next one brings the address up to date.
  }
}

export function copyButton(query: () => string): HTMLButtonElement {
  const copy = button('tool', 'Copy link', async () => {
    try {
      await navigator.clipboard.writeText(linkTo(query()));
      copy.textContent = 'Copied';
    } catch {
      copy.textContent = 'Copy it from the address bar';
    }
    setTimeout(() => copy.replaceChildren('Copy link'), 2000);
  });
  copy.ariaLive = 'polite';
  return copy;
}
