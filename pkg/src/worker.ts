import { expose, sendAhead } from './channel.js';
import { Session } from './session.js';
import { SearchSession } from './site/session.js';

expose(new Session(sendAhead), new SearchSession());
