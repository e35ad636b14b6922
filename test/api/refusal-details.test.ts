import { expect, test } from 'vitest';
import { NOTES_APP } from '../support/admin';
import { type Client, clientOf, refused, startLauncher } from '../support/launcher';
import { fetchStructured, savedStructured } from '../support/low-level';

const RECORD = '/v1/structured-data/a';

interface Stage {
  alice: Client;
  bob: Client;
  url: string;
}

async function grantAccountKey({ alice, bob }: Stage) {
  const user = encodeURIComponent((await bob.get('/v1/identity')).body.signKey);
  await alice
    .put(`/v1/mutable-data/a/permissions/${user}`)
    .set('If-Match', '*')
    .send({ allow: ['insert'] })
    .expect(200);
  return bob.put('/v1/mutable-data/a/entries/k');
}

async function saveAnothers({ alice, bob }: Stage) {
  await savedStructured(alice, 'hers');
  return bob.post(`/structured-data/${await fetchStructured(bob)}`);
}

test.each<[string, (stage: Stage) => ReturnType<typeof saveAnothers>, number, number, RegExp]>([
  ["updating another's record", ({ bob }) => bob.put(RECORD).set('If-Match', '*'), 403, -25, /"bob", is not an owner/],
  ['the same by handle', saveAnothers, 400, -25, /"bob", is not an owner/],
  ['a second PUT', ({ alice }) => alice.put(RECORD), 409, -23, /send If-Match: "0"/],
  ['a weak tag', ({ alice }) => alice.put(RECORD).set('If-Match', 'W/"0"'), 412, -25, /weak tag.*never matches/],
  [
    'PATCH on a file',
    ({ alice }) => alice.patch('/0.5/nfs/file/app/a'),
    404,
    404,
    /takes GET, HEAD, POST, PUT, DELETE, and not PATCH/,
  ],
  ['GET on reset', ({ alice }) => alice.get('/_admin/reset'), 404, 404, /takes POST, and not GET/],
  ['an unknown admin path', ({ alice }) => alice.get('/_admin/nothing'), 404, 404, /openapi/],
  [
    'appending to a private list',
    ({ bob }) => bob.post('/v1/appendable-data/a'),
    404,
    -22,
    /private one has this name.*private=true/,
  ],
  ['another type tag', ({ bob }) => bob.get(`${RECORD}?typeTag=501`), 404, -18, /send \?typeTag=500/],
  ["granting an account's key", grantAccountKey, 403, -1504, /grant.*appSignKey/],
  ['Bearer undefined', ({ url }) => clientOf(url, 'undefined').get('/auth'), 401, 400, /placeholder/],
  [
    'a missing app.id',
    ({ bob }) => bob.post('/auth').send({ app: { ...NOTES_APP, id: null } }),
    400,
    400,
    /^(?!.*text\/plain).*app\.id/,
  ],
  [
    'text/plain on /auth',
    ({ bob }) => bob.post('/auth').type('text').send('{}'),
    400,
    400,
    /text\/plain.*application\/json/,
  ],
])('the refusal of %s names the cause and the cure', async (_what, provoke, status, errorCode, detail) => {
  const { as, url } = await startLauncher();
  const stage = { alice: await as('alice'), bob: await as('bob'), url };
  for (const path of [RECORD, '/v1/mutable-data/a', '/v1/appendable-data/a?private=true'])
    await stage.alice.put(path).expect(201);
  const response = await provoke(stage);
  refused(status, errorCode)(response);
  expect(response.body.detail).toMatch(detail);
});
