import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import type { LauncherOptions } from '../../src';
import { withVariableNames, parseCommandLine } from '../../src/command/command-line';
import { FLAGS, OPEN_FLAGS } from '../../src/command/flags';
import { resolveSettings } from '../../src/config/settings';
import { flagOf } from '../../src/core/limits';
import { NOTES_APP } from '../support/admin';
import { startLauncher } from '../support/launcher';

type Given = string[] | Record<string, string>;

/** An array is the arguments, and an object the variables without their prefix. */
function parse(given: Given) {
  const variables = Object.entries(Array.isArray(given) ? {} : given).map(([name, value]) => [
    `SAFE_LAUNCHER_${name}`,
    value,
  ]);
  return parseCommandLine(Array.isArray(given) ? given : [], Object.fromEntries(variables), '0');
}

function settingsOf(given: Given) {
  const { options, variables } = parse(given);
  try {
    return resolveSettings(options);
  } catch (cause) {
    throw new Error(withVariableNames(variables, (cause as Error).message), { cause });
  }
}

const demo = { service: 'www', longName: 'demo' };

test.each<[Given, object]>([
  [{ MEMORY: 'false ' }, { store: { kind: 'sqlite' } }],
  [
    { MEMORY: '"TRUE"\r', APPROVE: 'Deny ', PORT: ' 80' },
    { store: { kind: 'memory' }, approve: 'deny', port: 80 },
  ],
  [{ DATA: '~/x' }, { store: { directory: join(homedir(), 'x') } }],
  [{ SITE: 'demo=~/a,b, blog.demo=c' }, { site: [{ ...demo, path: join(homedir(), 'a,b') }, { service: 'blog' }] }],
  [['--site', 'demo.safenet=dir'], { site: [demo] }],
  [['--site', 'http://Demo.safenet/=dir'], { site: [demo] }],
  [
    ['--trust-origin', 'https://a.example,https://b.example/ null'],
    { trustOrigin: ['https://a.example', 'https://b.example', 'null'] },
  ],
  [['--session-ttl', '30m', '--stall-timeout', '500ms'], { sessionTtl: 1800, stallTimeout: 0.5 }],
  [['--session-ttl', '1h30m', '--stall-timeout', '1 minute 5 seconds'], { sessionTtl: 5400, stallTimeout: 65 }],
  [
    ['--max-body-bytes', '10MiB', '--max-file-bytes', '1.5 GB'],
    { limits: { maxBodyBytes: 10 << 20, maxFileBytes: 1.5e9 } },
  ],
  [['--max-sessions', '20_000'], { limits: { maxSessions: 20_000 } }],
])('the settings %j are understood', (given, expected) => {
  expect(settingsOf(given)).toMatchObject(expected);
});

test.each<[Given, RegExp]>([
  [{ MEMORY: 'maybe' }, /^SAFE_LAUNCHER_MEMORY must be true or false/],
  [{ MEMORY: '1', DATA: 'x' }, /^SAFE_LAUNCHER_MEMORY and SAFE_LAUNCHER_DATA/],
  [{ PORT: 'eighty' }, /^SAFE_LAUNCHER_PORT must/],
  [{ DATA: '$PWD/x' }, /spelled out/],
  [['--data', 'postgres://me:secret@host/db'], /^(?!.*secret).*--database-url/],
  [['--data', ':memory:'], /--memory/],
  [['--host', 'localhost:80'], /--port/],
  [['--site', 'demo=a', '--site', 'www.demo.safenet=b'], /demo\.safenet twice/],
  [['--site', 'api.safenet=a'], /API's own/],
  [['--trust-origin', '*'], /--trust-origin must/],
  [['--trust-origin', 'https://a.*.example'], /--trust-origin must/],
  [['--session-ttl', '1h30'], /such as 30m/],
  [['--session-ttl', '5 moons'], /such as 30m/],
  [['--max-body-bytes', '10M'], /such as 10MiB/],
  [['--max-owners', '10MiB'], /whole number/],
])('the settings %j are refused', (given, message) => {
  expect(() => settingsOf(given)).toThrow(message);
});

test('a misspelt variable gets a warning, and those of Kubernetes get none', () => {
  const { warnings } = parse({
    SESION_TTL: '5',
    NONSENSE: '1',
    SERVICE_HOST: '10.0.0.1',
    PORT_8100_TCP: 'x',
    URL: 'x',
  });
  expect(warnings).toEqual([
    expect.stringMatching(/^SAFE_LAUNCHER_SESION_TTL .*SAFE_LAUNCHER_SESSION_TTL/),
    expect.stringMatching(/^SAFE_LAUNCHER_NONSENSE /),
  ]);
});

describe('an option that is given twice', () => {
  const singleValued = Object.entries({ ...FLAGS, ...OPEN_FLAGS }).filter(
    ([, { valueName, isRepeatable }]) => valueName && !isRepeatable,
  );

  test.each(singleValued.map(([name]) => name))('%s keeps the last value, and warns', (name) => {
    const { options, open, warnings } = parse(['open', 'dir', flagOf(name), 'a', `${flagOf(name)}=b`]);
    expect({ ...options, ...open }).toMatchObject({ [name]: 'b' });
    expect(warnings).toEqual([expect.stringMatching(`^${flagOf(name)} takes one value`)]);
  });

  test.each([
    '--seed a --seed b --seed a --seed c',
    '--seed a --seed b open dir --seed c',
    '--seed a exec --seed b --seed c -- echo --seed d',
  ])('%s names each value that it drops', (line) => {
    expect(parse(line.split(' ')).warnings).toEqual([
      "--seed takes one value, so it keeps the last and drops 'a' and 'b'.",
    ]);
  });

  test.each(['--seed a --seed=a', '--memory --memory', 'open dir --site a=a --site b=b --as alice --as bob'])(
    '%s drops nothing, and gets no warning',
    (line) => expect(parse(line.split(' ')).warnings).toEqual([]),
  );

  test.each([
    ['--admin-token', 'hunter2'],
    ['--database-url', 'password=hunter2'],
    ['--data', 'postgres://me:hunter2@localhost/safe'],
    ['--data', 'postgres:///safe?password=hunter2'],
  ])('%s does not print the dropped %s', (flag, secret) => {
    expect(parse([flag, secret, flag, 'other']).warnings).toEqual([
      `${flag} takes one value, so it keeps the last and drops a value that may be secret.`,
    ]);
  });
});

describe('a file: URL', () => {
  const path = resolve('/a b/é#,%');
  const url = pathToFileURL(path);

  test.each([url, url.href])('%o stands for its path in each option', (given) => {
    expect(resolveSettings({ data: given, load: given, site: { demo: given } })).toMatchObject({
      store: { directory: path },
      load: path,
      site: [{ path }],
    });
    for (const site of [`demo=${url.href}`, [`demo=${url.href}`], new Map([['demo', given]]) as never])
      expect(resolveSettings({ seed: given, site })).toMatchObject({ seed: { path }, site: [{ path }] });
  });

  test.each<[object, RegExp]>([
    [{ site: url }, /^--site must name its folder/],
    [{ data: 'file:store' }, /^--data must be a path, not a URL/],
    [{ load: 'file:///a%2Fb' }, /^--load must be the URL of a local file/],
    [{ seed: new URL('https://localhost/seed.yaml') }, /^--seed must be a path, not a URL/],
  ])('%j is refused', (options, message) => {
    expect(() => resolveSettings(options)).toThrow(message);
  });
});

describe('the library', () => {
  test('reads the same spellings, and refuses a clock that gives no number', () => {
    const given = {
      memory: 'false',
      data: '~/x',
      sessionTtl: '2d',
      maxFileBytes: '1KiB',
    } as unknown as LauncherOptions;
    expect(resolveSettings(given)).toMatchObject({
      store: { kind: 'sqlite' },
      sessionTtl: 172_800,
      limits: { maxFileBytes: 1024 },
    });
    expect(() => resolveSettings({ now: () => new Date() } as unknown as LauncherOptions)).toThrow(/milliseconds/);
  });

  test('trusts the subdomains of a wildcard, and nothing else', async () => {
    const { anonymous } = await startLauncher({ trustOrigin: 'https://*.example' });
    const statusFor = async (origin: string) =>
      (await anonymous.post('/auth').set('Origin', origin).send({ app: NOTES_APP, permissions: [] })).status;
    const origins = [
      'https://a.example',
      'https://a.b.example',
      'https://example',
      'http://a.example',
      'https://a.example:1',
      'https://aexample',
    ];
    expect(await Promise.all(origins.map(statusFor))).toEqual([200, 200, 401, 401, 401, 401]);
  });
});
