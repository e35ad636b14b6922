import assert from 'node:assert/strict';
import { createLauncher } from 'safe-launcher-emulator';
import roundTrip from './round-trip.cjs';

assert.equal(await roundTrip({ createLauncher }), 'Hello');
