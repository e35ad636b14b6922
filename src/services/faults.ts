import type { FaultRule } from '../../types/admin';
import { invalidField, kindOfCode, missingParameters } from '../core/errors';
import { checkPattern, matches } from './request-pattern';

export type { FaultRule };

const MAX_DELAY_MS = 600_000;
const MAX_RULES = 1000;

const isWithin = (value: number | undefined, least: number, most: number): boolean =>
  value === undefined || (Number.isInteger(value) && value >= least && value <= most);

function check({ method, path, times, errorCode, delayMs, drop }: FaultRule): void {
  checkPattern({ method, path });
  if (!isWithin(times, 1, Infinity)) throw invalidField('times', 'be a whole number above 0');
  if (errorCode !== undefined && !kindOfCode(errorCode))
    throw invalidField(
      'errorCode',
      "be one of the launcher's codes, such as -19 for a read or -27 for a write that fails with 503",
    );
  if (!isWithin(delayMs, 0, MAX_DELAY_MS)) throw invalidField('delayMs', `be a whole number from 0 to ${MAX_DELAY_MS}`);
  if (drop !== undefined && errorCode !== undefined) throw invalidField('drop', 'be absent when errorCode is given');
  if ((errorCode ?? delayMs ?? drop) === undefined)
    throw missingParameters('A fault needs errorCode, delayMs or drop.');
}

/** The faults that a test has asked for. The oldest rule that matches a request applies to it. */
export class Faults {
  private rules: FaultRule[] = [];

  get isEmpty(): boolean {
    return this.rules.length === 0;
  }

  add({ method, path, times, errorCode, delayMs, drop }: FaultRule): FaultRule {
    const rule = { method: method?.toUpperCase(), path, times, errorCode, delayMs, drop };
    check(rule);
    if (this.rules.length >= MAX_RULES) throw invalidField('faults', `number at most ${MAX_RULES}: clear them first`);
    this.rules.push(rule);
    return { ...rule };
  }

  list(): FaultRule[] {
    return this.rules.map((rule) => ({ ...rule }));
  }

  clear(): void {
    this.rules = [];
  }

  /** Returns the rule that applies to a request, if any, and uses up one of its `times`. */
  take(method: string, path: string): FaultRule | undefined {
    const index = this.rules.findIndex((rule) => matches(rule, method, path));
    const rule = this.rules[index];
    if (rule?.times === 1) this.rules.splice(index, 1);
    else if (rule?.times) this.rules[index] = { ...rule, times: rule.times - 1 };
    return rule;
  }
}
