/* What the board stores, without its page. It runs in a browser and in a test. */

import { type AppendableData, type Client, ClientError, randomName } from 'safe-launcher-emulator/client';

export const APP = { id: 'example.board', vendor: 'safe-launcher-emulator', name: 'Board' };

export interface Card {
  title: string;
  column: string;
  attachment?: { id: string; fileName: string };
}

// Anyone can store anything, so the page checks what it reads.
export const isText = (value: unknown) => typeof value === 'string';
export const isId = (value: unknown): value is string => isText(value) && /^\w+$/.test(value);
export const isCard = (card: Partial<Card> | null) =>
  isText(card?.title) && isText(card.column) && (!card.attachment || isId(card.attachment.id));

async function createIfAbsent(list: AppendableData<string>) {
  if (await list.get()) return;
  await list.create().catch((error: unknown) => {
    // Another window may have been quicker.
    if (!(error instanceof ClientError && error.status === 409)) throw error;
  });
}

export async function joinBoard(client: Client) {
  // Anyone may append to a list, but only its owner can change a card.
  const cardIds = client.appendable<string>('cards');
  const people = client.appendable<string>('people');
  const card = (id: string) => client.structured<Card>(`card/${id}`);
  const comments = (id: string) => client.appendable<string>(`comments/${id}`);
  const attachment = (id: string) => client.structured(`attachment/${id}`, { format: 'bytes' });
  const inboxOf = (account: string) => client.appendable<string>(`inbox/${account}`, { isPrivate: true });
  const inbox = inboxOf(client.identity.account);

  await Promise.all([cardIds, people, inbox].map(createIfAbsent));
  // An item comes with the key that signed it, so the list of people tells whose key is whose.
  const isKnown = (await people.items()).some(({ signKey }) => signKey === client.identity.signKey);
  if (!isKnown) await people.append(client.identity.account);

  async function addCard(title: string) {
    const id = randomName();
    await Promise.all([card(id).create({ title, column: 'todo' }), comments(id).create()]);
    await cardIds.append(id);
    return id;
  }

  const move = (id: string, column: string) => card(id).update((now) => ({ ...now, column }));

  async function attach(id: string, file: File) {
    const attached = { id: randomName(), fileName: file.name };
    await attachment(attached.id).create(new Uint8Array(await file.arrayBuffer()));
    await card(id).update((now) => ({ ...now, attachment: attached }));
  }

  async function sendMessage(to: string, text: string) {
    if (!(await inboxOf(to).get())) throw new Error(`${to} has no inbox yet. It is made when they open the board.`);
    await inboxOf(to).append(text);
  }

  return { cardIds, people, inbox, card, comments, attachment, addCard, move, attach, sendMessage };
}
