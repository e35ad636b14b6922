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
    const [{ url, launcher }, other] = [await startLauncher(), await startLauncher()];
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
  const [names, text] = [['100%', 'a#1', 'why?', 'a+b ', 'back\\slash', 'ファイル🦀'], 'café\n☕'];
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

test.each(['buffer', 'base64-js', 'ieee754', '@noble/hashes'])('the script carries the licence of %s', (name) => {
  const read = (...path: string[]) => readFileSync(join(PROJECT_ROOT, ...path), 'utf8');
  expect(read('dist', 'browser', 'safe.js')).toContain(read('node_modules', name, 'LICENSE').trim());
});
