import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openPage } from '../support/chromium';
import { filesOf } from '../support/files';
import { startLauncher } from '../support/launcher';
import { loadSafeJs, type SafeJs } from '../support/safe-js';
import { PROJECT_ROOT } from '../support/scratch';
import { openSite, WAYS } from '../support/site-page';
import { callEveryMethod } from './every-method';

declare const safeAuth: SafeJs['auth'];
declare const safeNFS: SafeJs['nfs'];

const APP = { name: 'Notes', id: 'notes', vendor: 'tests', version: '1', permissions: [] as string[] };
const BLANK = { 'index.html': '<!doctype html>' };

const GLOBALS = `{
  auth: safeAuth, nfs: safeNFS, dns: safeDNS, structuredData: safeStructuredData, appendableData: safeAppendableData,
  immutableData: safeImmutableData, dataId: safeDataId, cipherOpts: safeCipherOpts, signKey: safeSignKey,
}`;

/** Counts its visits in a file. */
const COUNTER = `<body><script type="module">
  const { token } = await safeAuth.authorise(${JSON.stringify(APP)});
  const visits = 1 + (await safeNFS.getFile(token, 'visits', 'json').catch(() => 0));
  await safeNFS.createOrUpdateFile(token, 'visits', String(visits));
  document.body.innerHTML = '<output>' + visits + '</output>';
</script>`;

describe.each(WAYS)('%s', (way) => {
  test('every method gives in a page what it gives in safe-js under Node', async (context) => {
    const now = () => Date.UTC(2016, 11, 21);
    const { page } = await openSite(context, way, BLANK, { injectGlobals: true, now });
    const safeJs = loadSafeJs((await startLauncher({ now })).url);
    const underNode = await callEveryMethod(safeJs);

    expect(await page.evaluate(`(${callEveryMethod.toString()})(${GLOBALS})`)).toEqual(underNode);
    const methods = Object.entries(safeJs).flatMap(([family, members]) =>
      Object.keys(members.manifest).map((name) => `${family}.${name}`),
    );
    expect(new Set(underNode.map(([method]) => method))).toEqual(new Set(methods));
  });

  test("a page stores and reads through its own host's /safe.js, and keeps its token while it is live", async (context) => {
    const { launcher, page, originOf } = await openSite(context, way, {
      'index.html': `<script src="/safe.js"></script>${COUNTER}`,
    });
    const visit = async (site: string) => {
      await page.goto(originOf(site));
      return { visits: await page.textContent('output'), sessions: (await launcher.sessions()).length };
    };
    expect(await page.textContent('output')).toBe('1');
    expect(await visit('demo')).toEqual({ visits: '2', sessions: 1 });
    await launcher.revokeSession((await launcher.sessions())[0]!.id);
    expect(await visit('demo')).toEqual({ visits: '3', sessions: 1 });
    expect(await visit('twin'), 'another site is another app').toEqual({ visits: '1', sessions: 2 });
  });
});

test.for(['text/javascript', 'module'])(
  'a page on another server loads it as %s, and calls this launcher',
  async (type, context) => {
    const { url, launcher } = await startLauncher();
    const other = await startLauncher();
    const { page } = await openPage(context);
    await page.goto(`${other.url}/health`);
    await page.setContent(`<script type="${type}" src="${url}/safe.js"></script>${COUNTER}`);
    expect(await page.textContent('output')).toBe('1');
    expect([(await launcher.sessions()).length, (await other.launcher.sessions()).length]).toEqual([1, 0]);
  },
);

test('a token is not reused for other permissions, and a page with no storage still gets one', async (context) => {
  const { page } = await openSite(context, 'under .localhost', BLANK, { injectGlobals: true });
  const authorise = (app: typeof APP) => page.evaluate((each) => safeAuth.authorise(each), app);
  const first = await authorise(APP);
  expect((await authorise({ ...APP, permissions: ['LOW_LEVEL_API'] })).permissions).toEqual(['LOW_LEVEL_API']);
  expect(await authorise(APP)).toEqual(first);
  await page.evaluate(`Object.defineProperty(window, 'localStorage', { get() { throw new Error('No storage'); } }), 0`);
  expect(await authorise(APP)).toEqual({ token: expect.not.stringContaining(first.token), permissions: [] });
});

test('a rejection is an Error with the status in its message, the code and the description', async (context) => {
  const { launcher, page } = await openSite(context, 'under .localhost', BLANK, { injectGlobals: true });
  const token = JSON.stringify(await launcher.authorise());
  const rejection = (call: string) =>
    page.evaluate(
      `${call}.catch((e) => [e instanceof Error, e.message.split(':')[0], e.status, e.errorCode, e.description])`,
    );

  expect(await rejection(`safeNFS.getDir('stale', '')`)).toEqual([true, '401 Unauthorized', 401, 400, 'Unauthorised']);
  expect(await rejection(`safeNFS.getFileMetadata(${token}, 'absent')`)).toEqual([
    true,
    '404 Not Found',
    404,
    -1503,
    'FfiError::InvalidPath',
  ]);
  expect(await rejection(`safeSignKey.serialise(${token}, 1)`)).toEqual([
    true,
    '400 Bad Request',
    400,
    -1519,
    'FfiError::InvalidSignKeyHandle',
  ]);
  launcher.setApproval('deny');
  expect(await rejection(`safeAuth.authorise(${JSON.stringify(APP)})`)).toEqual([
    true,
    '401 Unauthorized',
    401,
    401,
    'Unauthorised',
  ]);
});

test('paths, content and metadata that a URL or a header cannot carry arrive whole', async (context) => {
  const { as, page } = await openSite(context, 'under .localhost', BLANK, { injectGlobals: true });
  const alice = await as('alice');
  const names = ['100%', 'a#1', 'why?', 'a+b ', 'back\\slash', 'ファイル🦀'];
  const text = 'café\n☕';
  const refusal = await page.evaluate(
    async ({ token, names, text }) => {
      await safeNFS.createDir(token, 'common', false, '', true);
      await safeNFS.createFile(token, 'common/old', text, 'text/plain', text.length, '', true);
      await safeNFS.renameFile(token, 'common/old', 'new', '', true);
      for (const name of names) await safeNFS.createFile(token, name, text, 'text/plain', text.length, text);
      return safeNFS.deleteDir(token, 'common/child/..', true).catch(String);
    },
    { token: alice.token, names, text },
  );
  expect(refusal).toContain("'path' not a valid input");
  expect(await filesOf(alice).contents()).toEqual(Object.fromEntries(names.map((name) => [name, text])));
  expect((await filesOf(alice).list()).body.files[0].metadata).toBe(text);
  expect(await filesOf(alice, 'drive').contents()).toEqual({ common: null, 'common/new': text });
});

test.for([false, true])('the globals of October 2016 work, with legacy %s', async (legacy, context) => {
  const { page } = await openSite(context, 'under .localhost', BLANK, { injectGlobals: true, legacy });
  const seen = await page.evaluate(`(async () => {
    const app = ${JSON.stringify({ ...APP, permissions: ['SAFE_DRIVE_ACCESS'] })};
    const grants = [await safeAuth.authorise(app), await safeAuth.authorise(app)];
    const tokens = [safeAuth.getAuthToken('key')];
    safeAuth.setAuthToken('key', grants[0].token);
    const token = safeAuth.getAuthToken('key');
    safeAuth.setAuthToken('key', undefined);
    await safeNFS.createFile(token, 'a', '[1]');
    await safeNFS.createFile(token, 'a', 'shared', 'text/plain', 6, '', true);
    await safeNFS.createDir(token, 'site', false);
    const results = [
      await safeDNS.createLongName(token, 'alice'),
      await safeDNS.addService(token, 'alice', 'www', 'site'),
      await safeDNS.getDns(token),
      await safeNFS.getFile(token, 'a', 'json'),
    ];
    return {
      tokens: [...tokens, token === grants[0].token, safeAuth.getAuthToken('key')],
      results: JSON.stringify(results),
      offerThemselves: [...grants, ...results].map((each) => each.__parsedResponseBody__ === each),
      files: [await safeNFS.getFile(token, 'a', false), await safeNFS.getFile(token, 'a', true)],
    };
  })()`);
  expect(seen).toEqual({
    tokens: [null, true, null],
    results: '[{},{},["alice"],[1]]',
    offerThemselves: Array(6).fill(true),
    files: ['[1]', 'shared'],
  });
});

test('every kind of content arrives as its bytes, and anything else is a TypeError that changes nothing', async (context) => {
  const { launcher, page } = await openSite(context, 'under .localhost', BLANK, { injectGlobals: true });
  const seen = await page.evaluate(`(async () => {
    const token = ${JSON.stringify(await launcher.authorise())};
    const frame = document.body.appendChild(document.createElement('iframe')).contentWindow;
    const bytes = () => new Uint8Array([9, 9, 0, 255, 1, 128, 9, 9]);
    const plain = (await safeCipherOpts.getHandle(token, 'PLAIN')).handleId;
    const record = (await safeStructuredData.create(token, 'name', 500)).handleId;
    const ways = [
      (content) => safeNFS.createOrUpdateFile(token, 'a', content).then(() => safeNFS.getFile(token, 'a', 'buffer')),
      (content) => safeStructuredData.updateData(token, record, content).then(() => safeStructuredData.readData(token, record)),
      async (content) => safeStructuredData.readData(token, (await safeStructuredData.create(token, 'b', 500, content)).handleId),
      async (content) => {
        const writer = (await safeImmutableData.getWriterHandle(token)).handleId;
        await safeImmutableData.write(token, writer, content);
        const id = (await safeImmutableData.closeWriter(token, writer, plain)).handleId;
        return safeImmutableData.read(token, (await safeImmutableData.getReaderHandle(token, id)).handleId);
      },
    ];
    const outcomesOf = async (contents) => {
      const outcomes = new Set();
      for (const content of contents) {
        for (const way of ways) outcomes.add(await way(content).then((read) => read.toString('hex'), ({ name }) => name));
      }
      return [...outcomes];
    };
    const taken = await outcomesOf([
      Buffer.from('00ff0180', 'hex'), bytes().subarray(2, 6), new Uint16Array(bytes().buffer, 2, 2),
      new DataView(bytes().buffer, 2, 4), bytes().slice(2, 6).buffer, new frame.Int8Array([0, -1, 1, -128]).buffer,
      new Blob([bytes()], { type: 'application/json' }).slice(2, 6), new File([bytes().slice(2, 6)], 'a.txt'),
    ]);
    const refused = await outcomesOf([{ a: 1 }, [1, 2], 7, true, new FormData(), Promise.resolve('a')]);
    const kept = (await safeNFS.getFile(token, 'a', 'buffer')).toString('hex');
    const reused = bytes().slice(2, 6);
    const writes = [ways[0](reused), ways[1](reused), ways[2](reused)];
    reused.fill(0);
    return { taken, refused, kept, asWhenCalled: (await Promise.all(writes)).map((read) => read.toString('hex')) };
  })()`);
  const hex = '00ff0180';
  expect(seen).toEqual({ taken: [hex], refused: ['TypeError'], kept: hex, asWhenCalled: [hex, hex, hex] });
});

test.each(['buffer', 'base64-js', 'ieee754', '@noble/hashes'])('the script carries the licence of %s', (name) => {
  const read = (...path: string[]) => readFileSync(join(PROJECT_ROOT, ...path), 'utf8');
  expect(read('dist', 'browser', 'safe.js')).toContain(read('node_modules', name, 'LICENSE').trim());
});

test('createOrUpdateFile keeps the old file if it fails, and of overlapping saves the last one stays', async (context) => {
  const { launcher, page } = await openSite(context, 'under .localhost', BLANK, { injectGlobals: true });
  const token = await launcher.authorise();
  const save = (...contents: [text: string, metadata?: string][]) =>
    page.evaluate(
      async ([token, contents]) => {
        const saves = contents.map(([text, metadata]) => safeNFS.createOrUpdateFile(token, 'a', text, '', 0, metadata));
        const outcomes = await Promise.allSettled(saves);
        return [...outcomes.map(({ status }) => status), await safeNFS.getFile(token, 'a')];
      },
      [token, contents] as const,
    );
  await save(['old']);
  expect(await save(['new', 'm'.repeat(5000)])).toEqual(['rejected', 'old']);
  launcher.addFault({ method: 'PUT', errorCode: -27, times: 1 });
  expect(await save(['new'])).toEqual(['rejected', 'old']);
  launcher.addFault({ method: 'PUT', delayMs: 300, times: 1 });
  expect(await save(['one'], ['two'], ['three'])).toEqual(['fulfilled', 'fulfilled', 'fulfilled', 'three']);
});
