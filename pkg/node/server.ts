// `xsift serve` under Node. Wasm hands over every file, and the server starts once it has returned.

import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';

export class Site {
  readonly #headers: Record<string, string> = { Allow: 'GET, HEAD' };
  readonly #files = new Map<string, [type: string, body: Buffer]>();

  addHeader(name: string, value: string): void {
    this.#headers[name] = value;
  }

  /** `bytes` is a view of wasm memory, so it is copied. */
  addFile(path: string, type: string, bytes: Uint8Array): void {
    this.#files.set(path, [type, Buffer.from(bytes)]);
  }

  listen(port: number, orAnyPort: boolean): void {
    const server = createServer((request, response) => {
      const [status, type, body] = this.#choose(request);
      const own = { 'Content-Type': type, 'Content-Length': body.length };
      response.writeHead(status, { ...this.#headers, ...own }).end(body);
    });
    server.on('error', (error) => {
      if (orAnyPort) return this.listen(0, false);
      console.error(`error: cannot listen on port ${port}: ${error.message}`);
      process.exitCode = 1;
    });
    server.listen(port, '127.0.0.1', () => {
      const address = server.address() as AddressInfo;
      console.log(`Open http://127.0.0.1:${address.port}/ (Ctrl+C stops the server)`);
    });
  }

  #choose({ headers, method, url = '' }: IncomingMessage): [number, string, Buffer] {
    const refuse = (status: number, why: string): [number, string, Buffer] => {
      return [status, 'text/plain', Buffer.from(`${status} ${why}`)];
    };
    if (!/^(127\.0\.0\.1|localhost)(:|$)/i.test(headers.host ?? ''))
      return refuse(403, 'Forbidden');
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Method Not Allowed');
    const file = this.#files.get(url.replace(/\?.*/s, ''));
    return file ? [200, ...file] : refuse(404, 'Not Found');
  }
}
