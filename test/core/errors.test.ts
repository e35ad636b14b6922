import { expect, test } from 'vitest';
import { addressOf, DataNotFoundError, describeId } from '../../src/core/data-id';
import {
  badRequest,
  invalidField,
  isMissing,
  LauncherError,
  missingField,
  missingParameters,
} from '../../src/core/errors';
import { listOf, object, text } from '../../src/schema/fields';
import { strict } from '../../src/schema/strict';
import { startLauncher } from '../support/launcher';

const id = { kind: 'mutable', name: addressOf('GLOBAL', 'map'), typeTag: 500n } as const;

test('an error is about a missing input because of how it was made, whatever its text says', () => {
  const missing = missingField('name');
  expect([missing, missingParameters('Send one.')].map(isMissing)).toEqual([true, true]);
  const others = [invalidField('name', 'be text'), badRequest(missing.description, missing.message), undefined];
  expect(others.map(isMissing)).toEqual([false, false, false]);
});

test('an input that is missing inside a list still counts as missing, so a misspelt key is reported first', () => {
  const field = strict(object({ rows: listOf(object({ name: text })) }));
  expect(() => field.read({ rows: [{}], extra: 1 }, 'body')).toThrow('There is no option "extra"');
  expect(() => field.read({ rows: [{ name: 1 }], extra: 1 }, 'body')).toThrow('At index 0: name must');
});

test('the errors for a missing input and a missing record have the fields of any other', () => {
  for (const error of [missingField('name'), new DataNotFoundError('NoSuchData', id, 'save it')]) {
    const { kind, message, description } = error;
    expect(error).toBeInstanceOf(LauncherError);
    expect(Object.entries(error)).toEqual(Object.entries(new LauncherError(kind, message, { description })));
  }
});

test('a missing record is told apart from a missing record with another type tag', () => {
  const error = new DataNotFoundError('NoSuchData', { ...id, typeTag: 50_000n }, 'save it');
  expect([error.isAbout({ ...id, typeTag: 50_000n }), error.isAbout(id)]).toEqual([true, false]);
});

test('a missing entry is not reported as a missing record, even if its key quotes the id of that record', async () => {
  const app = await (await startLauncher()).as('alice');
  const entry = `/v1/mutable-data/map/entries/${encodeURIComponent(describeId(id))}?namespace=GLOBAL`;
  expect((await app.get(entry).expect(404)).body.detail).toMatch(/^There is no mutable data named "map"/);
  await app.put('/v1/mutable-data/map?namespace=GLOBAL').expect(201);
  expect((await app.get(entry).expect(404)).body.detail).toMatch(/^There is no entry/);
});
