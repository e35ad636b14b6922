import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { call, type Endpoint, handle, KIB, withHeaders } from '../rig/client';
import { inTurns, median, report, timed } from '../rig/report';
import { startLauncher } from '../rig/servers';

/** One request, on something of a given size. Its cost is measured from the client's side. */
type Step = () => Promise<unknown>;

const SAMPLES = 101;

async function repeat(times: number, step: Step): Promise<void> {
  for (let done = 0; done < times; done++) await step();
}

/** The two sizes take turns, request by request. */
async function compare(what: string, [few, many]: [string, string], small: Step, large: Step): Promise<void> {
  const times = await inTurns({ small: () => timed(small), large: () => timed(large) }, SAMPLES);
  report(`${what} at ${few}`, median(times.small), 'ms');
  report(`${what} at ${many}`, median(times.large) / median(times.small), 'x that', { atMost: 1.5 });
}

const randomName = (): string => createHash('sha256').update(randomUUID()).digest('base64');

/** Appends by handle, to one list after another, so that each is still about `length` long when it is measured. */
async function appendingAt(launcher: Endpoint, length: number): Promise<Step> {
  const newDataId = (): Promise<number> => handle(launcher, 'POST', '/data-id/structured-data', { name: randomName() });
  const paths: string[] = [];
  while (paths.length < SAMPLES) {
    const list = await handle(launcher, 'POST', '/appendable-data', { name: randomName() });
    await call(launcher, 'PUT', `/appendable-data/${list}`);
    await repeat(length, async () => call(launcher, 'PUT', `/appendable-data/${list}/${await newDataId()}`));
    await repeat(Math.ceil(length / 20), async () => paths.push(`/appendable-data/${list}/${await newDataId()}`));
  }
  return () => call(launcher, 'PUT', paths.shift() ?? '');
}

async function updatingAt(launcher: Endpoint, dataVersions: number): Promise<Step> {
  const path = `/v1/structured-data/${randomUUID()}?typeTag=501`;
  await call(launcher, 'PUT', path, KIB);
  const update = (): Promise<unknown> =>
    call(withHeaders(launcher, { 'If-Match': '*' }), 'PUT', path, randomBytes(KIB.length));
  await repeat(dataVersions - 1, update);
  return update;
}

async function filesAmong(launcher: Endpoint, siblings: number): Promise<Record<'create' | 'read', Step>> {
  const directory = `app/${randomUUID()}`;
  await call(launcher, 'POST', `/nfs/directory/${directory}`);
  let count = 0;
  const create = (): Promise<unknown> =>
    call(launcher, 'POST', `/nfs/file/${directory}/${count++}`, randomBytes(KIB.length));
  await repeat(siblings, create);
  return { create, read: () => call(launcher, 'GET', `/nfs/file/${directory}/${Math.floor(Math.random() * count)}`) };
}

export async function growth(): Promise<void> {
  await using launcher = await startLauncher('--max-handles', '100000');
  await compare('Append', ['10 items', '600'], await appendingAt(launcher, 10), await appendingAt(launcher, 600));
  await compare(
    'Tag-501 update',
    ['100 data versions', '10,000'],
    await updatingAt(launcher, 100),
    await updatingAt(launcher, 10_000),
  );
  const few = await filesAmong(launcher, 100);
  const many = await filesAmong(launcher, 10_000);
  await compare('File read', ['100 siblings', '10,000'], few.read, many.read);
  await compare('File create', ['100 siblings', '10,000'], few.create, many.create);
}
