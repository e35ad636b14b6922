import { randomUUID } from 'node:crypto';
import timers from 'node:timers/promises';
import type { Peers } from '../backend';
import type { Connections } from './postgres-connections';

// Taken at load, so that a test's fake timers cannot stall the launcher.
const { setTimeout: pause } = timers;

const CHANNEL = 'safe_launcher';
const NOTIFY = {
  name: 'notify',
  text: `SELECT pg_notify('${CHANNEL}', $1 || ' ' || name) FROM unnest($2::text[]) name`,
};

/** Under a stream of writes, announcements gather for this long. */
const GATHER_MS = 10;

/** LISTEN and NOTIFY. A commit that notified would wait for every other one that does, so the word goes afterwards. */
export class PostgresPeers implements Peers {
  private readonly self = randomUUID();
  private readonly unsent = new Set<string>();
  private sending: Promise<void> | undefined;
  private listening: Promise<void> | undefined;

  constructor(private readonly connections: Connections) {}

  announce(name: string): void {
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
      await Promise.allSettled([this.connections.query({ ...NOTIFY, values }), pause(GATHER_MS)]);
    }
    this.sending = undefined;
  }

  private async connect(hear: (name: string | undefined) => void): Promise<void> {
    const connection = await this.connections.connect().catch(() => undefined);
    if (!connection) return (this.listening = undefined);
    connection.events.once('end', () => (this.listening = undefined));
    connection.events.on('notification', ({ payload = '' }) => {
      const [sender, name] = payload.split(' ');
      if (sender !== this.self) hear(name);
    });
    await connection.query(`LISTEN ${CHANNEL}`).then(
      () => hear(undefined),
      () => connection.close(),
    );
  }
}
