import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import * as safe from '../../src';
import { Draft } from '../support/drafts';
import { invalid } from '../support/files';
import { handleFrom, refused, startLauncher } from '../support/launcher';
import { bytesAt, expectSameBytes, NAME } from '../support/low-level';
import { MiB } from '../support/slow-exchange';

const CONTENT = createHash('shake128', { outputLength: 2 * MiB }).digest();
const BASE64 = CONTENT.toString('base64');
const BYTES = CONTENT.join();

const withData = (data: string, more = '') => `{${more}"name":"${NAME}","data":${data}}`;
const asBuffer = (items: string) => withData(`{"type":"Buffer","data":[${items}]}`);

async function start() {
  const alice = await (await startLauncher()).as('alice');
  return { alice, post: (body: string | Buffer) => alice.post('/structured-data').send(Buffer.from(body)) };
}

test('content that makes a long body is read exactly, however it is spelled', async () => {
  const { alice, post } = await start();
  const spellings = {
    base64: withData(`"${BASE64}"`),
    wrapped: withData(JSON.stringify(BASE64.replace(/.{76}/g, '$&\r\n'))),
    escaped: withData(`"${BASE64.replaceAll('/', '\\/').replaceAll('+', '\\u002B')}"`),
    'beside unknown keys': withData(`"${BASE64}"`, `"x":"${'é\\"'.repeat(MiB)}","y":{"data":[1,{}]},"z":"data",`),
    'in UTF-16': Buffer.from(`\ufeff${withData(`"${BASE64}"`)}`, 'utf16le'),
    'with a UTF-8 mark': `\ufeff${withData(`"${BASE64}"`)}`,
    'as a Buffer': asBuffer(BYTES),
    indented: JSON.stringify({ data: CONTENT, name: NAME }, null, 2),
  };
  for (const [spelling, body] of Object.entries(spellings)) {
    const read = await bytesAt(alice, `/structured-data/${await handleFrom(post(body))}`);
    expect(read.equals(CONTENT), spelling).toBe(true);
  }
});

test('a long body that is malformed says where', async () => {
  const { post } = await start();
  for (const body of [
    withData(`"${BASE64}" §`),
    withData(`"${BASE64}\n${BASE64}"`).replace('\n', '§'),
    asBuffer(`${BYTES},§,${BYTES}`),
  ]) {
    const marked = body.replace(/§(?=\w)/, '\\§');
    const at = body.indexOf('§');
    await post(marked).expect(refused(400, 400, `Invalid JSON at position ${at}`));
  }
  await post(withData(`"${BASE64}`)).expect(refused(400, 400, /^Invalid JSON at position/));
});

test('long content that is not bytes is refused by name', async () => {
  const { post } = await start();
  for (const body of [withData(`"${BASE64}!"`), ...[',256', ',"1"', ',[1]'].map((end) => asBuffer(BYTES + end))]) {
    await post(body).expect(invalid('data'));
  }
});

test('a body with too much structure is refused before it is parsed', async () => {
  const { alice, post } = await start();
  await post(`[${'{},'.repeat(MiB)}{}]`).expect(refused(413, 400, /--max-body-bytes/));
  const withObjects = (count: number) => `{"name":"${NAME}","x":["${'{:['.repeat(50_000)}"${',{}'.repeat(count)}]}`;
  await alice.post('/data-id/structured-data').send(withObjects(99_996)).expect(200);
  const { body } = await alice.post('/data-id/structured-data').send(withObjects(99_997)).expect(refused(413, 400));
  expect(body.detail).toContain('100000 objects, arrays and keys');
});

test('a draft of more items than any record could hold is refused, and one of too many owners when it is used', async () => {
  const { alice } = await start();
  const name = Buffer.from(NAME, 'base64');
  const list = { ...safe.createAppendableData({ name, owners: [name] }), data: Array(65_537).fill(Buffer.alloc(0)) };
  await alice.post('/appendable-data/deserialise').send(safe.serialise(list)).expect(refused(400, -29));

  const saved = await (await Draft.create(alice, 'structured-data', 'record')).bytes('serialise');
  const record = safe.deserialise(saved);
  const crowded = safe.serialise({ ...record, owners: Array(32_000).fill(record.owners[0]) });
  const draft = await Draft.deserialise(alice, 'structured-data', crowded);
  for (const attempt of [() => alice.put(draft.url()), () => draft.save(), () => draft.sign()]) {
    await attempt().expect(refused(400, 400, /--max-owners/));
  }
  expectSameBytes(await (await Draft.fetch(alice, 'structured-data', 'record')).bytes('serialise'), saved);
});
