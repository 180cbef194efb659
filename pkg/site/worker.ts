// `worker.js` of a site.

import { expose } from '../dist/channel.js';
import { SearchSession } from '../dist/site/session.js';

expose(new SearchSession());
