import { expect, test } from 'vitest';
import { base64, handleFrom, nameOf, refused, startLauncher } from '../support/launcher';

test('a record is stored, updated and read back by anyone', async () => {
  const { as, anonymous } = await startLauncher();
  const alice = await as('alice');
  const name = nameOf('first');
  const draft = await handleFrom(alice.post('/structured-data').send({ name, data: base64('one') }));
  await alice.put(`/structured-data/${draft}`).expect(200, 'OK');
  await alice.put(`/structured-data/${draft}`).expect(refused(400, -23));
  await alice
    .patch(`/structured-data/${draft}`)
    .send({ data: base64('two') })
    .expect(200);
  await alice.post(`/structured-data/${draft}`).expect(200);

  const dataId = await handleFrom(anonymous.post('/data-id/structured-data').send({ name }));
  const fetched = await handleFrom(anonymous.get(`/structured-data/handle/${dataId}`));
  const { body } = await anonymous.get(`/structured-data/${fetched}`).expect(200).expect('Version', '1');
  expect(String(body)).toBe('two');
});
