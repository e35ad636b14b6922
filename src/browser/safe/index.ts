import { Buffer } from 'buffer';
import { safeAuth } from './auth';
import * as dataGlobals from './data';
import * as fileGlobals from './files';

Object.assign(globalThis, { safeAuth }, fileGlobals, dataGlobals);

// A page that has brought its own Buffer keeps it.
if (!('Buffer' in globalThis)) Object.assign(globalThis, { Buffer });
