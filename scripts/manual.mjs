// `npm run manual [-- --build | --port N]`: renders the manual to HTML, indexes it and serves it.

import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { main, root, run, ScriptError, say } from './process.mjs';
import { buildCli, buildPackage, cli } from './products.mjs';
import { serve } from './server.mjs';
import { targetFolder } from './stamp.mjs';

await main(async () => {
  const options = { build: { type: 'boolean' }, port: { type: 'string', default: '0' } };
  const { build, port } = parseArgs({ options }).values;
  await buildPackage();
  buildCli();
  // Imported only now, since a fresh clone has no node_modules when the script starts.
  const { renderManual } = await import('./manual-pages.mjs');
  const folder = join(targetFolder, 'manual');
  renderManual(folder);
  run(cli, ['site', folder], { env: { XSIFT_PACKAGE: root } });
  if (build) return say(`the manual is in ${folder}`);
  const server = await serve({ '/': folder }, Number(port)).catch((error) => {
    throw new ScriptError(`cannot listen on port ${port}: ${error.message}`);
  });
  console.log(`\nOpen ${server.url} (Ctrl+C stops the server)`);
});
