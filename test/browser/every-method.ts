import type { SafeJs } from '../support/safe-js';

/**
 * Calls every method of safe-js, and gives each call with its outcome in a form that JSON can carry.
 * It also runs in a page, so it may use nothing from outside its own body.
 */
export async function callEveryMethod(safe: SafeJs) {
  const log: [method: string, outcome: unknown][] = [];

  function describe(result: Awaited<ReturnType<SafeJs['nfs']>>) {
    if (Buffer.isBuffer(result)) return { bytes: result.toString('hex') };
    if (typeof result.json === 'function') return { status: result.status, ok: result.ok };
    if (typeof result.get === 'function')
      return ['content-type', 'content-length', 'metadata'].map((name) => result.get(name));
    return JSON.parse(
      JSON.stringify(result, (key, value) => (['handleId', 'token'].includes(key) ? typeof value : value)),
    );
  }

  async function call(method: string, args: unknown[], show = describe) {
    const [family, name] = method.split('.') as [keyof SafeJs, string];
    const result = await safe[family][name](...args);
    log.push([method, show(result)]);
    return result;
  }

  const permissions = ['LOW_LEVEL_API', 'SAFE_DRIVE_ACCESS'];
  const { token } = await call('auth.authorise', [
    { name: 'Tour', id: 'tour', vendor: 'tests', version: '1', permissions },
  ]);
  const run = (method: string, ...args: unknown[]) => call(method, [token, ...args]);
  const handle = async (method: string, ...args: unknown[]) => (await run(method, ...args)).handleId;
  const refused = (method: string, ...args: unknown[]) =>
    run(method, ...args).catch(() => log.push([method, 'refused']));
  /** These bytes hold keys or signatures, which differ from one launcher to the next. */
  const serialised = (method: string, id: number) =>
    call(method, [token, id], (bytes) => Buffer.isBuffer(bytes) && bytes.length);
  const bytes = Buffer.from([0, 1, 128, 255]);

  await run('auth.isTokenValid');
  await call('auth.isTokenValid', ['stale']);

  await run('nfs.createDir', '/site', false, 'public');
  await run('nfs.createDir', 'common', true, undefined, true);
  await refused('nfs.createDir', 'site');
  await run('nfs.createFile', 'site/a b.json', '{"a":1}', 'application/json', 7, '100% metadata');
  await run('nfs.createFile', 'common/caf%C3%A9', bytes, undefined, undefined, undefined, true);
  await run('nfs.createOrUpdateFile', 'notes', 'first');
  await run('nfs.createOrUpdateFile', 'notes', 'second');
  await run('nfs.getFile', 'notes');
  await run('nfs.getFile', 'site/a%20b.json', 'json');
  await run('nfs.getFile', 'common/caf%C3%A9', 'buffer', true);
  await refused('nfs.getFile', 'notes', 'xml');
  await run('nfs.getFileMetadata', 'site/a b.json');
  await refused('nfs.getFileMetadata', 'absent');
  await run('nfs.rename', 'notes', 'diary', true, 'unused');
  await run('nfs.renameFile', 'diary', 'journal');
  await run('nfs.renameDir', 'common', 'common', undefined, true);
  await run('nfs.moveFile', 'app', 'journal', 'drive', 'common', 'copy');
  await run('nfs.moveDir', 'drive', 'common', 'app', 'site');
  await run('nfs.getDir', 'site/common');
  await run('nfs.deleteFile', 'journal');
  await run('nfs.deleteDir', 'site/common');
  await run('nfs.getDir', '');
  await run('nfs.getDir', '/', true);

  await run('dns.createLongName', 'tour');
  await run('dns.addService', 'tour', 'www', 'site');
  await refused('dns.addService', 'tour', 'blog', 'site', true);
  await run('dns.listLongNames');
  await run('dns.listServices', 'tour');

  const types = await call('cipherOpts.getEncryptionTypes', []);
  const symmetric = await handle('cipherOpts.getHandle', types.SYMMETRIC);

  const draft = await handle('structuredData.create', 'naïve ☕', 501, bytes.toString('base64'), symmetric);
  await run('structuredData.isSizeValid', draft);
  await run('structuredData.put', draft);
  await refused('structuredData.put', draft);
  await run('structuredData.updateData', draft, Buffer.from('two'));
  await run('structuredData.post', draft);
  const recordId = await handle('dataId.getStructuredDataHandle', 'naïve ☕', 501);
  const record = await handle('structuredData.getHandle', recordId);
  await run('structuredData.readData', record, 0);
  await call('structuredData.readData', [null, record]);
  await run('structuredData.getMetadata', record);
  await run(
    'dataId.deserialise',
    await run('dataId.serialise', await handle('structuredData.getDataIdHandle', record)),
  );
  await run('dataId.serialise', await handle('dataId.getStructuredDataHandle', Buffer.alloc(32, 7)));
  await run('structuredData.deserialise', await serialised('structuredData.serialise', record));
  await run('structuredData.del', record);
  await refused('structuredData.readData', record);
  await run('structuredData.dropHandle', record);
  await refused('structuredData.getMetadata', record);
  const burnt = await handle('structuredData.create', 'burnt');
  await run('structuredData.put', burnt);
  await run('structuredData.makeUnclaimable', burnt);
  await run('structuredData.getMetadata', burnt);

  await run('appendableData.put', await handle('appendableData.create', 'inbox', true));
  const inbox = await handle('appendableData.getHandle', await handle('dataId.getAppendableDataHandle', 'inbox', true));
  const edit = async (method: string, ...args: unknown[]) => {
    await run(`appendableData.${method}`, inbox, ...args);
    await run('appendableData.getMetadata', inbox);
  };
  const inboxId = await handle('appendableData.getDataIdHandle', inbox);
  await edit('append', recordId);
  await edit('append', inboxId);
  await edit('removeAt', 0);
  for (const isDeleted of [false, true]) {
    await run('dataId.serialise', await handle('appendableData.getDataIdAt', inbox, 0, isDeleted));
    await run('appendableData.getSignKeyAt', inbox, 0, isDeleted);
  }
  const signKey = await handle('appendableData.getSignKeyAt', inbox, 0);
  await edit('restore', 0);
  await edit('clearAll');
  await edit('removeAt', 1, true);
  await edit('clearAll', true);
  await edit('addToFilter', [signKey]);
  await edit('removeFromFilter', [await handle('signKey.deserialise', await serialised('signKey.serialise', signKey))]);
  await edit('toggleFilter');
  await edit('post');
  await run('appendableData.isSizeValid', inbox);
  await run('appendableData.deserialise', await serialised('appendableData.serialise', inbox));
  await run('appendableData.getMetadata', await handle('appendableData.create', 'club', false, 'WhiteList', [signKey]));
  const encryptKey = await handle('appendableData.getEncryptKey', inbox);
  const asymmetric = await handle('cipherOpts.getHandle', types.ASYMMETRIC, encryptKey);

  const writer = await handle('immutableData.getWriterHandle');
  await run('immutableData.write', writer, bytes);
  await run('immutableData.write', writer, 'text');
  await run('dataId.serialise', await handle('immutableData.closeWriter', writer));
  const reader = await handle(
    'immutableData.getReaderHandle',
    await handle('immutableData.closeWriter', writer, asymmetric),
  );
  await run('immutableData.read', reader);

  for (const [drop, id] of Object.entries({
    'immutableData.dropWriter': writer,
    'immutableData.dropReader': reader,
    'appendableData.dropEncryptKeyHandle': encryptKey,
    'appendableData.dropHandle': inbox,
    'signKey.dropHandle': signKey,
    'cipherOpts.dropHandle': symmetric,
    'dataId.dropHandle': inboxId,
  })) {
    await run(drop, id);
    await refused(drop, id);
  }
  return log;
}
