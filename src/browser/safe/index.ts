import { Buffer } from 'buffer';
import { safeAuth } from './auth';
import * as dataGlobals from './data';
import * as fileGlobals from './files';
import { rerouteToLauncher } from './rerouting';

Object.assign(globalThis, { safeAuth }, fileGlobals, dataGlobals);
rerouteToLauncher();

// Keep the page's own `Buffer`, if it has one.
if (!('Buffer' in globalThis)) Object.assign(globalThis, { Buffer });
