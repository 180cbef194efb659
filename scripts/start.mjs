// `npm start [-- --port N]`: builds everything, indexes the samples and serves the page.

import { parseArgs } from 'node:util';
import { main, ScriptError } from './process.mjs';
import { buildCli, buildIndex, buildPackage } from './products.mjs';
import { pageRoutes, serve } from './server.mjs';

const USUAL_PORT = 8080;

await main(async () => {
  const { port = process.env.PORT } = parseArgs({ options: { port: { type: 'string' } } }).values;
  await buildPackage();
  buildCli();
  const routes = pageRoutes(buildIndex('samples', 'www/samples'));
  const server = await serve(routes, Number(port ?? USUAL_PORT)).catch((error) => {
    if (port === undefined && error.code === 'EADDRINUSE') return serve(routes);
    throw new ScriptError(`cannot listen on port ${port ?? USUAL_PORT}: ${error.message}`);
  });
  console.log(`\nOpen ${server.url} (Ctrl+C stops the server)`);
});
