// Reads the files beside `search.js`. A page from `file:` may fetch nothing, but may run scripts.

import { download, unlessStalled } from '../dist/download.js';
import type { Get } from '../dist/site/files.js';

declare global {
  /** Called by each `F.js` that `xsift site --offline` writes. */
  var xsiftFile: (name: string, base64: string) => void;
}

const delivered = new Map<string, string>();

export function runScript(url: URL | string): Promise<unknown> {
  const script = document.createElement('script');
  const running = new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = () => reject(new Error(`${url} is missing or cut off`));
    script.src = String(url);
    document.head.append(script);
  });
  return unlessStalled(running).finally(() => script.remove());
}

export const get: Get = async (url, fresh, watch) => {
  if (url.protocol !== 'file:') return download(url, fresh, watch);
  globalThis.xsiftFile = (name, base64) => delivered.set(name, base64);
  await runScript(`${url}.js${fresh ? `?${Date.now()}` : ''}`).catch(() => {});
  const name = url.pathname.replace(/.*\//, '');
  const base64 = delivered.get(name);
  if (base64 === undefined) throw new Error('from file:, it needs `xsift site --offline`');
  delivered.delete(name);
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return new Response(bytes);
};

/** An address at which the script can start as a worker. */
export async function workerAddress(url: URL): Promise<URL | string> {
  if (url.protocol !== 'file:') return url;
  const code = await (await get(url, false, {})).blob();
  return URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
}
