const assert = require('node:assert/strict');
const { mkdtempSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const util = require('node:util');
const cases = require('./library-cases.cjs');

const globalsNow = () => [globalThis.TextDecoder, process.nextTick, setTimeout, Uint8Array, URL];

function loadLibrary() {
  const before = globalsNow();
  const safe = require('safe-launcher-emulator');
  assert.deepEqual(globalsNow(), before);
  return safe;
}

/** supertest needs this global to load. It is removed afterwards, to prove that the library works without it. */
function loadSupertest() {
  if (globalThis.TextEncoder) return require('supertest');
  globalThis.TextEncoder = util.TextEncoder;
  const request = require('supertest');
  delete globalThis.TextEncoder;
  return request;
}

/** Declares the cases with the runner's `test`. `whileOpen` checks the runner's timers while a launcher is open. */
module.exports = function suite(test, whileOpen) {
  const safe = loadLibrary();
  const request = loadSupertest();

  for (const [kind, optionsIn] of Object.entries({
    'in memory with portable crypto': () => ({ crypto: 'portable' }),
    'on SQLite with native crypto': (folder) => ({ crypto: 'native', data: folder }),
  })) {
    for (const [name, run] of Object.entries(cases)) {
      test(`a launcher ${kind} ${name}`, async () => {
        const folder = mkdtempSync('store-');
        const launcher = await safe.createLauncher(optionsIn(folder));
        try {
          const token = await launcher.authorise('alice');
          const send = (method, path) => request(launcher.server)[method](path).auth(token, { type: 'bearer' });
          await run({ safe, launcher, send, folder });
          await whileOpen();
        } finally {
          await launcher.close();
        }
      });
    }
  }

  test('a launcher publishes a change to a folder that it watches', async () => {
    const folder = mkdtempSync('site-');
    writeFileSync(join(folder, 'index.html'), 'old');
    const launcher = await safe.createLauncher({ site: { demo: folder }, watch: true });
    try {
      writeFileSync(join(folder, 'new.txt'), 'new');
      let reply;
      do reply = await request(launcher.server).get('/new.txt').set('Host', 'demo.safenet');
      while (reply.status === 404);
      assert.equal(reply.text, 'new');
      await whileOpen();
    } finally {
      await launcher.close();
    }
  });
};
