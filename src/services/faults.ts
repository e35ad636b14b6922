import { isDeepStrictEqual } from 'node:util';
import type { FaultRule } from '../../types/admin';
import { invalidField, kindOfCode, LauncherError, missingParameters } from '../core/errors';
import { checkPattern, matches } from './request-pattern';

export type { FaultRule };

/** The parts of a request that a rule is compared with. */
export interface FaultTarget {
  readonly method: string;
  readonly path: string;
  readonly account: string | undefined;
  /** The app's id and its identity, as far as they are known. */
  readonly appNames: readonly (string | undefined)[];
}

const MAX_DELAY_MS = 600_000;
const MAX_RULES = 1000;

const isWithin = (value: number | undefined, least: number, most: number): boolean =>
  value === undefined || (Number.isInteger(value) && value >= least && value <= most);

function check({ method, path, app, times, errorCode, status, delayMs, drop }: FaultRule): void {
  checkPattern({ method, path });
  if (app === '') throw invalidField('app', "be an app's id, or be left out for any");
  if (!isWithin(times, 1, Infinity)) throw invalidField('times', 'be a whole number above 0');
  if (errorCode !== undefined && !kindOfCode(errorCode))
    throw invalidField(
      'errorCode',
      "be one of the launcher's codes, such as -19 for a read or -27 for a write: an HTTP status goes in status",
    );
  if (!isWithin(status, 400, 599)) throw invalidField('status', 'be a whole number from 400 to 599');
  if (!isWithin(delayMs, 0, MAX_DELAY_MS)) throw invalidField('delayMs', `be a whole number from 0 to ${MAX_DELAY_MS}`);
  if (drop !== undefined && (errorCode ?? status) !== undefined)
    throw invalidField('drop', 'be absent when errorCode or status is given');
  if ((errorCode ?? status ?? delayMs ?? drop) === undefined)
    throw missingParameters('A fault needs errorCode, status, delayMs or drop.');
}

/** Returns the rule in the form in which it is kept, so that two equal rules compare as equal. */
function normalised(given: FaultRule): FaultRule {
  const fields = Object.entries({ ...given, method: given.method?.toUpperCase() });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

const applies = (rule: FaultRule, { method, path, account, appNames }: FaultTarget): boolean =>
  (rule.account === undefined || rule.account === account) &&
  (rule.app === undefined || appNames.includes(rule.app)) &&
  matches(rule, method, path);

/** The faults that a test has asked for. The oldest rule that matches a request applies to it. */
export class Faults {
  private rules: FaultRule[] = [];
  private readonly openStreams = new Set<{ target: FaultTarget; cut: () => void }>();

  get isEmpty(): boolean {
    return this.rules.length === 0;
  }

  add(given: FaultRule): FaultRule {
    const rule = normalised(given);
    check(rule);
    if (this.rules.length >= MAX_RULES) throw invalidField('faults', `number at most ${MAX_RULES}: clear them first`);
    this.rules.push(rule);
    for (const { target, cut } of this.openStreams) if (rule.drop && applies(rule, target)) cut();
    return { ...rule };
  }

  list(): FaultRule[] {
    return this.rules.map((rule) => ({ ...rule }));
  }

  /** Removes an equal rule or, since `times` counts down, the oldest that differs only in that. */
  remove(given: FaultRule): void {
    const wanted = normalised(given);
    const alike = this.rules.filter((rule) => isDeepStrictEqual({ ...rule, times: 0 }, { ...wanted, times: 0 }));
    const found = alike.find(({ times }) => times === wanted.times) ?? alike[0];
    if (!found) throw new LauncherError('NotFound', 'No such fault is set: it was used up, removed or never added.');
    this.rules = this.rules.filter((rule) => rule !== found);
  }

  clear(): void {
    this.rules = [];
  }

  /** Returns the rule that applies to a request, if any, and uses up one of its `times`. */
  take(target: FaultTarget): FaultRule | undefined {
    const index = this.rules.findIndex((rule) => applies(rule, target));
    const rule = this.rules[index];
    if (rule?.times === 1) this.rules.splice(index, 1);
    else if (rule?.times) this.rules[index] = { ...rule, times: rule.times - 1 };
    return rule;
  }

  /** Calls `cut` when a `drop` is added that matches an open stream. Returns the function to call once it has ended. */
  cutOnDrop(target: FaultTarget, cut: () => void): () => void {
    const stream = { target, cut };
    this.openStreams.add(stream);
    return () => this.openStreams.delete(stream);
  }
}
