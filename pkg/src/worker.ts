import { expose } from './channel.js';
import { Session } from './session.js';
import { SearchSession } from './site/session.js';

expose(new Session(), new SearchSession());
