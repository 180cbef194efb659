// `npm run build [-- --names]`: the npm package. `--names` keeps the wasm's function names.

import { parseArgs } from 'node:util';
import { main } from './process.mjs';
import { buildPackage } from './products.mjs';

await main(() => buildPackage(parseArgs({ options: { names: { type: 'boolean' } } }).values));
