import assert from 'node:assert/strict';
import { createLauncher } from 'safe-launcher-emulator';
import { ClientError, connect } from 'safe-launcher-emulator/client';
import clientRoundTrip from './client-round-trip.cjs';
import roundTrip from './round-trip.cjs';

assert.equal(await roundTrip({ createLauncher }), 'Hello');
await clientRoundTrip({ createLauncher }, { ClientError, connect });
