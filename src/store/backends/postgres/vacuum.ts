import type { Commit } from '../../kv/backend';
import type { ConnectionPool } from './connections';

const BYTES_BETWEEN_RUNS = 16 * 1024 * 1024;

/** The code of the warning with which the server skips a table that the role does not own. */
const WARNING = '01000';

/** Runs VACUUM. A deleted row takes space until a vacuum, and autovacuum runs once a minute at best. */
export class Vacuum {
  private hasDeadRows = false;
  private hasFreeSpace = false;
  private isBusy = false;
  private bytesWritten = 0;
  private running: Promise<void> | undefined;

  constructor(
    private readonly connections: ConnectionPool,
    private readonly table: string,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Starts a vacuum once enough has been written, so that later writes reuse the space of deleted rows. */
  countWrites(writes: Commit['writes']): void {
    this.isBusy = true;
    for (const value of writes.values()) {
      if (value) this.bytesWritten += value.length;
      else this.hasDeadRows = true;
    }
    if (this.hasDeadRows && this.bytesWritten >= BYTES_BETWEEN_RUNS) this.running ??= this.run(false);
  }

  /** Truncates the table's free space, but only once writes have paused, because truncation has to wait for them. */
  async shrink(): Promise<void> {
    if (!this.isBusy && (this.hasDeadRows || this.hasFreeSpace)) await (this.running ??= this.run(true));
    this.isBusy = false;
  }

  afterReplace(): void {
    this.hasDeadRows = true;
  }

  private async run(truncates: boolean): Promise<void> {
    this.hasDeadRows = false;
    this.hasFreeSpace = !truncates;
    this.bytesWritten = 0;
    try {
      const connection = await this.connections.connect();
      connection.events.on('notice', (notice) => notice.code === WARNING && this.onFailure(notice));
      try {
        // A vacuum cannot run in a transaction, so behind a pooler it keeps the role's time limit.
        if (connection.isDirect) await connection.query('SET statement_timeout = 0');
        await connection.query(`VACUUM (SKIP_LOCKED, TRUNCATE ${String(truncates)}) ${this.table}`);
      } finally {
        connection.close();
      }
    } catch (error) {
      this.onFailure(error);
    } finally {
      this.running = undefined;
    }
  }
}
