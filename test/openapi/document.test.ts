import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { startLauncher } from '../support/launcher';
import { checkAgainstOpenApi, type Content, openApi, resolved, validate } from '../support/openapi';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';

const operations = Object.entries(openApi.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ name: `${method.toUpperCase()} ${path}`, ...operation })),
);

const parameters = operations.flatMap(({ parameters = [] }) => parameters.map(resolved));

const examplesOf = ({ example, examples = {} }: Content[string]) =>
  example === undefined ? Object.values(examples).map((each) => resolved(each).value) : [example];

test("the served document passes Redocly's recommended rules with no warning", async () => {
  const { anonymous } = await startLauncher();
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'openapi.yaml'), (await anonymous.get('/openapi.yaml')).text);
  const redocly = join(PROJECT_ROOT, 'node_modules', '@redocly', 'cli', 'bin', 'cli.js');
  const env = { REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
  const linting = promisify(execFile)(process.execPath, [redocly, 'lint', 'openapi.yaml', '--format=json'], {
    cwd,
    env,
  });
  // The command fails on a lint error. Its report is asserted on, because it says more than the exit status.
  const { stdout } = await linting.catch((failure: unknown) => failure as { stdout: string });
  expect(JSON.parse(stdout).problems).toEqual([]);
});

test('every example fits its schema', () => {
  const contents = operations.flatMap(({ requestBody, responses }) =>
    [requestBody, ...Object.values(responses).map(resolved)].flatMap((each) => Object.values(each?.content ?? {})),
  );
  const cases = [...new Set([...contents, ...parameters])].flatMap((each) =>
    examplesOf(each).map((example) => ({ schema: each.schema, example })),
  );
  expect(cases.length).toBeGreaterThan(50);
  for (const { schema, example } of cases) expect(() => validate(schema, example, 'An example')).not.toThrow();
});

test('every JSON body that has a name has an example', () => {
  const lacking = operations.filter(({ requestBody, responses }) =>
    [requestBody, responses[200], responses[201]].some((each) => {
      const json = each && resolved(each).content?.['application/json'];
      return json && '$ref' in json.schema && examplesOf(json).length === 0;
    }),
  );
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

test('no header or part of a URL is described as an object', () => {
  const typesOf = (schema: object): unknown[] => {
    const { type, anyOf } = resolved(schema) as { type?: string; anyOf?: object[] };
    return anyOf?.flatMap(typesOf) ?? [type];
  };
  expect(parameters.filter(({ schema }) => typesOf(schema).includes('object'))).toEqual([]);
});

test.each([
  ['PUT /v1/appendable-data/{name}', false],
  ['PUT /v1/mutable-data/{name}', false],
  ['PUT /structured-data/{handleId}', false],
  ['POST /structured-data/signatures/{handleId}', false],
  ['POST /_admin/tokens', false],
  ['POST /auth', true],
  ['POST /data-id', true],
  ['PUT /v1/mutable-data/{name}/permissions/{user}', true],
])('the body of %s is marked as required: %s', (wanted, required) => {
  expect(operations.find(({ name }) => name === wanted)?.requestBody?.required).toBe(required);
});

test('an error status that an operation does not list fails the test that meets it', async () => {
  const { anonymous } = await startLauncher();
  const missing = await anonymous.get('/v1/structured-data/nothing').expect(404);
  expect(() => checkAgainstOpenApi('get', '/v1/identity', missing)).toThrow('a status that openapi.yaml does not list');
});
