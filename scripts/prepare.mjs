// npm's `prepare`, which builds the package for `npm pack` and for an install from a git URL.

import { main } from './process.mjs';
import { buildPackage } from './products.mjs';

// `npm ci` asks only for the development tools.
if (process.env.npm_command !== 'ci') await main(() => buildPackage());
