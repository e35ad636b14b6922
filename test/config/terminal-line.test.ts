import { expect, test } from 'vitest';
import { terminalLine } from '../../src/config/terminal-line';

const time = new Date(2030, 0, 1, 9, 5, 7).getTime();
const request = { level: 30, msg: 'refused', method: 'PUT', path: '/v1/structured-data/note', durationMs: 2 };
const lineOf = (fields: object) => terminalLine(JSON.stringify({ time, ...fields }));

test.each([
  [{ ...request, status: 201, account: null, app: null, detail: null }, '201 PUT /v1/structured-data/note  2 ms'],
  [
    { ...request, status: 409, account: 'alice', app: 'Notes', errorCode: -23, detail: 'That record exists.' },
    '409 PUT /v1/structured-data/note  2 ms  alice/Notes  -23: That record exists.',
  ],
  [{ ...request, status: 0 }, 'cut PUT /v1/structured-data/note  2 ms'],
  [{ level: 40, msg: 'The store holds data.' }, 'Warning: The store holds data.'],
  [
    { level: 50, msg: 'request failed', err: { stack: 'Error: full\nat write' } },
    'Error: request failed\n  Error: full\n  at write',
  ],
])('a terminal shows %j readably', (fields, text) => {
  expect(lineOf(fields)).toBe(`09:05:07 ${text}\n`);
});

test("an app's name cannot add a line, or steer the terminal", () => {
  const line = lineOf({ ...request, status: 200, account: 'alice', app: 'a\n\u001b[2J\u009b\u202e' });
  expect(line).toContain(String.raw`alice/a\u000a\u001b[2J\u009b\u202e`);
});
