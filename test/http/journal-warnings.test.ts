import { expect, onTestFinished, test, vi } from 'vitest';
import { NOTES_APP } from '../support/admin';
import { base64, type Client, handleFrom, nameOf, startLauncher } from '../support/launcher';
import { savedStructured } from '../support/low-level';

const name = nameOf('note');
const data = base64('secret');

async function start() {
  const logged = vi.spyOn(process, 'emitWarning').mockReturnValue();
  onTestFinished(() => logged.mockRestore());
  const network = await startLauncher();
  const warnings = () => network.launcher.requests({ detailed: true }).flatMap((entry) => entry.warnings ?? []);
  return { ...network, alice: await network.as('alice'), warnings, logged };
}

test.each<[(app: Client) => PromiseLike<{ status: number }>, RegExp]>([
  [(app) => app.post('/structured-data').send({ name, data, cipherOpt: 7 }), /field "cipherOpt".*field "cipherOpts"/],
  [(app) => app.post('/structured-data').send({ name, encryption: 'SYMMETRIC' }), /"encryption".*"cipherOpts"/],
  [(app) => app.post('/structured-data').send({ name, content: data }), /"content".*"data"/],
  [(app) => app.post('/structured-data').send({ name, tagType: 501 }), /"tagType".*"typeTag"/],
  [(app) => app.post('/structured-data?typeTag=501').send({ name }), /query parameter "typeTag".*field "typeTag"/],
  [(app) => app.post('/structured-data').set('Encyption', 'SYMMETRIC').send({ name }), /header "Encryption"/],
  [(app) => app.post('/structured-data').send({ name, cipherOpts: null, cipherOpt: 7 }), /"cipherOpts"/],
  [(app) => app.post('/structured-data').send({ name, isPrivate: true }), /"cipherOpts"/],
  [(app) => app.post('/auth').send({ app: NOTES_APP, permissions: [], account: 'bob' }), /"Safe-Account"/],
  [(app) => app.post('/appendable-data').send({ name, private: true }), /"private".*"isPrivate"/],
  [(app) => app.post('/nfs/directory/app/a').send({ metaData: 'x' }), /"metaData".*"metadata"/],
])('a v0.6 request succeeds, and its entry names what was probably meant: %#', async (send, warning) => {
  const { alice, warnings } = await start();
  expect((await send(alice)).status).toBe(200);
  expect(warnings()).toEqual([expect.stringMatching(warning)]);
});

test('content that is sent with a save is warned of each time, and logged once', async () => {
  const { alice, anonymous, warnings, logged } = await start();
  for (const text of ['one', 'two']) {
    const draft = await handleFrom(alice.post('/structured-data').send({ name: nameOf(text) }));
    await alice.put(`/structured-data/${draft}`).expect(200);
    await alice
      .post(`/structured-data/${draft}`)
      .send(text === 'one' ? { data } : 'Hi')
      .expect(200);
  }
  const warning = expect.stringMatching(/^POST \/structured-data\/:handleId ignored the body: .*PATCH/);
  expect(warnings()).toEqual([warning, warning]);
  expect(logged.mock.calls).toEqual([[warning]]);
  const { body } = await anonymous.get('/_admin/requests?detailed=true').expect(200);
  expect(body.at(-1).warnings).toEqual([warning]);
});

test.each([
  [98, 1],
  [99, 0],
])('after %i other unknown fields, a misspelt one gets %i warnings', async (others, count) => {
  const { alice, warnings } = await start();
  const unknown = Object.fromEntries(Array.from({ length: others }, (_, n) => [`other${n}`, 1]));
  await alice
    .post('/structured-data')
    .send({ name, ...unknown, cipherOpt: 7 })
    .expect(200);
  expect(warnings()).toHaveLength(count);
});

test('what old clients send as a matter of course gets no warning', async () => {
  const { alice, anonymous, warnings } = await start();
  await anonymous.post('/auth').send({ app: NOTES_APP, permissions: [], publicKey: 'a' }).expect(200);
  await alice.post('/nfs/directory/app/a?_=1').send({ isVersioned: false, metadata: '' }).expect(200);
  await savedStructured(alice, 'text');
  const draft = await handleFrom(alice.post('/structured-data').send({ name, cipherOpt: null, colour: 'red' }));
  await alice.put(`/structured-data/${draft}`).send({}).expect(200);
  await alice
    .post(`/structuredData/${nameOf('header style')}`)
    .send('The content')
    .expect(200);
  await alice.put('/v1/appendable-data/a').send({ IsPrivate: true }).expect(201);
  expect(warnings()).toEqual([]);
});
