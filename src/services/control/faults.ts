import { unescape } from 'node:querystring';
import { invalidField, kindOfCode, missingParameters } from '../../core/errors';
import type { FaultRule } from './admin-types';

export type { FaultRule };

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];
const MAX_DELAY_MS = 600_000;
const MAX_RULES = 1000;

const isWithin = (value: number | undefined, least: number, most: number): boolean =>
  value === undefined || (Number.isInteger(value) && value >= least && value <= most);

/** Each of these could never match. */
function checkPath(path: string): void {
  if (!/^[/*]/.test(path)) throw invalidField('path', 'start with "/", with no host before it');
  if (path.includes('?')) throw invalidField('path', 'have no query, since a rule does not look at one');
  if (/\/:\w|\{\w+\}|\/\.\*/.test(path)) throw invalidField('path', 'be plain text, with * for any part that varies');
}

function check({ method, path, times, errorCode, delayMs, drop }: FaultRule): void {
  if (method !== undefined && !METHODS.includes(method))
    throw invalidField('method', `be one of ${METHODS.join(', ')}, or be left out for any`);
  if (path !== undefined) checkPath(path);
  if (!isWithin(times, 1, Infinity)) throw invalidField('times', 'be a whole number above 0');
  if (errorCode !== undefined && !kindOfCode(errorCode))
    throw invalidField(
      'errorCode',
      "be one of the launcher's codes, such as -19 for a read or -27 for a write that fails with 503",
    );
  if (!isWithin(delayMs, 0, MAX_DELAY_MS)) throw invalidField('delayMs', `be a whole number from 0 to ${MAX_DELAY_MS}`);
  if (drop !== undefined && !['before', 'after'].includes(drop)) throw invalidField('drop', 'be "before" or "after"');
  if (drop !== undefined && errorCode !== undefined) throw invalidField('drop', 'be absent when errorCode is given');
  if ((errorCode ?? delayMs ?? drop) === undefined)
    throw missingParameters('A fault needs errorCode, delayMs or drop.');
}

/** Like routes, rules ignore letter case, percent-encoding, a final slash and the version in front of a path. */
function matches(pattern: string, path: string): boolean {
  const [start = '', ...parts] = pattern
    .replace(/^\/0\.[56](?=\/|$)/, '')
    .split('*')
    .map((part) => unescape(part).toLowerCase());
  const text = `${unescape(path).toLowerCase()}/`;
  let at = start.length;
  return (
    text.startsWith(start) &&
    parts.every((part) => {
      const found = text.indexOf(part, at);
      at = found + part.length;
      return found >= 0;
    })
  );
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

  /** The rule for a request, if there is one, with one of its `times` used up. */
  take(method: string, path: string): FaultRule | undefined {
    const index = this.rules.findIndex((rule) => (rule.method ?? method) === method && matches(rule.path ?? '', path));
    const rule = this.rules[index];
    if (rule?.times === 1) this.rules.splice(index, 1);
    else if (rule?.times) this.rules[index] = { ...rule, times: rule.times - 1 };
    return rule;
  }
}
