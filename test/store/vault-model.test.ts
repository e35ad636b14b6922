import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_CONTENT, plainContent } from '../../src/core/content';
import { LauncherError } from '../../src/core/errors';
import type { AppendableRecord } from '../../src/core/records/appendable';
import { prepareAppend } from '../../src/core/records/item';
import { NO_OWNER } from '../../src/core/records/ownership';
import { appendableOf, crypto, openVault, pointer, signedBy, signers, structuredOf } from '../support/records';

/*
 * The models know accounts and items as small numbers, and share no code with the rules. Each step is put to both
 * the model and a vault, which must give the same error code and then hold the same record.
 */

const ACCOUNTS = signers(4);
const EVERYONE = [0, 1, 2, 3];
const NOBODY = -1;
const OK = 0;
const NO_SUCH_DATA = -22;
const DATA_EXISTS = -23;
const INVALID_SUCCESSOR = -25;
const INVALID_OPERATION = -26;

const keys = (accounts: number[]) => accounts.map((account) => ACCOUNTS[account]?.publicKey ?? NO_OWNER);
const pairs = (accounts: number[]) => accounts.map((account) => ACCOUNTS[account]!);
const mostly = <T>(usual: T, other: fc.Arbitrary<T>) =>
  fc.oneof({ weight: 4, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: other });

const group = fc.subarray(EVERYONE, { minLength: 1 });
const skew = mostly(0n, fc.constantFrom(-1n, 1n));

const proposal = {
  skew,
  heirs: fc.option(group, { nil: undefined, freq: 2 }),
  /** By default, those of the stored owners that exist. */
  signedBy: fc.option(fc.subarray(EVERYONE), { nil: undefined, freq: 2 }),
  forgetsPrevious: mostly(false, fc.boolean()),
};
type Proposal = {
  [Field in keyof typeof proposal]: (typeof proposal)[Field] extends fc.Arbitrary<infer T> ? T : never;
};

interface Governed {
  version: bigint;
  owners: number[];
}

/** The ownership that a step proposes, who signs it, and whether that makes a valid successor. */
function succession(stored: Governed | undefined, step: Proposal, proposed: number[] | undefined) {
  const { version, owners: before } = stored ?? { version: 0n, owners: [0] };
  const owners = proposed ?? before;
  const isTransfer = String(owners) !== String(before);
  const by = step.signedBy ?? before.filter((account) => account !== NOBODY);
  const isValid =
    step.skew === 0n &&
    !(isTransfer && step.forgetsPrevious) &&
    by.every((account) => before.includes(account) || owners.includes(account)) &&
    by.filter((account) => before.includes(account)).length * 2 > before.length;
  const previousOwners = isTransfer && !step.forgetsPrevious ? keys(before) : [];
  const next = { version: version + 1n + step.skew, owners };
  return { isValid, next, by: pairs(by), fields: { version: next.version, owners: keys(owners), previousOwners } };
}

const codeOf = (write: Promise<unknown>) =>
  write.then(
    () => OK,
    (error: unknown) => (error instanceof LauncherError ? error.errorCode : error),
  );

test('any sequence of writes to a structured record agrees with the model', async () => {
  const step = fc.record({
    ...proposal,
    action: fc.constantFrom('create', 'create', 'save', 'save', 'save', 'save', 'delete', 'delete', 'unclaim'),
    text: fc.string({ maxLength: 4 }),
  });
  const met = new Set<string>();
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 20 }), async (steps) => {
      const { vault, submit } = openVault();
      const blank = structuredOf([]);
      let model: (Governed & { text: string }) | undefined;
      for (const { action, ...step } of steps) {
        const isDeleted = model?.owners.length === 0;
        const text = action === 'create' || action === 'save' ? step.text : '';
        const content = text ? plainContent(Buffer.from(text)) : NO_CONTENT;
        let expected, code;
        if (action === 'create') {
          const owners = step.heirs ?? [0];
          const version = (model?.version ?? 0n) + 1n + step.skew;
          code = await codeOf(submit(action, { ...blank, owners: keys(owners), version, content }));
          expected = !model || (isDeleted && step.skew === 0n) ? OK : DATA_EXISTS;
          if (expected === OK) model = { owners, version, text };
        } else {
          const heirs = { save: step.heirs, delete: undefined, unclaim: [NOBODY] }[action];
          const { isValid, next, by, fields } = succession(model, step, heirs);
          code = await codeOf(submit(action, signedBy(by, { ...blank, ...fields, content }, action)));
          if (!model || isDeleted) expected = model ? INVALID_OPERATION : NO_SUCH_DATA;
          else expected = isValid ? OK : INVALID_SUCCESSOR;
          if (expected === OK) model = { ...next, owners: action === 'delete' ? [] : next.owners, text };
        }
        expect(code).toBe(expected);
        met.add(`${action} ${expected}`);
        const stored = await vault.find(blank);
        expect(stored && [stored.version, stored.owners, String(stored.content.bytes)]).toEqual(
          model && [model.version, keys(model.owners), model.text],
        );
      }
    }),
  );
  expect(met.size, 'the steps reach each verdict of each action').toBe(2 + 3 * 4);
});

test('any sequence of appends and updates to an appendable record agrees with the model', async () => {
  const blank = appendableOf([ACCOUNTS[0]!]);
  // Item n points to value n, and is appended by account n modulo 4.
  const ITEMS = [0, 1, 2, 3, 4, 5, 6, 7];
  const encoded = ITEMS.map((item) => prepareAppend(crypto, blank, pointer(item), ACCOUNTS[item % 4]!).item);
  const bytes = (items: number[]) => items.map((item) => encoded[item]!);
  const some = fc.subarray(ITEMS);
  const step = fc.oneof(
    fc.record({ item: fc.constantFrom(...ITEMS), skew }),
    fc.record({
      ...proposal,
      filter: fc.record({ type: fc.constantFrom('BlackList', 'WhiteList'), keys: fc.subarray(EVERYONE) }),
      listed: some,
      deleted: some,
      mayInvent: mostly(false, fc.boolean()),
    }),
  );
  const met = new Set<string>();
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 20 }), async (steps) => {
      const { vault, submit } = openVault();
      await submit('create', blank);
      let governed: Governed = { version: 0n, owners: [0] };
      let filter = { type: 'BlackList', keys: [] as number[] };
      let live: number[] = [];
      let deleted: number[] = [];
      for (const step of steps) {
        const isKnown = (item: number) => live.includes(item) || deleted.includes(item);
        let isValid, code;
        if ('item' in step) {
          const request = { item: encoded[step.item]!, version: governed.version + step.skew };
          code = await codeOf(vault.append(blank, () => request));
          const isListed = filter.keys.includes(step.item % 4);
          isValid =
            step.skew === 0n && !deleted.includes(step.item) && (filter.type === 'WhiteList' ? isListed : !isListed);
          if (isValid && !isKnown(step.item)) live.push(step.item);
        } else {
          const pick = (items: number[]) => (step.mayInvent ? items : items.filter(isKnown));
          const listed = pick(step.listed);
          const gone = pick(step.deleted);
          const { next, by, fields, ...verdict } = succession(governed, step, step.heirs);
          const record: AppendableRecord = {
            ...blank,
            ...fields,
            filter: { ...step.filter, keys: keys(step.filter.keys) },
            data: bytes(listed),
            deletedData: bytes(gone),
          };
          code = await codeOf(submit('save', signedBy(by, record)));
          isValid = verdict.isValid && [...listed, ...gone].every(isKnown);
          if (isValid) {
            live = [...new Set([...live, ...listed])].filter((item) => !gone.includes(item));
            governed = next;
            filter = step.filter;
            deleted = gone;
          }
        }
        expect(code).toBe(isValid ? OK : INVALID_SUCCESSOR);
        met.add(`${'item' in step} ${isValid}`);
        expect(await vault.get(blank)).toMatchObject({
          version: governed.version,
          owners: keys(governed.owners),
          filter: { type: filter.type, keys: keys(filter.keys) },
          data: bytes(live),
          deletedData: bytes(deleted),
        });
      }
    }),
    { numRuns: 60 },
  );
  expect(met.size, 'appends and updates are both accepted and refused').toBe(4);
});
