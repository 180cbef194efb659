// npm's `prepare`, which builds the package for `npm pack` and for an install from a git URL.

import { main } from './process.mjs';
import { buildPackage } from './products.mjs';

// `npm ci` asks only for the development tools, and npm 10 packs with this script even if told not to.
const { npm_command: command, npm_config_ignore_scripts: ignore } = process.env;
if (command !== 'ci' && ignore !== 'true') await main(() => buildPackage());
