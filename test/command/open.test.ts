import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { browserPaths } from '../../src/command/find-browser';
import { runCommand } from '../support/command';
import { folderOf, visit } from '../support/files';
import { clientOf } from '../support/launcher';
import { browserScript, startOpen } from '../support/open';
import { scratchFolder } from '../support/scratch';

const ASKING = { app: { name: 'Blog', id: 'blog', vendor: 'tests', version: '1' }, permissions: [] };
const LONG_TIMEOUT = { timeout: 20_000 };
const NO_BROWSER = ['--browser', join('no', 'such', 'browser')];

const appFolder = (name = 'blog') => join(folderOf({ [`${name}/index.html`]: '<h1>Blog</h1>' }), name);

/** A fake browser that records its process id and its arguments, and then keeps running. */
function recordingBrowser(prelude = '') {
  const notes = scratchFolder();
  const path = browserScript(
    `${prelude}\nprintf '%s\\n' "$@" > ${notes}/.$$; mv ${notes}/.$$ ${notes}/$$; exec sleep 60`,
  );
  async function windows(count: number) {
    const pids = () => readdirSync(notes).filter((name) => !name.startsWith('.'));
    await expect.poll(pids, LONG_TIMEOUT).toHaveLength(count);
    return pids().map((pid) => {
      const args = readFileSync(join(notes, pid), 'utf8').trim().split('\n');
      const flag = (name: string) => args.find((arg) => arg.startsWith(`--${name}=`))!.slice(name.length + 3);
      return { pid: Number(pid), flag, page: args.at(-1) };
    });
  }
  return { path, windows };
}

/** The session that a page would get through this proxy, and the names that it would list. */
async function authoriseThrough(proxy: string, url: string, headers = {}) {
  const { body } = await clientOf(proxy).post('/auth').set(headers).send(ASKING).expect(200);
  const app = clientOf(url, body.token);
  const { body: names } = await app.get('/dns').expect(200);
  const [session] = (await clientOf(url).get('/_admin/sessions')).body;
  await app.delete('/auth').expect(200);
  return {
    account: session.account,
    names,
    hours: Math.round((Date.parse(session.expiresAt) - Date.now()) / 3_600_000),
  };
}

describe.skipIf(process.platform === 'win32')('with a browser', () => {
  test("it shows the folder under its name, with the globals, as the current account's, for a week", async () => {
    const browser = recordingBrowser();
    const { url, output } = await startOpen([appFolder(), '--browser', browser.path]);
    const [window] = await browser.windows(1);
    expect([window!.page, window!.flag('proxy-pac-url')]).toEqual(['http://blog.safenet/', `${url}/pac-file`]);
    expect(output.stdout).toBe(`safe-launcher is listening on ${url}\n`);
    await visit(url, 'blog.safenet').expect(200, /^<script src="\/\/api.safenet\/safe.js">[^]*<h1>Blog<\/h1>$/);
    expect(await authoriseThrough(url, url)).toEqual({ account: 'default', names: ['blog'], hours: 168 });
  });

  test('each account has a window whose proxy authorises as that account, and the first owns the name', async () => {
    const browser = recordingBrowser();
    const args = [`news=${appFolder()}`, '--as', 'alice', '--as', 'Zoë B', '--session-ttl', '7200'];
    const { url } = await startOpen(args, { SAFE_LAUNCHER_BROWSER: browser.path });
    const found: Record<string, unknown> = {};
    for (const { flag } of await browser.windows(2)) {
      const script = await (await fetch(flag('proxy-pac-url'))).text();
      const proxy = `http://${/PROXY ([^"]+)/.exec(script)![1]}`;
      found[flag('window-name')] = await authoriseThrough(proxy, url);
      expect(await authoriseThrough(proxy, url, { 'Safe-Account': 'carol' })).toMatchObject({ account: 'carol' });
    }
    expect(found).toEqual({
      alice: { account: 'alice', names: ['news'], hours: 2 },
      'Zoë B': { account: 'Zoë B', names: [], hours: 2 },
    });
  });

  test.each([
    ['SIGINT', ''],
    ['SIGHUP', ''],
    ['SIGTERM', "trap '' TERM"],
  ] as const)('%s closes the windows and removes their profiles (%s)', async (signal, prelude) => {
    const browser = recordingBrowser(prelude);
    const { stop, temporary } = await startOpen([appFolder(), '--as', 'a', '--as', 'b', '--browser', browser.path]);
    const windows = await browser.windows(2);
    const profiles = readdirSync(temporary).map((name) => join(temporary, name));
    expect(windows.map(({ flag }) => flag('user-data-dir')).sort()).toEqual(profiles);
    expect(await stop(signal)).toBe(0);
    expect(readdirSync(temporary)).toEqual([]);
    for (const { pid } of windows) expect(() => process.kill(pid, 0)).toThrow('ESRCH');
  });

  test('if it fails, the cause that it gave is passed on', async () => {
    const browser = browserScript('printf "Starting\\nMissing X server or DISPLAY\\nBroken pipe\\n" >&2; exit 1');
    const { output } = await startOpen([appFolder(), '--browser', browser]);
    await expect.poll(() => output.stderr, LONG_TIMEOUT).toMatch(/failed: Missing X server or DISPLAY\n.*proxy/);
  });
});

test('with no browser it keeps serving, and says how to set the proxy', async () => {
  const { url, output, stop, temporary } = await startOpen([appFolder(), ...NO_BROWSER, '--log-level', 'silent']);
  await expect
    .poll(() => output.stderr, LONG_TIMEOUT)
    .toContain(`configuration to ${url}/pac-file and visit http://blog.safenet/`);
  await visit(url, 'blog.safenet').expect(200);
  expect([await stop(), readdirSync(temporary)]).toEqual([0, []]);
});

test.each([
  ['My Café (2016)', 'my-cafe-2016'],
  ['notes.safenet', 'notes'],
  ['a=b', 'a-b'],
])('the folder %s is published as %s', async (folder, name) => {
  await visit((await startOpen([`${appFolder(folder)}/`, ...NO_BROWSER])).url, `${name}.safenet`).expect(200);
});

test.each([
  [['my page.html', '404.html'], '/my%20page.html'],
  [['app/index.html', 'app/help/index.html', 'about.html', 'node_modules/a/index.html'], '/app/index.html'],
  [['package.json', 'dist/index.html'], '/dist/index.html'],
])('a folder with %j opens on %s', async (files, page) => {
  const { url } = await startOpen([
    `blog=${folderOf(Object.fromEntries(files.map((path) => [path, ''])))}`,
    ...NO_BROWSER,
  ]);
  await visit(url, 'blog.safenet', '/?a=b').expect(302).expect('Location', `${page}?a=b`);
  await visit(url, 'blog.safenet', page).expect(200);
});

test('a folder with several pages opens on a list of them, until it has an index', async () => {
  const files = ['a/index.html', 'b/index.html', '<i>#.html', 'Step10.html', 'step2.html'];
  const folder = folderOf(Object.fromEntries(files.map((path) => [path, ''])));
  const { url } = await startOpen([`blog=${folder}`, ...NO_BROWSER]);
  const { text } = await visit(url, 'blog.safenet').expect(200);
  expect(text.match(/<a .*/g)).toEqual([
    '<a href="/%3Ci%3E%23.html">&#60;i&#62;#.html</a>',
    '<a href="/step2.html">step2.html</a>',
    '<a href="/Step10.html">Step10.html</a>',
    '<a href="/a/index.html">a/index.html</a>',
    '<a href="/b/index.html">b/index.html</a>',
  ]);
  writeFileSync(join(folder, 'index.html'), 'Home');
  await expect.poll(async () => (await visit(url, 'blog.safenet')).text, LONG_TIMEOUT).toMatch(/Home$/);
});

test('a start that moves the name to another account says that the records stay behind', async () => {
  const args = [appFolder(), '--data', scratchFolder(), ...NO_BROWSER];
  const warns = [];
  for (const accounts of [[], ['--as', 'alice'], ['--as', 'alice']]) {
    const { stop, output } = await startOpen([...args, ...accounts]);
    await stop();
    warns.push(/now belongs to the account ..alice.*records that ..default/.test(output.stderr));
  }
  expect(warns).toEqual([false, true, false]);
});

test('with --no-watch a page has no script to reload it', async () => {
  const { url } = await startOpen([appFolder(), ...NO_BROWSER, '--no-watch']);
  await visit(url, 'blog.safenet').expect(200, '<script src="//api.safenet/safe.js"></script><h1>Blog</h1>');
});

test.each([
  ['open', /missing required argument/],
  ['open blog shop', /too many arguments/],
  ['./blog', /unknown command '.\/blog'.*open DIR/],
  ['open absent', /Cannot publish absent as absent.safenet: ENOENT/],
  ['open blog/index.html', /Cannot publish.*not a directory/],
  ['open ui', /3 to 62 characters.*open NAME=ui/],
  ['open api=blog', /another name than the API's/],
  ['open blog=', /needs \[NAME=\]DIR/],
  ['open blog=http://localhost:5173', /takes no name/],
  ['open http://', /needs a URL such as/],
  ['open safe://blog', /^safe-launcher: open needs a folder or a URL such as .*, not a safe:.. URL$/m],
  ['open blog=http://localhost:5173/?a&b', /run open 'http:..localhost:5173.\?a&b'$/m],
  ["open bob's", /run open 'bob-s=bob'\\''s.build'$/m],
  ['open shop', /project's root.*run open shop=shop.dist.app$/m],
  ['open blog --as=', /--as must be 1 to 256/],
  ['open blog --browser=', /--browser must/],
  ['open blog --site blog=ui', /both name blog.safenet/],
])('%s ends with one clear line', async (args, cause) => {
  const cwd = folderOf({
    'blog/index.html': '',
    'shop/node_modules/a.js': '',
    'shop/dist/app/index.html': '',
    "bob's/node_modules/a.js": '',
    "bob's/build/index.html": '',
  });
  mkdirSync(join(cwd, 'ui'));
  const { exited, output } = runCommand(['--memory', '--port', '0', ...args.split(' ')], { cwd });
  expect(await exited).toBe(1);
  expect(output).toEqual({ stdout: '', stderr: expect.stringMatching(/^safe-launcher: [^\n]+\n$/) });
  expect(output.stderr).toMatch(cause);
});

test.each([
  ['linux', { PATH: '/opt/bin:/usr/bin' }, ['/usr/bin/chromium', '/opt/bin/google-chrome', '/snap/bin/chromium']],
  [
    'darwin',
    { HOME: '/Users/me' },
    [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Users/me/Applications/Brave Browser.app/Contents/MacOS/Brave Browser',
    ],
  ],
  [
    'win32',
    { PROGRAMFILES: 'C:\\Program Files', 'PROGRAMFILES(X86)': 'C:\\x86' },
    ['C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe', 'C:\\x86\\Microsoft\\Edge\\Application\\msedge.exe'],
  ],
] as const)('a browser is looked for in the usual places of %s', (platform, env, places) => {
  expect(browserPaths(platform, env)).toEqual(expect.arrayContaining([...places]));
});
