import { describe, expect, test } from 'vitest';
import { filesOf } from '../support/files';
import { guessByDataId, guessByDrafts } from '../support/guesses';
import { type Client, startLauncher } from '../support/launcher';
import { cipherOf, closeWriter, writerWith } from '../support/low-level';

const STORES: Record<string, (app: Client, secret: Buffer) => Promise<unknown>> = {
  async 'a private list'(app, secret) {
    await app.put('/v1/appendable-data/inbox?private=true').expect(201);
    await app.post('/v1/appendable-data/inbox?private=true').send(secret).expect(201);
  },
  async 'an encrypted item of a public list'(app, secret) {
    await app.put('/v1/appendable-data/wall').expect(201);
    await app.post('/v1/appendable-data/wall').set('Encryption', 'SYMMETRIC').send(secret).expect(201);
  },
  'a private file': (app, secret) => filesOf(app).write('secret', secret).expect(200),
  'an encrypted immutable value': async (app, secret) =>
    closeWriter(app, await writerWith(app, secret), await cipherOf(app, 'SYMMETRIC')),
  'a writer that is still open': (app, secret) => writerWith(app, secret),
  'an encrypted record': (app, secret) =>
    app.put('/v1/structured-data/secret').set('Encryption', 'SYMMETRIC').send(secret).expect(201),
};

describe.each([8, 70_000, 1024 * 1024 + 8])('a right guess at %i bytes', (size) => {
  const secret = Buffer.alloc(size, 'PIN 4821');

  test('is answered as it was before they were stored, wherever they are private', async () => {
    const { anonymous, as } = await startLauncher();
    const alice = await as('alice');
    const guess = async () => [await guessByDrafts(anonymous, secret), await guessByDataId(anonymous, secret)];
    const miss = await guess();
    for (const [place, store] of Object.entries(STORES)) {
      await store(alice, secret);
      expect(await guess(), place).toEqual(miss);
    }
  });

  test('finds them as plain immutable data, whose id anyone can work out', async () => {
    const { anonymous, as } = await startLauncher();
    const alice = await as('alice');
    expect(await guessByDataId(anonymous, secret)).toBe(404);
    await closeWriter(alice, await writerWith(alice, secret));
    expect(await guessByDataId(anonymous, secret)).toBe(200);
  });
});
