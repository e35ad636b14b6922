import { setTimeout as sleep } from 'node:timers/promises';
import { kindOfCode, LauncherError } from '../../core/errors';
import type { FaultRule } from '../../services/faults';
import type { Context, Exchange } from '../route/route';
import { clientPath } from './target';
import { whileClientWaits } from './waiting';

export const faultFor = (exchange: Exchange, context: Context): FaultRule | undefined =>
  context.faults.isEmpty ? undefined : context.faults.take(exchange.request.method, clientPath(exchange, context));

/** Applies the effects of a fault that come before the operation: the delay, and then the error. */
export async function beginFault(
  { delayMs, errorCode }: FaultRule,
  exchange: Exchange,
  context: Context,
): Promise<void> {
  if (delayMs) {
    await whileClientWaits(exchange, context, (signal) => sleep(delayMs, undefined, { signal }).catch(() => undefined));
  }
  const kind = errorCode === undefined ? undefined : kindOfCode(errorCode);
  if (kind) throw new LauncherError(kind, 'This is a fault that was asked for: DELETE /_admin/faults clears it.');
}
