import fc from 'fast-check';
import { expect, test } from 'vitest';
import { base64 } from '../support/launcher';
import { startWithParties } from '../support/parties';

const ACTIONS = ['insert', 'update', 'delete', 'managePermissions'] as const;

type Action = (typeof ACTIONS)[number];
type Rule = Record<'allow' | 'deny', Action[]>;

interface Step {
  action: Action;
  key: string;
  content: string;
  version: number;
}

/** A simple model of the rules. Each change returns the status that the launcher should give. */
class Model {
  version = 0;
  readonly rules = new Map<string, Rule>();
  readonly versions = new Map<string, number>();
  readonly contents = new Map<string, string>();

  constructor(creator: string) {
    this.rules.set(creator, { allow: [...ACTIONS], deny: [] });
  }

  may(user: string, action: Action) {
    for (const rule of [this.rules.get(user), this.rules.get('anyone')]) {
      if (rule?.allow.includes(action)) return true;
      if (rule?.deny.includes(action)) return false;
    }
    return false;
  }

  nextVersion(key: string) {
    return (this.versions.get(key) ?? -1) + 1;
  }

  batch(user: string, steps: Step[]) {
    if (!steps.every(({ action }) => this.may(user, action))) return 403;
    const fits = ({ action, key, version }: Step) =>
      this.contents.has(key) === (action !== 'insert') && version === this.nextVersion(key);
    if (!steps.every(fits) || new Set(steps.map(({ key }) => key)).size < steps.length) return 409;
    for (const { action, key, content, version } of steps) {
      this.versions.set(key, version);
      if (action === 'delete') this.contents.delete(key);
      else this.contents.set(key, content);
    }
    return 200;
  }

  permit(user: string, subject: string, rule: Rule | null, version: number) {
    if (!this.may(user, 'managePermissions')) return 403;
    if (version !== this.version) return 412;
    if (rule) this.rules.set(subject, rule);
    else if (!this.rules.delete(subject)) return 404;
    this.version += 1;
    return 200;
  }

  get entries() {
    const live = [...this.versions].filter(([key]) => this.contents.has(key));
    return live.map(([key, version]) => ({ key, content: this.contents.get(key), version }));
  }
}

/* Most changes are adjusted to the current state of the record. Otherwise nearly all of them would be refused. */
const rarely = fc.constantFrom(false, false, false, false, false, true);
const actor = fc.constantFrom(0, 0, 1, 2);

const step = fc.record({
  key: fc.constantFrom('a', 'b', 'c', 'd'),
  content: fc.uint8Array({ maxLength: 4 }).map(base64),
  ifLive: fc.constantFrom('update', 'delete'),
  misfit: rarely,
  stale: rarely,
});

const rule = fc
  .tuple(fc.subarray([...ACTIONS]), fc.subarray([...ACTIONS]))
  .map(([allow, deny]): Rule => ({ allow, deny: deny.filter((action) => !allow.includes(action)) }));

const change = fc.oneof(
  { weight: 2, arbitrary: fc.record({ actor, steps: fc.array(step, { minLength: 1, maxLength: 2 }) }) },
  fc.record({ actor, subject: fc.constantFrom(1, 2, 3, 3, 0), rule: fc.option(rule, { freq: 3 }), stale: rarely }),
);

test('generated sequences of changes agree with a plain model', async () => {
  const { alice, bob, carol } = await startWithParties();
  const apps = [alice, bob, carol];
  const users = [...apps.map(({ appSignKey }) => appSignKey), 'anyone'];
  const statuses = new Set<number>();
  let runs = 0;

  const agrees = fc.asyncProperty(fc.array(change, { minLength: 10, maxLength: 20 }), async (changes) => {
    const url = `/v1/mutable-data/run-${runs++}`;
    const model = new Model(alice.appSignKey);
    await alice.put(url).expect(201);
    for (const each of changes) {
      const app = apps[each.actor]!;
      if ('steps' in each) {
        const actions = each.steps.map(({ key, content, ifLive, misfit, stale }): Step => ({
          action: model.contents.has(key) === misfit ? 'insert' : ifLive,
          key,
          content,
          version: model.nextVersion(key) + Number(stale),
        }));
        const expected = model.batch(app.appSignKey, actions);
        statuses.add((await app.patch(`${url}/entries`).send({ actions }).expect(expected)).status);
      } else {
        const subject = users[each.subject]!;
        const version = model.version + Number(each.stale);
        const expected = model.permit(app.appSignKey, subject, each.rule, version);
        const request = app[each.rule ? 'put' : 'delete'](`${url}/permissions/${subject}`);
        statuses.add(
          (
            await request
              .set('If-Match', `"${version}"`)
              .send(each.rule ?? {})
              .expect(expected)
          ).status,
        );
      }
      const { version, permissions, entries } = (await app.get(url)).body;
      expect({ version, permissions, entries }).toEqual({
        version: model.version,
        permissions: Object.fromEntries(model.rules),
        entries: model.entries,
      });
    }
  });

  await fc.assert(agrees, { numRuns: 20 });
  expect([...statuses]).toEqual(expect.arrayContaining([200, 403, 409]));
});
