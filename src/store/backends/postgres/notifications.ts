import { randomUUID } from 'node:crypto';
import timers from 'node:timers/promises';
import type { Notifications } from '../../kv/backend';
import type { DedicatedConnection, ConnectionPool, Query } from './connections';

// Taken at load, so that a test's fake timers cannot stall the launcher.
const { setTimeout: pause } = timers;

const CHANNEL = 'safe_launcher';
const NOTIFY = {
  name: 'notify',
  text: `SELECT pg_notify('${CHANNEL}', $1 || ' ' || name) FROM unnest($2::text[]) name`,
};

/** Under a stream of writes, announcements gather for this long. */
const GATHER_MS = 10;

/** A busy pooler in transaction mode may look like one in session mode by chance, but hardly this many times. */
const POOLER_CHECKS = 5;

const serverPid = async (query: Query): Promise<number | undefined> =>
  (await query<{ pid: number }>('SELECT pg_backend_pid() AS pid'))[0]?.pid;

/** LISTEN and NOTIFY. A commit that notified would wait for every other one that does, so the word goes afterwards. */
export class PostgresNotifications implements Notifications {
  private readonly self = randomUUID();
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

  listen(hear: (name: string | undefined) => void): void {
    this.listening ??= this.connect(hear);
  }

  /** Waits until what was announced has been sent. */
  async flush(): Promise<void> {
    await this.sending;
  }

  private async send(): Promise<void> {
    while (this.unsent.size > 0) {
      const values = [this.self, [...this.unsent]];
      this.unsent.clear();
      await Promise.all([this.connections.query({ ...NOTIFY, values }).catch(this.onFailure.notify), pause(GATHER_MS)]);
    }
    this.sending = undefined;
  }

  private async connect(hear: (name: string | undefined) => void): Promise<void> {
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
        if (sender !== this.self) hear(name);
      });
      await connection.query(`LISTEN ${CHANNEL}`);
      connection.events.once('end', () => (this.listening = undefined));
      hear(undefined);
    } catch (error) {
      connection?.close();
      this.listening = undefined;
      this.onFailure.listen(error);
    }
  }

  /** In session mode a connection keeps one server process to itself. Otherwise a LISTEN would reach other clients. */
  private async sharesServerProcess(connection: DedicatedConnection): Promise<boolean> {
    const own = await serverPid(connection.query);
    for (let round = 0; round < POOLER_CHECKS; round++) {
      if ((await serverPid(this.connections.query)) === own || (await serverPid(connection.query)) !== own) return true;
    }
    return false;
  }
}
