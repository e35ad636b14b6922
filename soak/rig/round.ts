import assert from 'node:assert/strict';
import type { RecordPage } from '../../src';
import { addressOf, type Client, jsonOf, type Refusal, type Reply, show, succeeded } from './client';
import { checkHistory, type Found, LIST, type Write } from './history';
import { KiB, MiB, type Trial } from './scenario';

/** An appendable record has room for the appends of this many writes, and a mutable one for their entries. */
export const MAX_ROUND_WRITES = 400;
const WRITES_PER_PLACE = 10;

/** InvalidSuccessor, DataExists and FileExists: the ways to lose a race. */
const LOSING_CODES = [-25, -23, -505];

const VERSIONED = { 'tag-type': 501 };

/** An id ends in the size of its content, so any content shows by itself whether it is whole. */
const contentOf = (id: string): Buffer => Buffer.alloc(Number(id.split('x').at(-1)), `${id};`);

function idOf(content: Buffer): string {
  const id = /^[\w.]+x\d{1,7}(?=;)/.exec(String(content.subarray(0, 64)))?.[0];
  return id && contentOf(id).equals(content) ? id : `${content.length} damaged bytes`;
}

function outcomeOf(reply: Reply): Write['outcome'] {
  if (succeeded(reply)) return 'acknowledged';
  if (reply.status === 0 || reply.status === 503) return 'unknown';
  assert.ok(LOSING_CODES.includes((jsonOf(reply) as Refusal).errorCode), `A write got ${show(reply)}`);
  return 'refused';
}

/** One record of each kind and a directory, which clients race to write, and the history of their writes. */
export class Round {
  readonly writes: Write[] = [];
  private begun = 0;
  private readonly paths: Record<'structured' | 'appendable' | 'mutable' | 'file' | 'directory', string>;

  constructor(
    private readonly trial: Trial,
    private readonly name: string,
  ) {
    this.paths = {
      structured: `/v1/structured-data/${name}`,
      appendable: `/v1/appendable-data/${name}`,
      mutable: `/v1/mutable-data/${name}`,
      file: `/nfs/file/app/${name}`,
      directory: `/nfs/directory/app/${name}`,
    };
  }

  get isFull(): boolean {
    return this.begun >= MAX_ROUND_WRITES;
  }

  async prepare(client: Client): Promise<void> {
    const id = this.newId();
    await client.must('PUT', this.paths.structured, { body: contentOf(id), headers: VERSIONED });
    this.writes.push({ id, place: 'version 0', outcome: 'acknowledged' });
    await client.must('PUT', this.paths.appendable);
    await client.must('PUT', this.paths.mutable);
    await client.must('POST', this.paths.directory);
  }

  /** Makes one write of any kind. */
  async write(client: Client): Promise<void> {
    const slot = Math.floor(this.begun / WRITES_PER_PLACE);
    const kind = this.trial.pick(['update', 'update', 'append', 'append', 'upload', 'batch', 'resave'] as const);
    const id = this.newId(kind !== 'batch');
    const body = contentOf(id);
    const note = (place: string, reply: Reply): void => void this.writes.push({ id, place, outcome: outcomeOf(reply) });
    switch (kind) {
      case 'update': {
        const { etag } = (await client.send('HEAD', this.paths.structured, { headers: VERSIONED })).headers;
        if (etag === undefined) return;
        const reply = await client.send('PUT', this.paths.structured, {
          body,
          headers: { ...VERSIONED, 'if-match': etag },
        });
        return note(`version ${Number(JSON.parse(etag)) + 1}`, reply);
      }
      case 'append':
        return note(LIST, await client.send('POST', this.paths.appendable, { body }));
      case 'upload':
        return note(`file ${slot}`, await client.send('POST', `${this.paths.file}/${slot}`, { body }));
      case 'batch': {
        const content = body.toString('base64');
        const actions = [`${slot}`, `twin ${slot}`].map((key) => ({ action: 'insert', key, content }));
        return note(
          `entry ${slot}`,
          await client.send('PATCH', `${this.paths.mutable}/entries`, { json: { actions } }),
        );
      }
      case 'resave':
        return this.resave(client);
    }
  }

  /** Reads everything back, and gives the faults of the history. */
  async check(client: Client): Promise<string[]> {
    const found: Found[] = [];
    const read = async (place: string, path: string, headers = {}): Promise<void> =>
      void found.push({ place, id: idOf((await client.must('GET', path, { headers })).body) });
    const { structured, appendable, mutable, file, directory } = this.paths;

    const { version } = await client.json<{ version: number }>('GET', `${structured}/record`, { headers: VERSIONED });
    for (let n = 0; n <= version; n++) await read(`version ${n}`, `${structured}?dataVersion=${n}`, VERSIONED);
    const { items } = await client.json<{ items: unknown[] }>('GET', appendable);
    for (const index of items.keys()) await read(LIST, `${appendable}/${index}`);
    const { files } = await client.json<{ files: { name: string }[] }>('GET', directory);
    for (const { name } of files) await read(`file ${name}`, `${file}/${name}`);

    const { entries } = await client.json<{ entries: { key: string; content: string }[] }>('GET', mutable);
    const contents = new Map(entries.map(({ key, content }) => [key, content]));
    for (const slot of new Set(entries.map(({ key }) => key.replace('twin ', '')))) {
      const content = contents.get(slot) ?? '';
      const id = content === contents.get(`twin ${slot}`) ? idOf(Buffer.from(content, 'base64')) : 'half a batch';
      found.push({ place: `entry ${slot}`, id });
    }
    return checkHistory(this.writes, found);
  }

  /** The owner fetches the list and saves it, which must lose none of the appends in between. */
  private async resave(client: Client): Promise<void> {
    const handleIn = (reply: Reply): number => (jsonOf(reply) as { handleId: number }).handleId;
    let reply = await client.send('POST', '/data-id/appendable-data', { json: { name: addressOf(this.name) } });
    if (succeeded(reply)) reply = await client.send('GET', `/appendable-data/handle/${handleIn(reply)}`);
    if (succeeded(reply)) reply = await client.send('POST', `/appendable-data/${handleIn(reply)}`);
    outcomeOf(reply);
  }

  private newId(mayBeLarge = false): string {
    const { trial } = this;
    const size = mayBeLarge && trial.oneIn(20) ? 100 * KiB + trial.below(2 * MiB) : 64 + trial.below(2 * KiB);
    return `${this.name}.${this.begun++}x${size}`;
  }
}

/** How many writes of these rounds had each outcome. */
export function tally(rounds: readonly Round[]): Record<Write['outcome'], number> {
  const counts = { acknowledged: 0, refused: 0, unknown: 0 };
  for (const { writes } of rounds) for (const { outcome } of writes) counts[outcome] += 1;
  return counts;
}

/** Has the launcher check the signatures of every record afresh. Gives how many records there are. */
export async function verifyRecords(client: Client): Promise<number> {
  let count = 0;
  for (let after: string | null = ''; after !== null;) {
    const page: RecordPage = await client.withToken(undefined).json('GET', `/_admin/records?after=${after}`);
    for (const record of page.records) assert.ok(record.signaturesValid, `${record.address} does not verify`);
    [count, after] = [count + page.records.length, page.next];
  }
  return count;
}
