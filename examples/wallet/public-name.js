/* A public name leads to a directory whose metadata is the address to pay. Anyone can link the two, so it is opt-in. */

import { isId } from './bytes.js';
import { CODE, Declined, tolerate } from './errors.js';
import { createInbox } from './inbox.js';
import { watch } from './receiving.js';

const SERVICE = 'pay';
const DIRECTORY = 'published-address';

const isName = (text) => /^[a-z0-9][a-z0-9-]{1,60}[a-z0-9]$/.test(text);

const noSuchAddress = (reason) => new Declined(`There is no such address. ${reason}`);

/** The address that a payer means, who typed an address or a public name. */
export async function resolve(client, text) {
  if (isId(text)) return text;
  if (!isName(text)) throw noSuchAddress('Give an address of 64 hex digits, or a public name.');
  const home = await client.publicName(text).list(SERVICE);
  if (!isId(home?.info.metadata)) throw noSuchAddress(`No one has published an address under the name "${text}".`);
  return home.info.metadata;
}

/** Puts an unpaid address in the directory, making a new one if the last was paid. Gives that address. */
export async function offerFreshAddress(client, index) {
  const unpaid = Object.entries(index.addresses).find(([, entry]) => entry.isPublished && !entry.isPaid);
  const address = unpaid?.[0] ?? (await createInbox(client));
  await watch(index, address, { isPublished: true });
  const { subDirectories } = await client.directory().list();
  const offered = subDirectories.find(({ name }) => name === DIRECTORY)?.metadata;
  if (offered === undefined) await client.directory(DIRECTORY).create({ metadata: address });
  else if (offered !== address) await client.directory(DIRECTORY).setMetadata(address);
  return address;
}

export async function publish(client, index, name) {
  if (!isName(name)) throw new Declined('A public name has 3 to 62 lower-case letters, digits and inner hyphens.');
  if (index.publicName && index.publicName !== name) throw new Declined(`Withdraw "${index.publicName}" first.`);
  const address = await offerFreshAddress(client, index);
  await client.publicName(name).publish(SERVICE, DIRECTORY).catch(tolerate(CODE.serviceExists));
  if ((await resolve(client, name)) !== address) throw new Declined(`Another app takes payments as "${name}".`);
  index.publicName = name;
  await index.save();
}

/** The account keeps the name, so that no one else can take payments under it. */
export async function withdraw(client, index) {
  if (!index.publicName) return;
  await client.publicName(index.publicName).withdraw(SERVICE).catch(tolerate(CODE.nameOfAnother));
  index.publicName = undefined;
  await index.save();
}
