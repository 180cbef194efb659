// Playwright cannot drive a stock Firefox, so the page reports its result to a server of ours.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { cli } from '../../scripts/products.mjs';
import { serve } from '../../scripts/server.mjs';
import { ensureFirefox } from '../../scripts/toolchain.mjs';
import { Project } from './project.mjs';

test('the playground answers a query in Firefox', { timeout: 90_000 }, async (context) => {
  const project = new Project();
  project.installPacked();
  project.run(cli, ['build', 'list.xml', '-o', 'list.xsift']);
  const site = await serve({ '/': project.folder });
  const listener = createServer((request, response) => {
    const [path, text] = request.url.split('?');
    if (path === '/report') listener.emit('report', decodeURIComponent(text));
    response.writeHead(204, { Connection: 'close' }).end();
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const { port } = listener.address();

  // With our server as its proxy, none of Firefox's own requests leaves the machine.
  const preferences = {
    type: 1,
    http: '127.0.0.1',
    http_port: port,
    ssl: '127.0.0.1',
    ssl_port: port,
    failover_direct: false,
    allow_bypass: false,
  };
  project.write({
    'profile/user.js': Object.entries(preferences)
      .map(([name, value]) => `user_pref("network.proxy.${name}", ${JSON.stringify(value)});\n`)
      .join(''),
    'index.html': `<!doctype html><script type="module" src="main.js"></script>
      <xsift-query src="list.xsift" query="//item[2]"></xsift-query>`,
    'main.js': `import './node_modules/xsift/www/dist/ui.js';
      const { shadowRoot } = document.querySelector('xsift-query');
      new MutationObserver(() => {
        const text = shadowRoot.querySelector('.xml, .error')?.textContent;
        if (text) location = 'http://127.0.0.1:${port}/report?' + encodeURIComponent(text);
      }).observe(shadowRoot, { childList: true, subtree: true });`,
  });
  const args = ['--headless', '--no-remote', '--profile', project.path('profile'), site.url];
  const env = { ...process.env, HOME: project.folder };
  const firefox = spawn(ensureFirefox(), args, { env, stdio: 'ignore', detached: true });
  const ended = once(firefox, 'exit');
  try {
    const [text] = await once(listener, 'report', { signal: context.signal });
    assert.equal(text, '<item>Pepper</item>');
  } finally {
    // The whole group, or its other processes go on writing to the profile.
    process.kill(-firefox.pid, 'SIGKILL');
    await ended;
    site.close();
    listener.close();
  }
});
