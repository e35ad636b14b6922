import assert from 'node:assert/strict';
import type { RecordPage } from '../../../src';
import { type Client, jsonOf, type Refusal, type Reply, show, succeeded } from '../../rig/client';
import { checkHistory, type StoredContent, LIST, type Write } from './history';
import { editList, Inbox } from './inbox';
import { KiB, MiB, type ScenarioContext } from './scenario';

/** An appendable record has room for the appends of this many writes, and a mutable one for their entries. */
const MAX_WRITES = 400;
const WRITES_PER_TARGET = 10;

/** InvalidSuccessor, DataExists and FileExists: the ways to lose a race. */
const LOSING_CODES = [-25, -23, -505];

const KINDS = [
  ...(['update', 'update', 'append', 'append', 'upload', 'batch', 'resave'] as const),
  ...(['post', 'handover', 'copy'] as const),
];

const VERSIONED = { 'tag-type': 501 };

/**
 * An id ends with the size of its content, and the content repeats the id, so damage shows without a reference copy.
 */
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

/** The reply to one request. Only a request that stores content has a target. */
interface Attempt {
  readonly reply: Reply;
  readonly target?: string;
}

/** One record of each kind and a directory, which clients race to write, and the history of their writes. */
export class Workload {
  writes: Write[] = [];
  private begun = 0;
  private inbox: Inbox | undefined;
  /** Incremented when a reset or a load begins and again when it ends, so it is odd while one is in progress. */
  private resetPhase = 0;
  private readonly paths: Record<'structured' | 'appendable' | 'mutable' | 'file' | 'directory', string>;

  constructor(
    private readonly context: ScenarioContext,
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
    return this.begun >= MAX_WRITES;
  }

  async prepare(client: Client): Promise<void> {
    const id = this.newId();
    await client.must('PUT', this.paths.structured, { body: contentOf(id), headers: VERSIONED });
    this.writes.push({ id, target: 'version 0', outcome: 'acknowledged' });
    await client.must('PUT', this.paths.appendable);
    await client.must('PUT', this.paths.mutable);
    await client.must('POST', this.paths.directory);
    for (const name of ['scratch', 'copies']) await client.must('POST', `${this.paths.directory}/${name}`);
    this.inbox = await Inbox.create(client, this.name);
  }

  /** Makes one write of any kind. */
  async write(client: Client): Promise<void> {
    const kind = this.context.pick(KINDS);
    const id = this.newId(kind === 'batch' ? undefined : kind === 'copy' ? 3 : 20);
    const before = this.resetPhase;
    const { reply, target } = await this.attempt(client, kind, id);
    const missedEveryReset = before === this.resetPhase && before % 2 === 0;
    if (missedEveryReset) {
      const outcome = outcomeOf(reply);
      if (target !== undefined) this.writes.push({ id, target, outcome });
    } else if (target !== undefined && (reply.status < 400 || reply.status === 503)) {
      // The write may have landed before or after the reset. A refused write is left out, so the checker reports it if
      // it was stored.
      this.writes.push({ id, target, outcome: 'unknown' });
    }
  }

  /** Runs `replaceStore`, which must restore the state that `prepare` left, while writes go on. */
  async rewind(replaceStore: () => Promise<void>): Promise<void> {
    this.resetPhase += 1;
    this.writes = this.writes.slice(0, 1);
    await replaceStore();
    this.resetPhase += 1;
  }

  /** Reads everything back, and returns the ways in which it contradicts the history. */
  async check(client: Client): Promise<string[]> {
    const found: StoredContent[] = [];
    const read = async (target: string, path: string, headers = {}): Promise<void> =>
      void found.push({ target, id: idOf((await client.must('GET', path, { headers })).body) });
    const { structured, appendable, mutable, file, directory } = this.paths;

    const { version } = await client.json<{ version: number }>('GET', `${structured}/record`, { headers: VERSIONED });
    for (let n = 0; n <= version; n++) await read(`version ${n}`, `${structured}?dataVersion=${n}`, VERSIONED);
    const { items } = await client.json<{ items: unknown[] }>('GET', appendable);
    for (const index of items.keys()) await read(LIST, `${appendable}/${index}`);
    for await (const content of this.inbox?.contents(client) ?? []) found.push({ target: LIST, id: idOf(content) });
    const list = (path: string) => client.json<Record<'files' | 'subDirectories', { name: string }[]>>('GET', path);
    for (const { name } of (await list(directory)).files) await read(`file ${name}`, `${file}/${name}`);
    for (const { name } of (await list(`${directory}/copies`)).subDirectories) {
      await read(`copy ${name}`, `${file}/copies/${name}/content`);
    }

    const { entries } = await client.json<{ entries: { key: string; content: string }[] }>('GET', mutable);
    const contents = new Map(entries.map(({ key, content }) => [key, content]));
    for (const slot of new Set(entries.map(({ key }) => key.replace('twin ', '')))) {
      const content = contents.get(slot) ?? '';
      const id = content === contents.get(`twin ${slot}`) ? idOf(Buffer.from(content, 'base64')) : 'half a batch';
      found.push({ target: `entry ${slot}`, id });
    }
    return checkHistory(this.writes, found);
  }

  private async attempt(client: Client, kind: (typeof KINDS)[number], id: string): Promise<Attempt> {
    const slot = Math.floor(this.begun / WRITES_PER_TARGET);
    const body = contentOf(id);
    const inbox = this.inbox ?? assert.fail('The workload was not prepared');
    switch (kind) {
      case 'update': {
        const head = await client.send('HEAD', this.paths.structured, { headers: VERSIONED });
        const { etag } = head.headers;
        if (etag === undefined) return { reply: head };
        const headers = { ...VERSIONED, 'if-match': etag };
        const reply = await client.send('PUT', this.paths.structured, { body, headers });
        return { target: `version ${Number(JSON.parse(etag)) + 1}`, reply };
      }
      case 'append':
        return { target: LIST, reply: await client.send('POST', this.paths.appendable, { body }) };
      case 'post':
        return { target: LIST, reply: await client.send('POST', inbox.path, { body }) };
      case 'upload':
        return { target: `file ${slot}`, reply: await client.send('POST', `${this.paths.file}/${slot}`, { body }) };
      case 'batch': {
        const content = body.toString('base64');
        const actions = [`${slot}`, `twin ${slot}`].map((key) => ({ action: 'insert', key, content }));
        const reply = await client.send('PATCH', `${this.paths.mutable}/entries`, { json: { actions } });
        return { target: `entry ${slot}`, reply };
      }
      case 'resave':
        // The save must keep every append that landed after its fetch.
        return { reply: await editList(client, { name: this.name, isPrivate: false }) };
      case 'handover':
        return { reply: await inbox.handOver(client, this.context.oneIn(2)) };
      case 'copy':
        return this.copyAndDelete(client, id);
    }
  }

  /** Uploads a file, perhaps copies its directory, and deletes the original while it is being read. */
  private async copyAndDelete(client: Client, id: string): Promise<Attempt> {
    const srcPath = `${this.name}/scratch/${id}`;
    const directory = `/nfs/directory/app/${srcPath}`;
    const file = `/nfs/file/app/${srcPath}/content`;
    let reply = await client.send('POST', directory);
    if (succeeded(reply)) reply = await client.send('POST', file, { body: contentOf(id) });
    if (!succeeded(reply)) return { reply };
    const json = { srcRootPath: 'app', srcPath, destRootPath: 'app', destPath: `${this.name}/copies`, action: 'copy' };
    const copied = this.context.oneIn(2) ? await client.send('POST', '/nfs/movedir', { json }) : undefined;
    const [read, deleted] = await Promise.all([
      client.send('GET', file),
      client.send('DELETE', this.context.pick([directory, file])),
    ]);
    if (succeeded(read)) assert.equal(idOf(read.body), id);
    return copied ? { target: `copy ${id}`, reply: copied } : { reply: deleted };
  }

  private newId(largeOneIn?: number): string {
    const { context } = this;
    const size =
      largeOneIn && context.oneIn(largeOneIn) ? 100 * KiB + context.below(2 * MiB) : 64 + context.below(2 * KiB);
    return `${this.name}.${this.begun++}x${size}`;
  }
}

/** How many writes of these workloads had each outcome. */
export function tally(workloads: readonly Workload[]): Record<Write['outcome'], number> {
  const counts = { acknowledged: 0, refused: 0, unknown: 0 };
  for (const { writes } of workloads) for (const { outcome } of writes) counts[outcome] += 1;
  return counts;
}

/** Has the launcher check the signatures of every record afresh. Gives how many records there are. */
export async function verifyRecords(client: Client): Promise<number> {
  let count = 0;
  for (let after: string | null = ''; after !== null;) {
    const page: RecordPage = await client.withToken(undefined).json('GET', `/_admin/records?after=${after}`);
    for (const record of page.records) assert.ok(record.signaturesValid, `${record.address} does not verify`);
    count = count + page.records.length;
    after = page.next;
  }
  return count;
}
