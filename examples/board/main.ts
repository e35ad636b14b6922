import { connect, type Found, type Item } from 'safe-launcher-emulator/client';
import { APP, type Card, isCard, isId, isText, joinBoard } from './board';
import { act, copyOf, find, line, onSubmit, showProblem } from './dom';

addEventListener('error', ({ error }) => showProblem(error));

const account = new URLSearchParams(location.search).get('account') ?? undefined;
const client = await connect({ app: APP, account, url: import.meta.env.VITE_LAUNCHER_URL as string | undefined });
const board = await joinBoard(client);

const cardViews = new Map<string, { redraw(): void; remove(): void }>();
let names = new Map<string | undefined, string>();
let messages: Item<string>[] = [];

const nameOf = (key?: string) => names.get(key) ?? 'someone';
const others = () => [...names].filter(([key]) => key !== client.identity.signKey);
const lineOf = ({ signKey, value }: Item<string>) => line(nameOf(signKey), isText(value) ? value : '(unreadable)');

function viewOfCard(id: string, order: number) {
  const element = copyOf('card');
  const part = (selector: string) => find(element, selector);
  let card: Found<Card> | undefined;
  let comments: Item<string>[] = [];

  function redraw() {
    if (!card || !isCard(card.value)) return element.remove();
    const { title, column, attachment } = card.value;
    const href = attachment && board.attachment(attachment.id).url({ download: attachment.fileName });
    Object.assign(part('a'), { href, textContent: attachment?.fileName, hidden: !attachment });
    part('h3').textContent = title;
    part('.owner').textContent = card.owners.map(nameOf).join(', ');
    part('ul').replaceChildren(...comments.map(lineOf));
    part('.controls').hidden = !card.owners.includes(client.identity.signKey);
    part('.give').replaceChildren(new Option('Give to', ''), ...others().map(([key, name]) => new Option(name, key)));
    part('.move').value = column;
    const list = find(document, `#${part('.move').value || 'todo'}`);
    if (element.parentNode !== list) list.append(element);
  }

  element.style.order = String(order);
  onSubmit(part('form'), (text) => board.comments(id).append(text));
  part('.move').onchange = () => act(board.move(id, part('.move').value)).then(redraw);
  part('.give').onchange = () => act(board.card(id).transfer([part('.give').value])).then(redraw);
  part('.attach').onchange = () => Array.from(part('.attach').files ?? [], (file) => act(board.attach(id, file)));

  const stopCard = board.card(id).subscribe((now) => {
    card = now;
    redraw();
  });
  const stopComments = board.comments(id).subscribe((now) => {
    comments = now;
    redraw();
  });
  function remove() {
    stopCard();
    stopComments();
    element.remove();
  }
  return { redraw, remove };
}

function drawCards(items: Item<string>[]) {
  const ids = items.flatMap(({ value }) => (isId(value) ? [value] : []));
  for (const [id, view] of cardViews) if (!ids.includes(id) && cardViews.delete(id)) view.remove();
  for (const [order, id] of ids.entries()) if (!cardViews.has(id)) cardViews.set(id, viewOfCard(id, order));
  find(document, '#status').textContent = `Live, as ${client.identity.account}`;
}

function drawMessages(items: Item<string>[]) {
  messages = items;
  find(document, '#messages').replaceChildren(...messages.map(lineOf));
}

function drawPeople(items: Item<string>[]) {
  names = new Map(items.flatMap(({ signKey, value }) => (isText(value) ? [[signKey, value]] : [])));
  const recipient = find(document, '#recipient');
  recipient.replaceChildren(...others().map(([, name]) => new Option(name, name, false, name === recipient.value)));
  drawMessages(messages);
  for (const view of cardViews.values()) view.redraw();
}

board.people.subscribe(drawPeople);
board.inbox.subscribe(drawMessages);
board.cardIds.subscribe(drawCards, { onError: () => (find(document, '#status').textContent = 'Reconnecting…') });
onSubmit(find(document, '#add'), board.addCard);
onSubmit(find(document, '#send'), async (text) => {
  const to = find(document, '#recipient').value;
  await board.sendMessage(to, text);
  find(document, '#sent').textContent = `Sent to ${to}.`;
});
find(document, 'main').inert = false;
