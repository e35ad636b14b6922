import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command';
import { scratchFolder } from '../support/scratch';
import { NOTES_SEED, seedFile } from '../support/seeds';

const node = (program: string, ...args: string[]) => ['--', process.execPath, '-e', program, '--', ...args];

const READ_NOTE = `
  fetch(process.env.SAFE_LAUNCHER_URL + '/v1/structured-data/note', { headers: { authorization: 'Bearer alice-notes' } })
    .then((response) => response.text())
    .then((text) => console.log(text, process.argv.slice(1)))`;

const untilSignal = (signal: string) => `
  process.on('${signal}', () => fetch(process.env.SAFE_LAUNCHER_URL + '/health').then(({ status }) => process.exit(status)));
  setTimeout(() => {}, 30000);
  console.log('ready')`;

test('exec runs a command against a launcher in memory, and adds nothing to its output', async () => {
  const { exited, output, cwd } = runCommand([
    'exec',
    '--seed',
    seedFile(NOTES_SEED),
    ...node(READ_NOTE, '--port', 'a b'),
  ]);
  expect(await exited).toBe(0);
  expect(output).toEqual({ stdout: "Hello [ '--port', 'a b' ]\n", stderr: '' });
  expect(readdirSync(cwd)).toEqual([]);
});

test('exec keeps a store that it is given', async () => {
  const { exited, cwd } = runCommand(['exec', '--data', 'kept', '--seed', seedFile(NOTES_SEED), ...node('')]);
  await exited;
  const again = runCommand(['exec', '--data', 'kept', ...node(READ_NOTE)], { cwd });
  await again.exited;
  expect(again.output.stdout).toContain('Hello');
});

test.each([
  ['its status', node('process.exit(7)'), 7, ''],
  ['the signal that killed it', node('process.kill(process.pid, "SIGKILL")'), 137, ''],
  ['127 if there is no such command', ['--', 'no-such-command'], 127, 'Cannot run no-such-command'],
  ['126 if it cannot be run', ['--', `${__filename}/below`], 126, 'Cannot run'],
  ["1 rather than the launcher's version", ['node', '--version'], 1, 'after --'],
  ['1 if an option may have been meant for the command', ['echo', '--memory'], 1, 'after --'],
  ['1, and runs nothing, if the seed is bad', ['--seed', 'absent.yaml', '--', 'echo', 'ran'], 1, 'absent.yaml'],
])('exec exits with %s', async (_outcome, args, status, complaint) => {
  const { exited, output } = runCommand(['exec', ...args]);
  expect(await exited).toBe(status);
  expect(output).toEqual({ stdout: '', stderr: expect.stringContaining(complaint) });
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)(
  'exec passes %s on, and serves until the command ends',
  async (signal) => {
    const { child, exited } = runCommand(['exec', ...node(untilSignal(signal))]);
    await once(child.stdout, 'data');
    child.kill(signal);
    expect(await exited).toBe(200);
  },
);

function folderWithScript(name: string, text: string): string {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, name), text, { mode: 0o755 });
  return cwd;
}

test.each([
  ['echo "a  b" ${SAFE_LAUNCHER_URL%%:*}', 0, 'a  b http\n'],
  ['echo a && echo b | tr b c; exit 7', 7, 'a\nc\n'],
  ['WORD=a printenv WORD', 0, 'a\n'],
  ['kill -TERM $$', 143, ''],
  ['no-such-command at all', 127, ''],
])('exec runs the one argument %s through the shell', async (line, status, stdout) => {
  const { exited, output } = runCommand(['exec', line]);
  expect([await exited, output.stdout]).toEqual([status, stdout]);
});

test('exec runs a command that is too long to be a path through the shell', async () => {
  expect(await runCommand(['exec', `exit 7 # ${'a'.repeat(5000)}`]).exited).toBe(7);
});

test('exec uses no shell if a program has that name, or if arguments follow', async () => {
  const cwd = folderWithScript('exit 7', '#!/bin/sh\nexit 8\n');
  const env = { PATH: `${cwd}:${process.env.PATH}` };
  for (const [words, status] of [
    [['./exit 7'], 8],
    [['exit 7'], 8],
    [['exit 6', 'more'], 127],
  ] as const)
    expect(await runCommand(['exec', ...words], { cwd, env }).exited).toBe(status);
});

test.each(['node wait.js 2>&1', 'cd . && node wait.js; echo too far'])(
  'a signal reaches the program in "%s", which is served until it ends',
  async (line) => {
    const cwd = folderWithScript('wait.js', untilSignal('SIGTERM'));
    const { child, exited, output } = runCommand(['exec', line], { cwd });
    await once(child.stdout, 'data');
    child.kill('SIGTERM');
    expect([await exited, output.stdout]).toEqual([200, 'ready\n']);
  },
);

test.each([
  ['#!/bin/sh\r', './run', 'ends in a carriage return (CR)'],
  ['#!/bin/sh\r', './run --fast', 'ends in a carriage return (CR)'],
  ['#!/usr/bin/env node\r', 'run', 'ends in a carriage return (CR)'],
  ['#!/no/such/shell -e', 'run', 'names the interpreter /no/such/shell, which was not found'],
  ['#!/usr/bin/env no-such-shell', './run', 'names the interpreter no-such-shell, which was not found'],
])('exec names the fault of %j when it runs %s', async (shebang, line, cause) => {
  const cwd = folderWithScript('run', `${shebang}\n`);
  const { exited, output } = runCommand(['exec', line], { cwd, env: { PATH: `${cwd}:${process.env.PATH}` } });
  expect([await exited, output.stderr]).toEqual([127, expect.stringContaining(`its #! line ${cause}`)]);
});

test('exec warns of a value that it drops, and runs the command', async () => {
  const { exited, output } = runCommand([
    '--seed',
    'absent.yaml',
    'exec',
    '--seed',
    seedFile(NOTES_SEED),
    ...node(READ_NOTE),
  ]);
  expect(await exited).toBe(0);
  expect(output).toEqual({ stdout: 'Hello []\n', stderr: expect.stringContaining("drops 'absent.yaml'") });
});
