import { type Client, ClientError, connect } from 'safe-launcher-emulator/client';

interface Card {
  title: string;
}

const alice: Client = await connect({ account: 'alice', app: { id: 'board', vendor: 'me' } });
const card = alice.structured<Card>('card/1');
await card.update((now) => ({ ...now, title: 'Ship' }));
await card.transfer([alice.identity.signKey]);
export const title: string | undefined = (await card.get())?.value.title;
export const text: string | undefined = await alice.file('a.txt', { format: 'text' }).read();
export const blob = new Blob([(await alice.file('a.png', { format: 'bytes' }).read()) ?? '']);
export const statusOf = (error: unknown): number => (error instanceof ClientError ? error.status : 0);

export const titles: string[] = [];
for await (const row of alice.list<Card>('structured')) if (!row.error) titles.push(row.value.title);

// @ts-expect-error -- a card has no such field
await card.create({ name: 'Plan' });
// @ts-expect-error -- bytes are not text
await alice.appendable('photos', { format: 'bytes' }).append('Hello');
// @ts-expect-error -- a client with no token has no identity
export const key: string = (await connect()).identity.signKey;
