/* global expect, test */
const library = require('safe-launcher-emulator');
const roundTrip = require('./round-trip.cjs');

test.each([{}, { crypto: 'portable' }, { data: 'jest-store' }])(
  'a launcher with %j works under Jest',
  async (options) => {
    expect(await roundTrip(library, options)).toBe('Hello');
  },
  60_000,
);
