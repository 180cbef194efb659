// One of the processes that scripts/wasm.mjs starts: `node scripts/wasm-lane.mjs LANE [--names]`.

import { main } from './process.mjs';
import { buildLane } from './wasm.mjs';

await main(() => buildLane(process.argv[2], process.argv[3] === '--names'));
