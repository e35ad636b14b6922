import { randomBytes, randomUUID } from 'node:crypto';
import { addressOf, type Client } from '../../test/rig/client';
import { interleaved, median, report, timed } from '../rig/report';
import { startLauncher } from '../rig/servers';
import { KIB } from '../rig/workloads';

/** One request, on something of a given size. Its cost is measured from the client's side. */
type Step = () => Promise<unknown>;

const SAMPLES = 101;

async function repeat(times: number, step: Step): Promise<void> {
  for (let done = 0; done < times; done++) await step();
}

/** Alternates between the two sizes with each request. */
async function compare(what: string, [few, many]: [string, string], small: Step, large: Step): Promise<void> {
  const times = await interleaved({ small: () => timed(small), large: () => timed(large) }, SAMPLES);
  report(`${what} at ${few}`, median(times.small), 'ms');
  report(`${what} at ${many}`, median(times.large) / median(times.small), 'x that', { atMost: 1.5 });
}

const randomName = (): string => addressOf(randomUUID());

/** Appends by handle, to one list after another, so that each is still about `length` long when it is measured. */
async function appendingAt(client: Client, length: number): Promise<Step> {
  const newDataId = (): Promise<number> =>
    client.handle('POST', '/data-id/structured-data', { json: { name: randomName() } });
  const paths: string[] = [];
  while (paths.length < SAMPLES) {
    const list = await client.handle('POST', '/appendable-data', { json: { name: randomName() } });
    await client.must('PUT', `/appendable-data/${list}`);
    await repeat(length, async () => client.must('PUT', `/appendable-data/${list}/${await newDataId()}`));
    await repeat(Math.ceil(length / 20), async () => paths.push(`/appendable-data/${list}/${await newDataId()}`));
  }
  return () => client.must('PUT', paths.shift() ?? '');
}

async function updatingAt(client: Client, dataVersions: number): Promise<Step> {
  const path = `/v1/structured-data/${randomUUID()}?typeTag=501`;
  await client.must('PUT', path, { body: KIB });
  const update = (): Promise<unknown> =>
    client.must('PUT', path, { headers: { 'If-Match': '*' }, body: randomBytes(KIB.length) });
  await repeat(dataVersions - 1, update);
  return update;
}

async function filesAmong(client: Client, siblings: number): Promise<Record<'create' | 'read', Step>> {
  const directory = `app/${randomUUID()}`;
  await client.must('POST', `/nfs/directory/${directory}`);
  let count = 0;
  const create = (): Promise<unknown> =>
    client.must('POST', `/nfs/file/${directory}/${count++}`, { body: randomBytes(KIB.length) });
  await repeat(siblings, create);
  return { create, read: () => client.must('GET', `/nfs/file/${directory}/${Math.floor(Math.random() * count)}`) };
}

export async function growth(): Promise<void> {
  await using launcher = await startLauncher('--max-handles', '100000');
  const { client } = launcher;
  await compare('Append', ['10 items', '600'], await appendingAt(client, 10), await appendingAt(client, 600));
  await compare(
    'Tag-501 update',
    ['100 data versions', '10,000'],
    await updatingAt(client, 100),
    await updatingAt(client, 10_000),
  );
  const few = await filesAmong(client, 100);
  const many = await filesAmong(client, 10_000);
  await compare('File read', ['100 siblings', '10,000'], few.read, many.read);
  await compare('File create', ['100 siblings', '10,000'], few.create, many.create);
}
