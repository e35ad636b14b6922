import { Buffer } from 'buffer';
import { safeAuth } from './auth';
import * as dataGlobals from './data';
import * as fileGlobals from './files';
import { rerouteToLauncher } from './rerouting';

Object.assign(globalThis, { safeAuth }, fileGlobals, dataGlobals);
rerouteToLauncher();

// A page that has brought its own Buffer keeps it.
if (!('Buffer' in globalThis)) Object.assign(globalThis, { Buffer });
