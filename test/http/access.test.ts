import { describe, expect, test } from 'vitest';
import { type Client, clientOf, refused, startLauncher } from '../support/launcher';
import { cipherOf, structuredId } from '../support/low-level';

const STRUCTURED = [-1513, 'FfiError::InvalidStructDataHandle'] as const;
const DATA_ID = [-1514, 'FfiError::InvalidDataIdHandle'] as const;
const APPENDABLE = [-1515, 'FfiError::InvalidAppendableDataHandle'] as const;
const SELF_ENCRYPTOR = [-1516, 'FfiError::InvalidSelfEncryptorHandle'] as const;
const CIPHER = [-1517, 'FfiError::InvalidCipherOptHandle'] as const;
const ENCRYPT_KEY = [-1518, 'FfiError::InvalidEncryptKeyHandle'] as const;
const SIGN_KEY = [-1519, 'FfiError::InvalidSignKeyHandle'] as const;

type Row = [route: string, access: 'open' | 'low', badHandle?: readonly [number, string], body?: object];

/** Written out, not derived from the declarations, so that a wrong declaration fails. */
const ROUTES: Row[] = [
  ['POST /data-id/structured-data', 'open'],
  ['POST /data-id/structuredData', 'open'],
  ['POST /data-id/appendable-data', 'open'],
  ['POST /data-id/appendableData', 'open'],
  ['GET /data-id/:h', 'low', DATA_ID],
  ['GET /data-id/serialise/:h', 'low', DATA_ID],
  ['POST /data-id', 'open'],
  ['POST /data-id/deserialise', 'open'],
  ['DELETE /data-id/:h', 'open', DATA_ID],
  ['GET /cipher-opts/PLAIN', 'open'],
  ['GET /cipher-opts/SYMMETRIC', 'low'],
  ['GET /cipher-opts/ASYMMETRIC/:h', 'low', ENCRYPT_KEY],
  ['DELETE /cipher-opts/:h', 'open', CIPHER],
  ['GET /sign-key', 'low'],
  ['GET /sign-key/serialise/:h', 'low', SIGN_KEY],
  ['POST /sign-key/deserialise', 'low'],
  ['DELETE /sign-key/:h', 'low', SIGN_KEY],
  ['DELETE /appendable-data/sign-key/:h', 'low', SIGN_KEY],

  ['POST /structured-data', 'low'],
  ['PUT /structured-data/:h', 'low', STRUCTURED],
  ['PATCH /structured-data/:h', 'low', STRUCTURED, { data: '' }],
  ['POST /structured-data/:h', 'low', STRUCTURED],
  ['DELETE /structured-data/:h', 'low', STRUCTURED],
  ['DELETE /structured-data/unclaim/:h', 'low', STRUCTURED],
  ['GET /structured-data/handle/:h', 'open', DATA_ID],
  ['GET /structured-data/:h', 'open', STRUCTURED],
  ['GET /structured-data/:h/0', 'open', STRUCTURED],
  ['GET /structured-data/metadata/:h', 'open', STRUCTURED],
  ['GET /structured-data/data-id/:h', 'open', STRUCTURED],
  ['GET /structured-data/validate-size/:h', 'open', STRUCTURED],
  ['GET /structured-data/serialise/:h', 'open', STRUCTURED],
  ['POST /structured-data/deserialise', 'open'],
  ['DELETE /structured-data/handle/:h', 'open', STRUCTURED],

  ['POST /appendable-data', 'low'],
  ['PUT /appendable-data/:h', 'low', APPENDABLE],
  ['POST /appendable-data/:h', 'low', APPENDABLE],
  ['PUT /appendable-data/:h/1', 'low', APPENDABLE],
  ['GET /appendable-data/handle/:h', 'open', DATA_ID],
  ['GET /appendable-data/metadata/:h', 'open', APPENDABLE],
  ['GET /appendable-data/:h/:index', 'open', APPENDABLE],
  ['GET /appendable-data/deleted-data/:h/:index', 'open', APPENDABLE],
  ['GET /appendable-data/sign-key/:h/:index', 'low', APPENDABLE],
  ['GET /appendable-data/sign-key/deleted-data/:h/:index', 'low', APPENDABLE],
  ['GET /appendable-data/encrypt-key/:h', 'low', APPENDABLE],
  ['DELETE /appendable-data/encrypt-key/:h', 'low', ENCRYPT_KEY],
  ['DELETE /appendable-data/:h/:index', 'low', APPENDABLE],
  ['DELETE /appendable-data/:h', 'low', APPENDABLE, [0]],
  ['PUT /appendable-data/restore/:h/:index', 'low', APPENDABLE],
  ['DELETE /appendable-data/deleted-data/:h/:index', 'low', APPENDABLE],
  ['DELETE /appendable-data/deletedData/:h', 'low', APPENDABLE, [0]],
  ['DELETE /appendable-data/clear-data/:h', 'low', APPENDABLE],
  ['DELETE /appendable-data/clear-deleted-data/:h', 'low', APPENDABLE],
  ['PUT /appendable-data/toggle-filter/:h', 'low', APPENDABLE],
  ['PUT /appendable-data/filter/:h', 'low', APPENDABLE, [1]],
  ['DELETE /appendable-data/filter/:h', 'low', APPENDABLE, [1]],
  ['GET /appendable-data/filter/:h/:index', 'low', APPENDABLE],
  ['GET /appendable-data/data-id/:h', 'open', APPENDABLE],
  ['GET /appendable-data/validate-size/:h', 'open', APPENDABLE],
  ['GET /appendable-data/serialise/:h', 'low', APPENDABLE],
  ['POST /appendable-data/deserialise', 'open'],
  ['DELETE /appendable-data/handle/:h', 'open', APPENDABLE],

  ['GET /immutable-data/writer', 'low'],
  ['POST /immutable-data/:h', 'low', SELF_ENCRYPTOR],
  ['PUT /immutable-data/:h/1', 'low', SELF_ENCRYPTOR],
  ['DELETE /immutable-data/writer/:h', 'low', SELF_ENCRYPTOR],
  ['GET /immutable-data/reader/:h', 'open', DATA_ID],
  ['GET /immutable-data/:h', 'open', SELF_ENCRYPTOR],
  ['DELETE /immutable-data/reader/:h', 'open', SELF_ENCRYPTOR],
];

describe.each(ROUTES)('%s (%s)', (route, access, badHandle, body) => {
  const [method, path] = route.split(' ') as [string, string];
  const call = (client: Client, handle: number | string = 1, index: number | string = 0) => {
    const url = path.replace(':h', String(handle)).replace(':index', String(index));
    return client[method.toLowerCase() as 'get'](url).send(body);
  };

  test('checks the token, then the permission, before anything else', async () => {
    const { url, anonymous, as } = await startLauncher();
    const unprivileged = await as('alice', { permissions: ['SAFE_DRIVE_ACCESS'] });
    await call(clientOf(url, 'undefined'), 'null').expect(refused(401, 400, 'Unauthorised access'));
    if (access === 'low') {
      await call(anonymous, 'null').expect(refused(401, 400, 'Unauthorised access'));
      await call(unprivileged, 'null').expect(refused(403, 400, 'Low level api access is not granted'));
    } else {
      const { status, body } = await call(await as('alice'));
      for (const client of [anonymous, unprivileged]) {
        expect(await call(client)).toMatchObject({ status, body: status === 200 ? {} : body });
      }
    }
  });

  if (badHandle) {
    test('refuses a handle that is malformed, unknown or of another kind', async () => {
      const alice = await (await startLauncher()).as('alice');
      for (const malformed of ['undefined', 'null', '1.5', '%zz']) {
        await call(alice, malformed).expect(refused(400, 400, /^Invalid request\. '\w+' not a valid input$/));
      }
      const otherKind = badHandle === CIPHER ? await structuredId(alice) : await cipherOf(alice, 'PLAIN');
      for (const handle of [0, -1, 12345, '9'.repeat(400), otherKind]) {
        await call(alice, handle).expect(refused(400, ...badHandle));
      }
    });
  }

  if (path.includes(':index')) {
    test('checks the form of the index before it looks the handle up', async () => {
      const alice = await (await startLauncher()).as('alice');
      for (const index of ['undefined', 'null', '0.5']) {
        await call(alice, 1, index).expect(refused(400, 400, 'index must be a valid number'));
      }
    });
  }
});
