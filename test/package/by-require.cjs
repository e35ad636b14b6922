const assert = require('node:assert/strict');
const clientRoundTrip = require('./client-round-trip.cjs');
const roundTrip = require('./round-trip.cjs');

roundTrip(require('safe-launcher-emulator')).then((text) => {
  assert.equal(text, 'Hello');
  const databases = Object.keys(require.cache).filter((path) =>
    /node_modules.(better-sqlite3|pg)\b|on-demand/.test(path),
  );
  assert.deepEqual(databases, []);
  return clientRoundTrip(require('safe-launcher-emulator'), require('safe-launcher-emulator/client'));
});
