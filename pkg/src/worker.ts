import { expose } from './channel.js';
import { Session } from './session.js';

expose(new Session());
