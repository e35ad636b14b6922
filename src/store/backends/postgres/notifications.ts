import { randomUUID } from 'node:crypto';
import timers from 'node:timers/promises';
import type { Notifications } from '../../kv/backend';
import type { DedicatedConnection, ConnectionPool, Query } from './connections';

// Captured when the module loads, so that a test's fake timers cannot stall the launcher.
const { setTimeout: pause } = timers;

const CHANNEL = 'safe_launcher';
const NOTIFY = {
  name: 'notify',
  text: `SELECT pg_notify('${CHANNEL}', $1 || ' ' || name) FROM unnest($2::text[]) name`,
};

/** During a stream of writes, notifications are batched for this long. */
const BATCH_MS = 10;

/** A busy pooler in transaction mode can pass one check by chance, but is unlikely to pass this many. */
const POOLER_CHECKS = 5;

const serverPid = async (query: Query): Promise<number | undefined> =>
  (await query<{ pid: number }>('SELECT pg_backend_pid() AS pid'))[0]?.pid;

/** Uses LISTEN and NOTIFY. Transactions that notify commit one at a time, so NOTIFY is sent after the commit. */
export class PostgresNotifications implements Notifications {
  private readonly senderId = randomUUID();
  private readonly unsent = new Set<string>();
  private sending: Promise<void> | undefined;
  private listening: Promise<void> | undefined;

  constructor(
    private readonly connections: ConnectionPool,
    private readonly onFailure: Readonly<Record<'listen' | 'notify', (error: unknown) => void>>,
  ) {}

  notify(name: string): void {
    this.unsent.add(name);
    this.sending ??= this.send();
  }

  listen(listener: (name: string | undefined) => void): void {
    this.listening ??= this.connect(listener);
  }

  /** Waits until all queued notifications have been sent. */
  async flush(): Promise<void> {
    await this.sending;
  }

  private async send(): Promise<void> {
    while (this.unsent.size > 0) {
      const values = [this.senderId, [...this.unsent]];
      this.unsent.clear();
      await Promise.all([this.connections.query({ ...NOTIFY, values }).catch(this.onFailure.notify), pause(BATCH_MS)]);
    }
    this.sending = undefined;
  }

  private async connect(listener: (name: string | undefined) => void): Promise<void> {
    let connection: DedicatedConnection | undefined;
    try {
      connection = await this.connections.connect();
      if (!connection.isDirect && (await this.sharesServerProcess(connection))) {
        // `listening` stays set, so there is no further attempt.
        connection.close();
        return this.onFailure.listen(new Error('a pooler in transaction mode cannot deliver notifications'));
      }
      connection.events.on('notification', ({ payload = '' }) => {
        const [sender, name] = payload.split(' ');
        if (sender !== this.senderId) listener(name);
      });
      await connection.query(`LISTEN ${CHANNEL}`);
      connection.events.once('end', () => (this.listening = undefined));
      listener(undefined);
    } catch (error) {
      connection?.close();
      this.listening = undefined;
      this.onFailure.listen(error);
    }
  }

  /** Detects a pooler in transaction mode, where a LISTEN would deliver notifications to other clients. */
  private async sharesServerProcess(connection: DedicatedConnection): Promise<boolean> {
    const own = await serverPid(connection.query);
    for (let check = 0; check < POOLER_CHECKS; check++) {
      if ((await serverPid(this.connections.query)) === own || (await serverPid(connection.query)) !== own) return true;
    }
    return false;
  }
}
