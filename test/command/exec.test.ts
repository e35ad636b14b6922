import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCommand } from '../support/command';
import { NOTES_SEED, seedFile } from '../support/seeds';

const node = (program: string, ...args: string[]) => ['--', process.execPath, '-e', program, '--', ...args];

const READ_NOTE = `
  fetch(process.env.SAFE_LAUNCHER_URL + '/v1/structured-data/note', { headers: { authorization: 'Bearer alice-notes' } })
    .then((response) => response.text())
    .then((text) => console.log(text, process.argv.slice(1)))`;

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
    const program = `
    process.on('${signal}', () => fetch(process.env.SAFE_LAUNCHER_URL + '/health').then(({ status }) => process.exit(status)));
    setTimeout(() => {}, 30000);
    console.log('ready')`;
    const { child, exited } = runCommand(['exec', ...node(program)]);
    await once(child.stdout, 'data');
    child.kill(signal);
    expect(await exited).toBe(200);
  },
);
