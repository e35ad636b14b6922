import { expect, test } from 'vitest';
import { base64, handleFrom, nameOf, refused, startLauncher } from '../support/launcher';
import { appendableId, bytesAt, invalid, missing, NAME, structuredId } from '../support/low-level';

const start = async () => (await startLauncher()).as('alice');

test('ids that differ in name, kind or type tag never collide', async () => {
  const alice = await start();
  const ids = [
    await structuredId(alice),
    await structuredId(alice, { name: nameOf('other') }),
    await structuredId(alice, { typeTag: 501 }),
    await structuredId(alice, { typeTag: 0 }),
    await structuredId(alice, { typeTag: '18446744073709551614' }),
    await structuredId(alice, { typeTag: '18446744073709551615' }),
    await appendableId(alice),
    await appendableId(alice, { isPrivate: true }),
  ];
  const serialised = await Promise.all(ids.map(async (id) => base64(await bytesAt(alice, `/data-id/${id}`))));
  expect(new Set(serialised).size).toBe(ids.length);
});

test.each([
  ['structured-data', 'structuredData', { typeTag: 500 }],
  ['appendable-data', 'appendableData', { isPrivate: false }],
])('/data-id/%s and /data-id/%s default to %j', async (path, otherPath, defaults) => {
  const alice = await start();
  const serialised = async (family: string, fields: object) =>
    bytesAt(alice, `/data-id/${await handleFrom(alice.post(`/data-id/${family}`).send({ name: NAME, ...fields }))}`);
  const explicit = await serialised(path, defaults);
  expect([await serialised(path, {}), await serialised(otherPath, {})]).toEqual([explicit, explicit]);
});

test.each([
  ['structured-data', {}, missing('name')],
  ['structured-data', { name: base64('short'), typeTag: 'x' }, invalid('name')],
  ['structured-data', { name: NAME, typeTag: 'x' }, invalid('typeTag')],
  ['structured-data', { name: NAME, typeTag: -1 }, invalid('typeTag')],
  ['structured-data', { name: NAME, typeTag: 2 ** 53 }, invalid('typeTag')],
  ['structured-data', { name: NAME, typeTag: '18446744073709551616' }, invalid('typeTag')],
  ['appendable-data', {}, missing('name')],
  ['appendable-data', { name: 7 }, invalid('name')],
  ['appendable-data', { name: NAME, isPrivate: 'true' }, invalid('isPrivate')],
])('/data-id/%s refuses the body %j', async (family, body, description) => {
  const { as, launcher } = await startLauncher();
  await (
    await as('alice')
  )
    .post(`/data-id/${family}`)
    .send(body)
    .expect(refused(400, 400, description));
  expect((await launcher.sessions())[0]!.handles).toEqual({});
});

test.each([
  ['/data-id', '/data-id'],
  ['/data-id/serialise', '/data-id/deserialise'],
])('an id survives GET %s and POST %s', async (out, back) => {
  const alice = await start();
  const bytes = await bytesAt(alice, `${out}/${await structuredId(alice, { typeTag: 15001 })}`);
  const copy = await handleFrom(alice.post(back).send(bytes));
  expect(await bytesAt(alice, `${out}/${copy}`)).toEqual(bytes);
});

test('bytes that are empty, truncated, padded or foreign are not an id', async () => {
  const alice = await start();
  const bytes = await bytesAt(alice, `/data-id/${await structuredId(alice)}`);
  await alice.post('/data-id').expect(refused(400, 400, 'Body can not be empty'));
  for (const bad of [bytes.subarray(0, -1), Buffer.concat([bytes, Buffer.of(0)]), Buffer.from('not an id')]) {
    await alice
      .post('/data-id')
      .send(bad)
      .expect(refused(400, -1511, 'FfiError::UnsuccessfulEncodeDecode'));
  }
});

test('a dropped id is gone', async () => {
  const alice = await start();
  const id = await structuredId(alice);
  await alice.delete(`/data-id/${id}`).expect(200, 'OK');
  await alice.get(`/data-id/${id}`).expect(refused(400, -1514));
});
