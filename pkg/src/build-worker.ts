import { BuildSession } from './build-session.js';
import { expose } from './channel.js';

expose(new BuildSession());
