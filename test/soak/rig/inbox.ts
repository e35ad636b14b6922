import assert from 'node:assert/strict';
import { addressOf, type Client, jsonOf, type Reply, show, succeeded } from '../../rig/client';

const handleIn = (reply: Reply): number => (jsonOf(reply) as { handleId: number }).handleId;

/** Fetches a list into a draft, makes each edit, and saves it. Gives the first reply that fails, or else the last. */
export async function editList(
  client: Client,
  id: { readonly name: string; readonly isPrivate: boolean },
  edits: Readonly<Record<string, unknown>> = {},
): Promise<Reply> {
  let reply = await client.send('POST', '/data-id/appendable-data', { json: { ...id, name: addressOf(id.name) } });
  if (succeeded(reply)) reply = await client.send('GET', `/appendable-data/handle/${handleIn(reply)}`);
  if (!succeeded(reply)) return reply;
  const draft = handleIn(reply);
  for (const [route, json] of Object.entries(edits)) {
    reply = await client.send('PUT', `/appendable-data/${route}/${draft}`, { json });
    if (!succeeded(reply)) return reply;
  }
  return client.send('POST', `/appendable-data/${draft}`);
}

interface Holder {
  readonly token: string | undefined;
  readonly signKey: string;
  readonly encryptKey: string;
}

async function holderOf(client: Client): Promise<Holder> {
  return { ...(await client.json<Omit<Holder, 'token'>>('GET', '/v1/identity')), token: client.token };
}

/** A private list that two accounts hand back and forth, each time with a new key to seal to. */
export class Inbox {
  readonly path: string;

  private constructor(
    private readonly name: string,
    private readonly holders: readonly [Holder, Holder],
  ) {
    this.path = `/v1/appendable-data/${name}?private=true`;
  }

  static async create(client: Client, name: string): Promise<Inbox> {
    const inbox = new Inbox(name, [await holderOf(client), await holderOf(await client.authorised('recipient'))]);
    await client.must('PUT', inbox.path);
    return inbox;
  }

  /**
   * Hands the list from the first holder to the second, or back if `isBack`. It is refused if the other one owns the
   * list.
   */
  handOver(client: Client, isBack: boolean): Promise<Reply> {
    const [from, { signKey, encryptKey }] = isBack ? [this.holders[1], this.holders[0]] : this.holders;
    const edits = { owners: [signKey], 'encrypt-key': { encryptKey } };
    return editList(client.withToken(from.token), { name: this.name, isPrivate: true }, edits);
  }

  /** The content of each item, which one of the holders must be able to open. */
  async *contents(client: Client): AsyncIterable<Buffer> {
    const { items } = await client.json<{ items: unknown[] }>('GET', this.path);
    for (const index of items.keys()) {
      const path = this.path.replace('?', `/${index}?`);
      const replies = await Promise.all(this.holders.map(({ token }) => client.withToken(token).send('GET', path)));
      yield replies.find(succeeded)?.body ?? assert.fail(`No one can read ${path}: ${replies.map(show).join(', ')}`);
    }
  }
}
