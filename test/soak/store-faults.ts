import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { assertRefused, AUTH_REQUEST, type Client, type RequestOptions, show, succeeded } from '../rig/client';
import { FailingBackend, type FailurePoint } from './rig/failing-backend';
import { embedLauncher } from './rig/launchers';
import { createSampleData, NAME, openHandles, type OpenHandles } from './rig/sample-data';
import { KiB, MiB, type Scenario } from './rig/scenario';
import { verifyRecords } from './rig/workload';

type Operation = readonly [method: string, path: string, requestOptions?: RequestOptions];

const STRUCTURED = `/v1/structured-data/${NAME}`;
const APPENDABLE = `/v1/appendable-data/${NAME}`;
const MUTABLE = `/v1/mutable-data/${NAME}`;

function operations(handles: OpenHandles, body: Buffer): Operation[] {
  const headers = { 'if-match': '"0"' };
  const move = (srcPath: string, action: string): RequestOptions => ({
    json: { srcRootPath: 'app', srcPath, destRootPath: 'drive', destPath: '/', action },
  });
  const service = { serviceName: 'other', rootPath: 'app', serviceHomeDirPath: NAME };
  const actions = ['a', 'b'].map((key) => ({ action: 'insert', key, content: 'AA==' }));
  return [
    ['POST', '/auth', { json: AUTH_REQUEST, headers: { 'safe-account': 'newcomer' } }],
    ['POST', '/sign-key'],
    ['PUT', '/v1/structured-data/other', { body }],
    ['PUT', STRUCTURED, { body, headers }],
    ['PUT', `${STRUCTURED}?typeTag=501`, { body, headers }],
    ['DELETE', STRUCTURED, { headers }],
    ['PATCH', `/structured-data/${handles.structured}`, { json: { data: body.toString('base64') } }],
    ['POST', `/structured-data/${handles.structured}`],
    ['DELETE', `/structured-data/unclaim/${handles.structured}`],
    ['POST', APPENDABLE, { body }],
    ['DELETE', `${APPENDABLE}/0`, { headers }],
    ['PUT', `/appendable-data/${handles.appendable}/${handles.dataId}`],
    ['POST', `/appendable-data/${handles.appendable}`],
    ['PATCH', `${MUTABLE}/entries`, { json: { actions } }],
    ['POST', `/immutable-data/${handles.writer}`, { body }],
    ['PUT', `/immutable-data/${handles.writer}/${handles.cipher}`],
    ['POST', `/nfs/file/app/${NAME}/other`, { body }],
    ['PUT', `/nfs/file/app/${NAME}/${NAME}`, { body }],
    ['PUT', `/nfs/file/metadata/app/${NAME}/${NAME}`, { json: { name: 'other' } }],
    ['DELETE', `/nfs/file/app/${NAME}/${NAME}`],
    ['POST', `/nfs/directory/app/${NAME}/other`],
    ['PUT', `/nfs/directory/app/${NAME}`, { json: { name: 'other' } }],
    ['DELETE', `/nfs/directory/app/${NAME}`],
    ['POST', '/nfs/movedir', move(NAME, 'move')],
    ['POST', '/nfs/movedir', move(NAME, 'copy')],
    ['POST', '/nfs/movefile', move(`${NAME}/${NAME}`, 'move')],
    ['POST', '/dns', { json: { longName: 'other', ...service } }],
    ['PUT', '/dns', { json: { longName: NAME, ...service } }],
    ['DELETE', `/dns/${NAME}`],
    ['GET', `/dns/${NAME}/${NAME}/${NAME}`],
    ['GET', `${APPENDABLE}/0`],
    ['GET', `${STRUCTURED}?typeTag=501`],
  ];
}

/** All that an app can see of what the operations touch. */
async function viewOf(client: Client): Promise<Record<string, string>> {
  const view: Record<string, string> = {};
  const paths = [STRUCTURED, `${STRUCTURED}?typeTag=501`, '/v1/structured-data/other', MUTABLE];
  paths.push(`${APPENDABLE}/0`, `${APPENDABLE}/1`, '/dns', `/dns/${NAME}`, '/dns/other', `/dns/${NAME}/${NAME}`);
  paths.push('/nfs/directory/app', '/nfs/directory/drive');
  for (const path of paths) {
    const { status, headers, body } = await client.send('GET', path);
    view[path] = `${status} ${headers.etag ?? ''} ${createHash('sha256').update(body).digest('hex')}`;
    if (!path.startsWith('/nfs/directory')) continue;
    const listing = JSON.parse(String(body)) as Record<'subDirectories' | 'files', { name: string }[]>;
    paths.push(...listing.subDirectories.map(({ name }) => `${path}/${name}`));
    paths.push(...listing.files.map(({ name }) => `${path.replace('directory', 'file')}/${name}`));
  }
  return view;
}

/**
 * Fails the first store call of each operation, then the second, and so on. The size is the number of chunks in each
 * body.
 */
export const failEachStoreCall: Scenario = async (context) => {
  const backend = new FailingBackend();
  const client = await (await embedLauncher(context, backend, { now: () => 1e12 })).anonymous.authorised();
  await createSampleData(client);
  const sampleEntries = [...backend.scan()];
  const untouched = await viewOf(client);
  const body = Buffer.alloc((context.size - 1) * MiB + 200 * KiB, 'a large content');
  const { length } = operations(await openHandles(client), body);
  let failures = 0;

  /** Runs the operation with its store call number `n` failing. Returns false if it makes fewer calls than that. */
  async function failOnce(
    restore: () => Promise<Operation>,
    n: number,
    point: FailurePoint,
    done: unknown,
    retries = 2,
  ): Promise<boolean> {
    const operation = await restore();
    const where = `${operation[0]} ${operation[1]}, failing ${point} call ${n}`;
    backend.failCall(n, point);
    const reply = await client.send(...operation);
    if (!backend.disarm()) return false;
    if (succeeded(reply) && (backend.hasContentToFree || retries > 0)) {
      const wasFreeing = backend.hasContentToFree;
      assert.deepEqual(await viewOf(client), done, `${where}: it was acknowledged, and is not there`);
      // The lease sweep runs on a timer, and may have met the failure instead. A failure that the request hides recurs.
      return wasFreeing || failOnce(restore, n, point, done, retries - 1);
    }
    assert.equal(reply.status, 503, `${where}: ${show(reply)}`);
    assertRefused(reply, 503, operation[0] === 'GET' ? -19 : -27, /a planned failure/);
    await verifyRecords(client);
    const view = await viewOf(client);
    if (point === 'after' && isDeepStrictEqual(view, done)) return true;
    assert.deepEqual(view, untouched, `${where}: something changed`);
    assert.ok(succeeded(await client.send(...operation)), `${where}: it cannot be tried again`);
    assert.deepEqual(await viewOf(client), done, `${where}: the second try gave another result`);
    return true;
  }

  for (let index = 0; index < length; index++) {
    const restoredOperation = async (): Promise<Operation> => {
      await backend.replace(sampleEntries);
      return operations(await openHandles(client), body)[index] as Operation;
    };
    await client.must(...(await restoredOperation()));
    const done = await viewOf(client);
    for (const point of ['before', 'after'] as const) {
      for (let n = 1; await failOnce(restoredOperation, n, point, done); n++) failures += 1;
    }
  }
  assert.ok(failures >= 2 * length, 'The operations hardly reached the store');
  return { operations: length, failures };
};
